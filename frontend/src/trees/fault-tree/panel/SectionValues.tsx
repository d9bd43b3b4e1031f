import { Text } from "@mantine/core";
import { useState } from "react";
import { type Place, SectionValueCell, SectionValueDialog } from "../../../alignment/SectionValue";
import { shown } from "../../../api/rows";
import { Sheet } from "../../../editing/Sheet";
import type { Editor } from "../editor";
import { entryOf, figureText } from "../figures";
import { isGate } from "../model/graph";

/** A node's figure in each section. An event can be given its own value there. */
export function SectionValues({ editor: { graph, node, live } }: { editor: Editor }) {
  const [opened, setOpened] = useState<Place | null>(null);
  const figures = new Map(live.figures?.sections.map((each) => [each.section, each]));
  const overrides = new Map(
    graph.copy.overrides.filter(({ input }) => input === node.name).map((each) => [each.section, each]),
  );
  const unit = entryOf(live.figures?.nodes, node.name)?.unit ?? null;
  return (
    <>
      <Sheet
        first={30}
        rows={graph.copy.sections}
        rowKey={(section) => `${section.id}${node.name}`}
        columns={[
          { name: "Section", cell: shown },
          !isGate(node) && {
            name: "Own value",
            numeric: true,
            width: 120,
            cell: (section) => (
              <SectionValueCell
                section={section}
                input={node}
                override={overrides.get(section.name)}
                open={setOpened}
              />
            ),
          },
          {
            name: "Figure",
            numeric: true,
            cell: ({ name }) => {
              const found = figures.get(name);
              return (
                <Text span inherit className="live" lh="28px" fw={found?.overridden ? 600 : undefined}>
                  {found ? figureText({ value: found.value, unit }) : "–"}
                </Text>
              );
            },
          },
        ]}
      />
      <Text size="xs" c="dimmed" px={8}>
        A figure is bold where it rests on a value of that section.
      </Text>
      {opened && <SectionValueDialog {...opened} onClose={() => setOpened(null)} />}
    </>
  );
}
