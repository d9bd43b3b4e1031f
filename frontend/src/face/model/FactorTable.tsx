import { Anchor } from "@mantine/core";
import { labels, shown } from "../../api/rows";
import { Below, DataTable } from "../../look/DataTable";
import { type Factor, gradeText, type Model, NUMERALS, weightText } from "../face";

export function FactorTable({ model, onOpen }: { model: Model; onOpen?: (factor: Factor) => void }) {
  const groupOf = labels(model.groups);
  return (
    <DataTable
      rows={model.groups.flatMap(({ name }) => model.factors.filter(({ group }) => group === name))}
      rowKey={({ name }) => name}
      columns={[
        {
          name: "Factor",
          cell: (factor) => (
            <div className="typed-text">
              {onOpen ? (
                <Anchor component="button" type="button" ta="left" onClick={() => onOpen(factor)}>
                  {shown(factor)}
                </Anchor>
              ) : (
                shown(factor)
              )}
              <Below>
                {factor.name} · {groupOf(factor.group)}
              </Below>
            </div>
          ),
        },
        { name: "Weight", numeric: true, cell: ({ weight }) => weightText(weight) },
        { name: "Exposure, hours", narrow: true, cell: ({ exposure }) => exposure.join(", ") },
        ...NUMERALS.map((numeral, place) => ({
          name: numeral + ([", the best", "", "", ", the worst"][place] ?? ""),
          cell: (factor: Factor) => gradeText(factor, place),
        })),
      ]}
    />
  );
}
