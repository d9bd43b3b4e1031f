/** Everything that the fault-tree editor can do, with its keys. */
import { type Action, inGroup } from "../editor/actions";
import { type Direction, neighbour } from "./canvas/layout";
import type { Editor } from "./editor";
import { addOutline, move, remove, type Slot, toEvent, toGate } from "./model/changes";
import { branchAt, keep, kept, pasteCopy, pasteSame } from "./model/clipboard";
import { type Gate, isGate } from "./model/graph";
import { EVENT_SHAPES, GATE_KINDS } from "./model/kinds";
import { readOutline } from "./model/outline";

/** The gap after the selected node. */
function slotBeside({ graph, selected }: Editor): Slot | undefined {
  const gate = graph.gate(selected.parent);
  return gate && { gate, index: gate.inputs.indexOf(selected.name) + 1 };
}

/** Where something new goes: under the selected gate, or beside the selected event. */
function slotFor(editor: Editor): Slot | undefined {
  const { node } = editor;
  return isGate(node) ? { gate: node, index: node.inputs.length } : slotBeside(editor);
}

/** `text` is what the system's clipboard holds, if it is known. */
export function paste(editor: Editor, text?: string): void {
  const [slot, branch, { graph, project }] = [slotFor(editor), kept(), editor];
  if (!slot || !editor.canEdit) return;
  editor.attempt(() => {
    const isOurs = branch && (text === undefined || text.replaceAll("\r\n", "\n") === branch.outline);
    if (!isOurs) return addOutline(graph, slot, readOutline(text ?? ""));
    return branch.cut ? pasteSame(graph, slot, branch, project) : pasteCopy(graph, slot, branch);
  });
}

export function editActions(editor: Editor): Action[] {
  const { graph, node, project, canEdit, attempt, setEntry } = editor;
  const [slot, beside] = [slotFor(editor), slotBeside(editor)];
  const parent = beside?.gate;
  const adding = (kind: "event" | "gate", into: Slot | undefined) =>
    into &&
    (() => {
      editor.fold([into.gate.name], false);
      setEntry({ mode: "add", kind, gate: into.gate.name, index: into.index });
    });
  const shifting = (by: number) =>
    beside && (() => attempt(() => move(graph, beside.gate, node, { ...beside, index: beside.index + by })));
  const removing = parent && (() => attempt(() => remove(graph, parent, node)));
  const cutting =
    removing &&
    (() => {
      keep(branchAt(graph, node.name, project, true));
      removing();
    });
  const pastingSame =
    slot &&
    (() => {
      const branch = kept();
      if (branch) attempt(() => pasteSame(graph, slot, branch, project));
      else paste(editor);
    });
  return [
    ...inGroup("Add", canEdit, [
      { label: "Add an event", keys: ["e"], run: adding("event", slot) },
      { label: "Add a gate", keys: ["g"], run: adding("gate", slot) },
      { label: "Add an event beside it", keys: ["shift+e"], run: adding("event", beside) },
      { label: "Add a gate beside it", keys: ["shift+g"], run: adding("gate", beside) },
      { label: "Put a new gate above it", keys: ["w"], run: parent && (() => setEntry({ mode: "wrap" })) },
    ]),
    ...inGroup("Change", canEdit, [
      { label: "Rename", keys: ["Enter", "F2"], run: () => setEntry({ mode: "rename" }) },
      { label: "Type its value", keys: ["v", "="], run: !isGate(node) && (() => setEntry({ mode: "value" })) },
      { label: "Move it earlier", keys: ["alt+ArrowLeft", "alt+ArrowUp"], run: shifting(-2) },
      { label: "Move it later", keys: ["alt+ArrowRight", "alt+ArrowDown"], run: shifting(1) },
      { label: "Delete", keys: ["Delete", "Backspace"], run: removing },
    ]),
    ...inGroup("Clipboard", true, [
      { label: "Copy the branch", keys: ["mod+c"], run: () => keep(branchAt(graph, node.name, project, false)) },
    ]),
    ...inGroup("Clipboard", canEdit, [
      { label: "Cut the branch", keys: ["mod+x"], run: cutting },
      { label: "Paste a copy, or an outline", keys: ["mod+v"], shownOnly: true, run: slot && (() => paste(editor)) },
      { label: "Paste as the same events", keys: ["mod+shift+v"], run: pastingSame },
    ]),
  ];
}

export function kindActions({ graph, node, canEdit, attempt }: Editor): Action[] {
  const gates = Object.entries(GATE_KINDS).map(([kind, { title, key }]) => ({
    label: `${title} gate`,
    keys: [key],
    run: () => attempt(() => toGate(graph, node, kind as Gate["kind"])),
  }));
  const events = Object.entries(EVENT_SHAPES).map(([shape, { title, key }]) => ({
    label: `${title} event`,
    keys: [key],
    run: () => attempt(() => toEvent(node, shape as keyof typeof EVENT_SHAPES)),
  }));
  return [...inGroup("Make it a gate", canEdit, gates), ...inGroup("Make it an event", canEdit, events)];
}

export function whatIfActions({ node, assumed, assume, clearAssumptions }: Editor): Action[] {
  const toggle = (happens: boolean) => () => assume(node.name, assumed.get(node.name) === happens ? null : happens);
  return inGroup("What if", true, [
    { label: "What if it happens", keys: ["1"], run: toggle(true) },
    { label: "What if it cannot happen", keys: ["0"], run: toggle(false) },
    { label: "End every what-if", keys: ["Escape"], run: assumed.size > 0 && clearAssumptions },
  ]);
}

export function foldActions({ graph, node, nodes, selected, place, fold, drill, select }: Editor): Action[] {
  const { top, root, collapsed } = place;
  const opens = isGate(node) && node.name !== root;
  const above = root !== top && graph.pathTo(root, top)?.at(-2);
  const gates = nodes.filter(isGate).map(({ name }) => name);
  const isCollapsed = collapsed.has(node.name);
  return inGroup("Fold", true, [
    {
      label: "Collapse or expand",
      keys: [" "],
      run: opens && node.inputs.length > 0 && (() => fold([node.name], !isCollapsed)),
    },
    { label: "Collapse all", keys: ["["], run: () => fold(gates, true) },
    { label: "Expand all", keys: ["]"], run: () => fold(gates, false) },
    { label: "Drill into the gate", keys: ["d"], run: opens && (() => drill(node.name)) },
    { label: "Go back out", keys: ["shift+d"], run: !!above && (() => drill(above, root)) },
    {
      label: "Follow the transfer",
      keys: ["j"],
      run: selected.folded === "transfer" && (() => select({ name: node.name, parent: null })),
    },
  ]);
}

export function walkActions({ layout, selected, select, fold }: Editor): Action[] {
  const step = (direction: Direction) => () => {
    if (direction === "down" && selected.folded === "collapsed") fold([selected.name], false);
    else select(neighbour(layout, selected, direction) ?? selected);
  };
  return inGroup("Select", true, [
    { label: "Up", keys: ["ArrowUp"], run: step("up") },
    { label: "Down", keys: ["ArrowDown"], run: step("down") },
    { label: "Left", keys: ["ArrowLeft"], run: step("left") },
    { label: "Right", keys: ["ArrowRight"], run: step("right") },
    { label: "The top", keys: ["Home"], run: () => select(layout.root) },
  ]);
}
