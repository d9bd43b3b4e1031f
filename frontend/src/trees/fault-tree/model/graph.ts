import type { Rows } from "../../../api/rows";
import { topsOf } from "../../../risk/sides";
import type { WorkingCopy } from "../../../sync/copy";

export type Gate = Rows["gates"];
export type Event = Rows["events"];
export type TreeNode = Gate | Event;

/** One place at which a node is drawn. A gate lists an input once, so its parent tells the places apart. */
export interface Spot {
  name: string;
  parent: string | null;
}

export function isGate(node: TreeNode | undefined): node is Gate {
  return node !== undefined && "inputs" in node;
}

export function collectionOf(node: TreeNode): "gates" | "events" {
  return isGate(node) ? "gates" : "events";
}

/** No name holds a backtick. */
export function keyOf({ name, parent }: Spot): string {
  return `${parent ?? ""}\`${name}`;
}

/** A project's gates and events, and who uses whom. */
export class Graph {
  readonly nodes = new Map<string, TreeNode>();
  private readonly parents = new Map<string, Gate[]>();

  constructor(readonly copy: WorkingCopy) {
    for (const node of [...copy.events, ...copy.gates]) this.nodes.set(node.name, node);
    for (const gate of copy.gates) {
      for (const name of gate.inputs) this.parents.get(name)?.push(gate) ?? this.parents.set(name, [gate]);
    }
  }

  gate(name: string | null): Gate | undefined {
    const node = name === null ? undefined : this.nodes.get(name);
    return isGate(node) ? node : undefined;
  }

  parentsOf(name: string): Gate[] {
    return this.parents.get(name) ?? [];
  }

  /** The gates that no other gate uses. */
  get tops(): Gate[] {
    return this.copy.gates.filter((gate) => !this.parents.has(gate.name));
  }

  /** The node and everything under it, each once, nearest first. */
  below(name: string): TreeNode[] {
    const names = new Set([name]);
    for (const each of names) for (const input of this.gate(each)?.inputs ?? []) names.add(input);
    return [...names].flatMap((each) => this.nodes.get(each) ?? []);
  }

  /** The shortest way down to a node, from `top` or else from any top. Null if there is none. */
  pathTo(name: string, top?: string): string[] | null {
    const next = new Map<string, string | null>([[name, null]]);
    for (const each of next.keys()) {
      const parents = this.parentsOf(each);
      if (top === undefined ? parents.length === 0 : each === top) {
        const path = [each];
        for (let step = next.get(each); step; step = next.get(step)) path.push(step);
        return path;
      }
      for (const parent of parents) if (!next.has(parent.name)) next.set(parent.name, each);
    }
    return null;
  }

  /** The risks, event trees, missions and common-cause groups that use each node. */
  get outsideUses(): Map<string, OutsideUse[]> {
    this.uses ??= Map.groupBy(outsideUses(this.copy), (use) => use.node);
    return this.uses;
  }
  private uses?: Map<string, OutsideUse[]>;
}

export interface OutsideUse {
  node: string;
  collection: "risks" | "event_trees" | "common_cause_groups" | "missions";
  user: { name: string; label: string };
}

function* outsideUses({ risks, event_trees, common_cause_groups, missions }: WorkingCopy): Iterable<OutsideUse> {
  for (const user of risks) {
    for (const node of topsOf(user)) yield { node, collection: "risks", user };
  }
  for (const user of event_trees) {
    const named = user.forks
      .flatMap((fork) => fork.branches)
      .flatMap(({ top, houses }) => [top ?? [], Object.keys(houses)].flat());
    for (const node of new Set(named)) yield { node, collection: "event_trees", user };
  }
  for (const user of missions) {
    const named = user.phases.flatMap(({ top, rates }) => [top, ...rates.map(({ event }) => event)]);
    for (const node of new Set(named)) yield { node, collection: "missions", user };
  }
  for (const user of common_cause_groups) {
    for (const node of user.members) yield { node, collection: "common_cause_groups", user };
  }
}

const graphs = new WeakMap<WorkingCopy, Graph>();

export function graphOf(copy: WorkingCopy): Graph {
  const graph = graphs.get(copy) ?? new Graph(copy);
  graphs.set(copy, graph);
  return graph;
}
