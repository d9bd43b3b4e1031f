import { Text } from "@mantine/core";
import { shown } from "../../../api/rows";
import { DataTable } from "../../../look/DataTable";
import type { Editor } from "../editor";
import { entryOf, figureText } from "../figures";
import { isGate } from "../model/graph";
import { OverrideCell } from "../OverrideCell";

/** A node's figure in each section. An event can be given its own value there. */
export function SectionValues({ editor: { graph, node, live } }: { editor: Editor }) {
  const figures = new Map(live.figures?.sections.map((each) => [each.section, each]));
  const unit = entryOf(live.figures?.nodes, node.name)?.unit ?? null;
  return (
    <DataTable
      sheet={!isGate(node)}
      first={30}
      rows={graph.copy.sections}
      rowKey={(section) => `${section.id}${node.name}`}
      columns={[
        { name: "Section", cell: shown },
        !isGate(node) && { name: "Own value", numeric: true, width: 104, cell: (section) => <OverrideCell event={node} section={section} /> },
        {
          name: "Figure",
          numeric: true,
          cell: ({ name }) => {
            const found = figures.get(name);
            return (
              <Text span inherit className="live" fw={found?.overridden ? 600 : undefined} title={found?.overridden ? "This section has values of its own" : undefined}>
                {found ? figureText({ value: found.value, unit }) : "–"}
              </Text>
            );
          },
        },
      ]}
    />
  );
}
