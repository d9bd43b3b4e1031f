import { Fieldset, Group, Stack, Text } from "@mantine/core";
import type { Quantity } from "../../../api/rows";
import type { Damage } from "../../../editing/DamageFields";
import { figure } from "../../../look/numbers";
import type { Editor } from "../editor";
import { setDamage } from "../model/branches";
import { type Row, routeOf, twigsTo } from "../model/drawing";
import { splitAlong } from "../model/sharing";
import { loadOf } from "../model/typing";
import { amountText } from "../outcomes";
import { stepText } from "../selection";
import { SavedDamages } from "./fields";

export function OutcomeDetails({ editor, row }: { editor: Editor; row: Row }) {
  const { tree, measures, outcomes, canEdit } = editor;
  const [outcome, route] = [outcomes.get(row.key), routeOf(row.end)];
  const save = async (kind: keyof Damage, amount: Quantity | null) =>
    editor.save(setDamage(splitAlong(tree, route), route, kind, amount));
  return (
    <Stack gap="sm" fz="sm">
      <Stack component="section" aria-label="Its path" gap={2}>
        {twigsTo(row.end).map((twig) => {
          const probability = outcome?.branch_probabilities[twig.depth];
          return (
            <div key={twig.key} style={{ overflowWrap: "anywhere" }}>
              <Group justify="space-between" wrap="nowrap" align="flex-start">
                <span>{stepText(tree, twig)}</span>
                <span className="live" style={{ flex: "none" }}>
                  {typeof probability === "number" ? figure(probability) : "–"}
                </span>
              </Group>
              <Text size="xs" c="dimmed">
                {loadOf(twig.branch).join(" · ")}
              </Text>
            </div>
          );
        })}
      </Stack>
      <Stack component="section" aria-label="Its figures" gap={2} className="live">
        {measures
          .filter((measure) => !measure.enters || (outcome && measure.of(outcome)))
          .map((measure) => (
            <Group key={measure.name} justify="space-between" fw={measure.enters ? undefined : 600}>
              <span>{[measure.title, measure.unit].filter(Boolean).join(", ")}</span>
              {amountText({ ...measure, write: figure }, outcome)}
            </Group>
          ))}
      </Stack>
      <Fieldset variant="unstyled" disabled={!canEdit}>
        <Text size="sm" fw={600}>
          {row.end.rows === 1
            ? "Damage on this path only"
            : `Damage on all ${row.end.rows} paths into the tree that follows`}
        </Text>
        <Text size="xs" c="dimmed" mb={4}>
          It stands on “{stepText(tree, row.end)}”, and adds to that of the other branches.
        </Text>
        <SavedDamages of="the outcome" damage={row.end.branch.damage} save={save} />
      </Fieldset>
    </Stack>
  );
}
