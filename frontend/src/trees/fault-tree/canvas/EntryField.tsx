import { useCallbackRef } from "@mantine/hooks";
import { useReactFlow, useViewport } from "@xyflow/react";
import { useState } from "react";
import { shown } from "../../../api/rows";
import { isComposed, quantityText } from "../../../editing/laws";
import { PromptBox } from "../../editor/PromptBox";
import type { Offer, Prompt } from "../../editor/prompt";
import { Refused } from "../../editor/refusal";
import type { Editor, Entry } from "../editor";
import { add, type Change, link, rename, revalue, wrap } from "../model/changes";
import { type Graph, isGate, type TreeNode } from "../model/graph";
import { kindText, shapeOf } from "../model/kinds";
import { readLine } from "../model/outline";
import { matching } from "../model/search";
import { type Placed, STRIP, WIDTH } from "./layout";
import { NodeSymbol } from "./NodeSymbol";

const OFFERED = 6;
const GATE_HINT = "An OR gate, unless you end with [AND], [2/3], [XOR], [NOT] or [INHIBIT].";
const PROMPTS = {
  event: { label: "New event", hint: "A value may follow: Flooding = 3 %, or for an initiator Collapse = 1e-3 /m." },
  gate: { label: "New gate", hint: GATE_HINT },
  wrap: { label: "New gate above it", hint: GATE_HINT },
  rename: { label: "What it is called", hint: "Enter saves, and Esc leaves it as it was." },
  value: { label: "Its value", hint: "A number, a parameter or a formula. With /m or /year it is an initiator." },
};

function startingText(entry: Entry, node: TreeNode): string {
  if (entry.mode === "value") return isGate(node) || isComposed(node.value) ? "" : quantityText(node.value);
  return entry.mode === "rename" ? shown(node) : "";
}

function changeFor({ graph, node, selected }: Editor, entry: Entry, text: string, existing?: TreeNode): Change {
  if (entry.mode === "rename") return rename(graph, node, text);
  if (entry.mode === "value" && !isGate(node)) return revalue(node, text);
  const gate = graph.gate(entry.mode === "add" ? entry.gate : selected.parent);
  if (!gate || entry.mode === "value") throw new Refused("Someone has changed this part of the tree meanwhile.");
  if (entry.mode !== "add") return wrap(graph, gate, node, readLine(text));
  const slot = { gate, index: entry.index };
  return existing ? link(graph, slot, existing) : add(graph, slot, readLine(text), entry.kind);
}

/** The existing nodes that the text may mean. One that it names exactly is taken, unless the user asks for a new one. */
function offersFor(graph: Graph, text: string, asNew: string): Offer<TreeNode | undefined>[] {
  const found = matching([...graph.nodes.values()], text, OFFERED);
  const exact = found.filter((node) => node.name === text || node.label.toLowerCase() === text.toLowerCase());
  const offers = found.map((node) => ({
    value: node,
    label: shown(node),
    note: node.label ? node.name : kindText(node),
    icon: <NodeSymbol shape={shapeOf(node)} scale={0.55} />,
    preferred: exact.length === 1 && exact[0] === node,
  }));
  return exact.length === 1 ? [...offers, { value: undefined, label: `${asNew} “${text}”`, note: "" }] : offers;
}

export function EntryField({ editor, entry, at }: { editor: Editor; entry: Entry; at: Placed }) {
  const flow = useReactFlow();
  useViewport(); // The field follows its node.
  const latest = useCallbackRef(() => editor);
  // The edit is made against the node as it was when typing began, so that a change by someone else is noticed.
  const [prompt] = useState((): Prompt<TreeNode | undefined> => {
    const { node } = editor;
    const words = PROMPTS[entry.mode === "add" ? entry.kind : entry.mode];
    return {
      ...words,
      start: startingText(entry, node),
      offers: (text) => (entry.mode === "add" ? offersFor(latest().graph, text, words.label) : []),
      finish: (text, existing) =>
        text && latest().change(() => changeFor({ ...latest(), node }, entry, text, existing)),
    };
  });
  function anchor() {
    const { x: left, y: top } = flow.flowToScreenPosition({ x: at.x - WIDTH / 2, y: at.y });
    return { left, top, bottom: top + (at.box + STRIP + 6) * flow.getZoom() };
  }
  return <PromptBox prompt={prompt} anchor={anchor} onClose={() => editor.setEntry(null)} focus={editor.focus} />;
}
