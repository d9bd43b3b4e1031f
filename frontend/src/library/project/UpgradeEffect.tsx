import { Text } from "@mantine/core";
import type { Schemas } from "../../api/client";
import { DataTable } from "../../look/DataTable";
import { figure, percent } from "../../look/numbers";
import { useProject } from "../../projects/project";
import { UNITS } from "../../trees/fault-tree/model/kinds";

type Totals = Schemas["TotalFigures"];

/** A project's figures as they are, beside what they would be. */
export function UpgradeEffect({ before, after }: { before: Totals; after: Totals | null }) {
  const { currency } = useProject();
  const period = before.basis === "per_year" ? " a year" : "";
  const row = (title: string, read: (totals: Totals) => number | undefined) => ({
    title,
    now: read(before),
    next: after ? read(after) : undefined,
  });
  const top = before.top ?? after?.top;
  const rows = [
    row(`Top event, with the base values${top?.unit ? ` (${UNITS[top.unit]})` : ""}`, ({ top }) => top?.value),
    ...Object.keys({ ...before.risks, ...after?.risks }).map((name) =>
      row(`Expected loss of ${name} (${currency}${period})`, ({ risks }) => risks[name]?.expected_loss),
    ),
    row(`Expected loss of the project (${currency}${period})`, ({ project }) => project?.expected_loss),
    row(`Expected deaths in the project${period}`, ({ project }) => project?.expected_fatalities),
    row(`Expected delay of the project (days${period})`, ({ project }) => project?.expected_delay_days),
  ].filter(({ now, next }) => (now ?? next) !== undefined);
  const written = (value: number | undefined) => (value === undefined ? "–" : figure(value));
  const obstacle = [before, after].some((totals) => totals?.state === "too_hard")
    ? "A tree is too large to solve here."
    : (after ?? before).problems[0]?.message;
  return (
    <>
      {rows.length > 0 && (
        <DataTable
          rows={rows}
          rowKey={({ title }) => title}
          columns={[
            { name: "Figure", cell: ({ title }) => title },
            { name: "Now", numeric: true, cell: ({ now }) => written(now) },
            { name: "After the upgrade", numeric: true, cell: ({ next }) => written(next) },
            {
              name: "Change",
              numeric: true,
              cell: ({ now, next }) => {
                if (now === next) return "None";
                return now && next !== undefined
                  ? `${next > now ? "+" : ""}${percent((next - now) / Math.abs(now))}`
                  : "–";
              },
            },
          ]}
        />
      )}
      {obstacle && (
        <Text size="xs" c="dimmed">
          Not every figure can be computed. {obstacle}
        </Text>
      )}
    </>
  );
}
