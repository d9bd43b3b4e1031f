import { Stack } from "@mantine/core";
import { labels, shown } from "../../api/rows";
import { counted } from "../../look/numbers";
import { useStartRun } from "../../runs/start";
import { Notice } from "../editor/Notice";
import type { Editor } from "./editor";
import { MEASURES } from "./figures";
import { isGate } from "./model/graph";
import { DYNAMIC, kindText } from "./model/kinds";

/** What the reader of the picture must know in order not to misread it. */
export function Notices({ editor }: { editor: Editor }) {
  const { assumed, nodes, layout, live, measure, canEdit } = editor;
  const { start } = useStartRun();
  const label = labels(nodes.filter(({ name }) => assumed.has(name)));
  const apart = editor.graph.copy.gates.filter(
    (gate) =>
      gate.kind in DYNAMIC &&
      gate.kind !== "priority_and" &&
      !nodes.includes(gate) &&
      gate.inputs.slice(1).some((input) => editor.graph.below(input).some((node) => nodes.includes(node))),
  );
  const folds = layout.all.some(({ folded }) => folded === "collapsed");
  const button = (text: string, act: () => void) => ({
    label: text,
    run() {
      act();
      editor.focus();
    },
  });
  return (
    <Stack
      pos="absolute"
      bottom={22}
      left={10}
      right={200}
      gap={6}
      align="flex-start"
      style={{ zIndex: 5, pointerEvents: "none" }}
    >
      {live.failure && <Notice colour="red">No figures: {live.failure.message}</Notice>}
      {live.figures?.state === "too_hard" && (
        <Notice colour="orange" action={canEdit && button("Start a run", start)}>
          This tree is too hard for live figures. Those shown are exact; a run computes or simulates the rest.
        </Notice>
      )}
      {apart.slice(0, 3).map((gate) => (
        <Notice key={gate.name} colour="gray" action={button("Open it", () => editor.reveal(gate.name))}>
          The {kindText(gate).toLowerCase()} “{shown(gate)}” stands elsewhere, and acts on events of this tree.
        </Notice>
      ))}
      {assumed.size > 0 && (
        <Notice colour="violet" action={button("End", editor.clearAssumptions)}>
          <b>What if</b>{" "}
          {[...assumed]
            .map(([name, happens]) => `“${label(name)}” ${happens ? "happens" : "cannot happen"}`)
            .join(", ")}
          . Nothing is saved.
        </Notice>
      )}
      {measure && live.figures?.dynamic && (
        <Notice colour="orange">Importance has no meaning in a dynamic tree, where the order of events counts.</Notice>
      )}
      {measure && !live.figures?.dynamic && (
        <Notice colour="orange">
          <b>{MEASURES[measure].title}</b>, darker where greater. {MEASURES[measure].means}
        </Notice>
      )}
      {folds && (
        <Notice colour="gray" action={button("Expand all", () => editor.fold(editor.place.collapsed, false))}>
          Parts are collapsed. The tree has {counted(nodes.length, "node")}.
        </Notice>
      )}
      {canEdit && nodes.length === 1 && isGate(nodes[0]) && !editor.entry && (
        <Notice colour="slate">
          What can cause this? Press <b>E</b> for an event or <b>G</b> for a gate, or paste an indented outline.{" "}
          <b>?</b> shows all keys.
        </Notice>
      )}
    </Stack>
  );
}
