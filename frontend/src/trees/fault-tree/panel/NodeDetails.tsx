import { Accordion, Anchor, Button, Group, Stack, Text } from "@mantine/core";
import { Link } from "react-router";
import { NOUNS, shown } from "../../../api/rows";
import { LinkedLines } from "../../../fmeca/LinkedLines";
import { pageOf } from "../../../look/address";
import { figure } from "../../../look/numbers";
import { Term } from "../../../look/Page";
import { placeOf } from "../../../problems/places";
import type { Editor } from "../editor";
import { entryOf, MEASURES, type Measure } from "../figures";
import { quoted } from "../model/changes";
import type { TreeNode } from "../model/graph";
import { NodeFields } from "./NodeFields";
import { SectionValues } from "./SectionValues";

export function NodeDetails({ editor }: { editor: Editor }) {
  const { node, graph, section, bySection, setBySection } = editor;
  return (
    <Stack gap="sm">
      <NodeFields graph={graph} node={node} section={section} />
      <WhatIf editor={editor} />
      <Importance editor={editor} />
      <WhereUsed editor={editor} />
      <LinkedLines field="event" name={node.name} />
      {graph.copy.sections.length > 0 && (
        <Accordion
          value={bySection ? "sections" : null}
          onChange={(value) => setBySection(value !== null)}
          mx={-12}
          styles={{ content: { padding: "0 4px 8px" }, label: { paddingBlock: 6 } }}
        >
          <Accordion.Item value="sections">
            <Accordion.Control px={12}>
              <Text span size="sm" fw={500}>
                Value in each section
              </Text>
            </Accordion.Control>
            <Accordion.Panel>{bySection && <SectionValues editor={editor} />}</Accordion.Panel>
          </Accordion.Item>
        </Accordion>
      )}
    </Stack>
  );
}

function WhatIf({ editor: { node, assumed, assume } }: { editor: Editor }) {
  return (
    <Group gap={6} role="group" aria-label="What if">
      <Text size="sm" fw={500} mr="auto">
        <Term means="Changes the figures on this page, and saves nothing.">What if it</Term>
      </Text>
      {[true, false].map((happens) => {
        const on = assumed.get(node.name) === happens;
        return (
          <Button
            key={String(happens)}
            variant={on ? "filled" : "default"}
            color="violet.9"
            aria-pressed={on}
            onClick={() => assume(node.name, on ? null : happens)}
          >
            {happens ? "happens" : "cannot happen"}
          </Button>
        );
      })}
    </Group>
  );
}

function Importance({ editor: { node, live } }: { editor: Editor }) {
  const importance = entryOf(live.figures?.importance, node.name);
  if (!importance) return null;
  return (
    <Stack gap={2} className="live">
      {(Object.keys(MEASURES) as Measure[]).map((measure) => (
        <Group key={measure} justify="space-between" fz="sm">
          <Term means={MEASURES[measure].means}>{MEASURES[measure].title}</Term>
          {importance[measure] === null ? "–" : figure(Number(importance[measure]))}
        </Group>
      ))}
    </Stack>
  );
}

const MOST_PLACES = 40;

function WhereUsed({ editor }: { editor: Editor }) {
  const { graph, node, project, place } = editor;
  const [gates, others] = [graph.parentsOf(node.name), graph.outsideUses.get(node.name) ?? []];
  function inGate(gate: TreeNode) {
    if (graph.pathTo(gate.name, place.top)) {
      const go = () => {
        editor.reveal(gate.name);
        editor.fold([gate.name], false);
        editor.select({ name: node.name, parent: gate.name });
        editor.focus();
      };
      return (
        <Anchor component="button" ta="left" onClick={go}>
          {shown(gate)}
        </Anchor>
      );
    }
    const top = graph.nodes.get(graph.pathTo(gate.name)?.[0] ?? "") ?? gate;
    return (
      <Anchor component={Link} to={pageOf(project, "trees/fault-tree", { top: top.name, node: node.name })}>
        {shown(gate)}, {top === gate ? "another tree" : `in the tree ${quoted(top)}`}
      </Anchor>
    );
  }
  return (
    <section aria-label="Where used">
      <Text size="sm" fw={500}>
        Where used
      </Text>
      <Stack component="ul" gap={2} m={0} p={0} fz="sm" style={{ listStyle: "none", overflowWrap: "anywhere" }}>
        {gates.slice(0, MOST_PLACES).map((gate) => (
          <li key={gate.name}>{inGate(gate)}</li>
        ))}
        {gates.length > MOST_PLACES && <li>and {gates.length - MOST_PLACES} more gates</li>}
        {others.map(({ collection, user }) => (
          <li key={`${collection}${user.name}`}>
            <Anchor component={Link} to={placeOf(project, collection, user.name)}>
              {shown(user)}, {NOUNS[collection]}
            </Anchor>
          </li>
        ))}
        {gates.length + others.length === 0 && (
          <Text component="li" size="sm" c="dimmed">
            Nowhere yet. A risk of the{" "}
            <Anchor component={Link} to={pageOf(project, "register")}>
              register
            </Anchor>{" "}
            can take it as its likelihood.
          </Text>
        )}
      </Stack>
    </section>
  );
}
