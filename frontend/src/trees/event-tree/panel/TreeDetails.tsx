import { Anchor, Checkbox, Fieldset, Stack, Text } from "@mantine/core";
import { Link } from "react-router";
import { shown } from "../../../api/rows";
import { counted } from "../../../look/numbers";
import { placeOf } from "../../../problems/places";
import { useWrites } from "../../../sync/context";
import { update } from "../../../sync/edits";
import type { Editor } from "../editor";
import { firstRoutes } from "../model/columns";
import { relabelQuestion } from "../model/questions";
import { leadersInto, type Question, quoted, stepsAlong } from "../model/shape";
import { originOf, typedOdds } from "../model/typing";
import { answersText } from "../selection";
import { SavedText } from "./fields";

const MOST_FORKS = 40;

export function TreeDetails({ editor: { tree, copy, risks, project, canEdit } }: { editor: Editor }) {
  const { save, apply } = useWrites();
  const text = (field: "label" | "name" | "source" | "notes") => ({
    of: quoted(tree),
    value: tree[field],
    save: (value: string) => save(update("event_trees", tree, { [field]: value })),
  });
  const users = [
    ...risks.map((user) => ({ user, noun: "risk", to: placeOf(project, "risks", user.name) })),
    ...leadersInto(tree, copy.event_trees).map((user) => ({
      user,
      noun: "event tree",
      to: placeOf(project, "event_trees", user.name),
    })),
  ];
  return (
    <Stack gap="sm">
      <Fieldset variant="unstyled" disabled={!canEdit}>
        <Stack gap="xs">
          <SavedText label="Label" {...text("label")} />
          <SavedText label="Name" {...text("name")} />
          <SavedText label="Source" placeholder="On whose word, or from which document" long {...text("source")} />
          <Checkbox
            size="xs"
            label="Illustrative: a placeholder, not an assessment"
            checked={tree.illustrative}
            onChange={({ target }) =>
              apply(`Change ${quoted(tree)}`, update("event_trees", tree, { illustrative: target.checked }))
            }
          />
          <SavedText label="Notes" long {...text("notes")} />
        </Stack>
      </Fieldset>
      <Stack component="section" aria-label="Where used" gap={2} fz="sm" style={{ overflowWrap: "anywhere" }}>
        <Text size="sm" fw={500}>
          Where used
        </Text>
        {users.map(({ user, noun, to }) => (
          <Anchor key={to} component={Link} to={to}>
            {shown(user)}, {noun}
          </Anchor>
        ))}
        {users.length === 0 && (
          <Text size="sm" c="dimmed">
            Nowhere yet. A risk of the register can take it as its consequence.
          </Text>
        )}
      </Stack>
    </Stack>
  );
}

export function QuestionDetails({ editor, question }: { editor: Editor; question: Question }) {
  const { tree, copy, drawing, canEdit } = editor;
  const forks = [...firstRoutes(tree.forks)].flatMap(([name, route]) =>
    tree.forks.filter((fork) => fork.name === name && fork.question === question.name).map((fork) => ({ fork, route })),
  );
  return (
    <Stack gap="sm">
      <Fieldset variant="unstyled" disabled={!canEdit}>
        <SavedText
          label="Label"
          of={quoted(question)}
          value={question.label}
          placeholder={question.name}
          save={(label) => editor.save(relabelQuestion(tree, question.name, label))}
        />
      </Fieldset>
      <Stack component="section" aria-label="How it is asked" gap={6} fz="sm" style={{ overflowWrap: "anywhere" }}>
        <Text size="sm" fw={500}>
          {forks.length === 0 ? "No path asks it" : `It is asked in ${counted(forks.length, "way")}`}
        </Text>
        {forks.slice(0, MOST_FORKS).map(({ fork, route }) => {
          const others = (drawing.places.get(fork.name) ?? 1) - 1;
          const go = () => {
            editor.select({ on: "branch", route: [...route, fork.branches[0]?.name ?? ""] });
            editor.focus();
          };
          return (
            <div key={fork.name}>
              <Anchor component="button" ta="left" onClick={go}>
                {route.length > 0 ? `After ${answersText(stepsAlong(tree.forks, route))}` : "At the start"}
                {others > 0 && `, and at ${counted(others, "more place")}`}
              </Anchor>
              <Text size="xs" c="dimmed">
                {fork.branches
                  .map((branch) => `${shown(branch)} (${typedOdds(branch) || originOf(branch, copy) || "?"})`)
                  .join(" · ")}
              </Text>
            </div>
          );
        })}
        {forks.length > MOST_FORKS && <span>and {forks.length - MOST_FORKS} more</span>}
      </Stack>
    </Stack>
  );
}
