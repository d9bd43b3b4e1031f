/** Changes of a fault tree's structure, as edits. Each throws Refused where the result could not be a tree. */
import { shown } from "../../../api/rows";
import { counted } from "../../../look/numbers";
import { creation, deletion, type Edit, update } from "../../../sync/edits";
import { Refused } from "../../editor/refusal";
import { isIdentifier, Namer } from "../../names";
import { collectionOf, type Event, type Gate, type Graph, isGate, type Spot, type TreeNode } from "./graph";
import { GATE_KINDS, mostInputs, NEW_EVENT, NEW_GATE, type Role } from "./kinds";
import { type Line, readValue } from "./outline";

/** A gap among a gate's inputs. */
export interface Slot {
  gate: Gate;
  index: number;
}

export interface Change {
  label: string;
  edits: Edit[];
  /** What to select afterwards. */
  spot?: Spot;
}

export function quoted(node: { name: string; label: string }): string {
  return `“${shown(node)}”`;
}

export function requireRoom(gate: Pick<Gate, "name" | "label" | "kind">, inputs: number): void {
  if (inputs <= mostInputs(gate.kind)) return;
  const most = counted(mostInputs(gate.kind), "input");
  throw new Refused(`${GATE_KINDS[gate.kind].title} gates take ${most}, and ${quoted(gate)} would have ${inputs}.`);
}

/** Refuses to put a node under a gate that it leads to. */
export function requireNoLoop(graph: Graph, gate: Gate, name: string): void {
  const path = graph.pathTo(gate.name, name);
  if (!path) return;
  const steps = [...path, name].map((each) => quoted(graph.nodes.get(each) ?? { name: each, label: "" }));
  throw new Refused(`That would make a loop: ${steps.join(" → ")}.`);
}

/** The edit that puts nodes, new or existing, into a slot. */
export function attachment(graph: Graph, { gate, index }: Slot, names: readonly string[]): Edit {
  for (const name of names) {
    requireNoLoop(graph, gate, name);
    const node = gate.inputs.includes(name) && graph.nodes.get(name);
    if (node) throw new Refused(`${quoted(node)} is an input of ${quoted(gate)} already.`);
  }
  requireRoom(gate, gate.inputs.length + names.length);
  return update("gates", gate, { inputs: gate.inputs.toSpliced(index, 0, ...names) });
}

export function link(graph: Graph, slot: Slot, node: TreeNode): Change {
  const spot = { name: node.name, parent: slot.gate.name };
  return { label: `Use ${quoted(node)} again`, edits: [attachment(graph, slot, [node.name])], spot };
}

export function add(graph: Graph, slot: Slot, line: Line, kind: "event" | "gate"): Change {
  const named = new Namer(graph.copy).named(line.text);
  const isCondition = slot.gate.kind === "inhibit" && slot.index === 1;
  const made =
    line.gate || (kind === "gate" && !line.event)
      ? creation("gates", { ...NEW_GATE, ...named, ...line.gate })
      : creation("events", { ...NEW_EVENT, ...named, ...line.event, symbol: isCondition ? "conditioning" : "basic" });
  const spot = { name: named.name, parent: slot.gate.name };
  return { label: `Add ${quoted(named)}`, edits: [made, attachment(graph, slot, [named.name])], spot };
}

/** Makes a branch of an outline. A bare line that names a node, of the model or of the outline, is that node again. */
export function addOutline(graph: Graph, slot: Slot, lines: readonly Line[]): Change {
  const namer = new Namer(graph.copy);
  const existing = Map.groupBy(graph.nodes.values(), shown);
  const made = new Map<string, { name: string; detail: string }>();
  const edits: Edit[] = [];

  function nameFor(line: Line): string {
    const { text, children, event } = line;
    const isLeaf = children.length === 0 && !line.gate;
    const [before, namesakes] = [made.get(text), existing.get(text) ?? []];
    if (isLeaf && before && (!event || before.detail === JSON.stringify(event))) return before.name;
    const known = isLeaf && !event && (graph.nodes.get(text) ?? (namesakes.length === 1 ? namesakes[0] : undefined));
    if (known) {
      requireNoLoop(graph, slot.gate, known.name);
      return known.name;
    }
    const named = namer.named(text);
    if (isLeaf) edits.push(creation("events", { ...NEW_EVENT, ...named, ...event }));
    else {
      if (event) throw new Refused(`${quoted(named)} has a value, and also lines under it. A gate takes no value.`);
      const gate = { ...NEW_GATE, ...named, ...line.gate, inputs: namesFor(children, quoted(named)) };
      requireRoom(gate, gate.inputs.length);
      edits.push(creation("gates", gate));
    }
    made.set(text, { name: named.name, detail: JSON.stringify(event) });
    return named.name;
  }

  function namesFor(inputs: readonly Line[], gate: string): string[] {
    const names = inputs.map(nameFor);
    const twice = inputs.find((_, index) => names.indexOf(names[index] ?? "") < index);
    if (twice) throw new Refused(`The outline puts “${twice.text}” under ${gate} twice.`);
    return names;
  }

  const names = namesFor(lines, quoted(slot.gate));
  if (!names[0]) throw new Refused("There is nothing to paste. Copy a branch, or an indented outline.");
  const spot = { name: names[0], parent: slot.gate.name };
  return { label: "Paste an outline", edits: [...edits, attachment(graph, slot, names)], spot };
}

/** The deletion of a node that has lost its last use, and of whatever only it used. */
function pruning(graph: Graph, root: TreeNode, leaving: Gate | undefined): Edit[] {
  const usesLost = new Map([[root.name, leaving ? 1 : 0]]);
  const edits: Edit[] = [];
  const queue = [root];
  for (const node of queue) {
    if (usesLost.get(node.name) !== graph.parentsOf(node.name).length || graph.outsideUses.has(node.name)) continue;
    edits.push(deletion(collectionOf(node), node));
    for (const name of isGate(node) ? node.inputs : []) {
      const [input, lost] = [graph.nodes.get(name), (usesLost.get(name) ?? 0) + 1];
      usesLost.set(name, lost);
      if (input && lost === graph.parentsOf(name).length) queue.push(input);
    }
  }
  return edits;
}

/** Takes a node from its gate. It stays in the model only if something else uses it. */
export function remove(graph: Graph, gate: Gate, node: TreeNode): Change {
  const inputs = gate.inputs.filter((name) => name !== node.name);
  const neighbour = inputs[Math.min(gate.inputs.indexOf(node.name), inputs.length - 1)];
  return {
    label: `Delete ${quoted(node)}`,
    edits: [update("gates", gate, { inputs }), ...pruning(graph, node, gate)],
    spot: neighbour ? { name: neighbour, parent: gate.name } : { name: gate.name, parent: null },
  };
}

export function removeTree(graph: Graph, top: TreeNode): Edit[] {
  const [use] = graph.outsideUses.get(top.name) ?? [];
  if (use) throw new Refused(`${quoted(top)} cannot be deleted: it is used by ${quoted(use.user)}.`);
  return pruning(graph, top, undefined);
}

/** `to.index` counts the gate's inputs as they are before the move. */
export function move(graph: Graph, from: Gate, node: TreeNode, to: Slot): Change {
  const [label, spot] = [`Move ${quoted(node)}`, { name: node.name, parent: to.gate.name }];
  const inputs = from.inputs.filter((name) => name !== node.name);
  if (from.name !== to.gate.name) {
    return { label, spot, edits: [attachment(graph, to, [node.name]), update("gates", from, { inputs })] };
  }
  const old = from.inputs.indexOf(node.name);
  const index = Math.max(0, Math.min(to.index > old ? to.index - 1 : to.index, inputs.length));
  return {
    label,
    spot,
    edits: index === old ? [] : [update("gates", from, { inputs: inputs.toSpliced(index, 0, node.name) })],
  };
}

/** Puts a new gate between a node and its parent. */
export function wrap(graph: Graph, parent: Gate, node: TreeNode, line: Line): Change {
  const gate = { ...NEW_GATE, ...new Namer(graph.copy).named(line.text), ...line.gate, inputs: [node.name] };
  const inputs = parent.inputs.map((name) => (name === node.name ? gate.name : name));
  const edits = [creation("gates", gate), update("gates", parent, { inputs })];
  return { label: `Add ${quoted(gate)}`, edits, spot: { name: gate.name, parent: parent.name } };
}

/** Changes what people read. A node that shows its name gets a new name, if the text can be one. */
export function rename(graph: Graph, node: TreeNode, text: string): Change {
  const isName = !node.label && isIdentifier(text) && new Namer(graph.copy).free(text) === text;
  const edit = update(
    collectionOf(node),
    node,
    isName ? { name: text.normalize("NFC") } : { label: text === node.name ? "" : text },
  );
  return { label: `Rename ${quoted(node)}`, edits: text === shown(node) ? [] : [edit] };
}

/** A unit makes the event an initiator. Without one it stays what it is. */
export function revalue(event: Event, typed: string): Change {
  const read = readValue(typed);
  const edit = update("events", event, read.unit ? read : { value: read.value });
  return { label: `Change the value of ${quoted(event)}`, edits: [edit] };
}

/** An event becomes a gate of the same name, to be developed further. */
export function toGate(graph: Graph, node: TreeNode, kind: Gate["kind"]): Change {
  const label = `Make ${quoted(node)} a gate of the kind ${GATE_KINDS[kind].title}`;
  const minimum = kind === "at_least" ? 2 : null;
  if (isGate(node)) {
    requireRoom({ ...node, kind }, node.inputs.length);
    return { label, edits: kind === node.kind ? [] : [update("gates", node, { kind, minimum })] };
  }
  const group = graph.outsideUses.get(node.name)?.find((use) => use.collection === "common_cause_groups");
  if (group) throw new Refused(`${quoted(node)} is a member of ${quoted(group.user)}, and a gate cannot be one.`);
  const gate = { ...NEW_GATE, name: node.name, label: node.label, notes: node.notes, kind, minimum };
  return { label, edits: [deletion("events", node), creation("gates", gate)] };
}

/** The fields that go with another role. A house event is on or off, so no value carries over to or from one. */
export function asRole(event: Pick<Event, "kind" | "project_wide">, role: Role): Partial<Event> {
  const fields = {
    ...(role === "condition" || role === "house"
      ? { kind: role, unit: null }
      : { kind: "initiator" as const, unit: role }),
    ...(event.project_wide && role !== "condition" && { project_wide: false }),
  };
  return (role === "house") === (event.kind === "house") ? fields : { ...fields, value: role === "house" ? 0 : null };
}

export function toEvent(node: TreeNode, shape: Event["symbol"] | "house"): Change {
  const label = `Make ${quoted(node)} an event of the kind ${shape}`;
  const event = isGate(node) ? NEW_EVENT : node;
  const fields =
    shape === "house"
      ? asRole(event, "house")
      : { ...(event.kind === "house" && asRole(event, "condition")), symbol: shape };
  if (!isGate(node)) return { label, edits: [update("events", node, fields)] };
  if (node.inputs.length > 0) throw new Refused(`${quoted(node)} has inputs. Delete or move them to make it an event.`);
  const made = creation("events", { ...NEW_EVENT, name: node.name, label: node.label, notes: node.notes, ...fields });
  return { label, edits: [deletion("gates", node), made] };
}
