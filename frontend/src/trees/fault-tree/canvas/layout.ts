/** Where each node of a fault tree is drawn. */

import { hierarchy, tree } from "d3-hierarchy";
import { shown } from "../../../api/rows";
import { type Graph, isGate, keyOf, type Spot, type TreeNode } from "../model/graph";
import { DYNAMIC } from "../model/kinds";

export const WIDTH = 136;
export const LINE = 15;
export const MOST_LINES = 8;
/** Under the label's box: the strip with the name, and the symbol. */
export const STRIP = 16;
export const SYMBOL = 34;
const PADDING = 10;
const COLUMN_GAP = 22;
const ROW_GAP = 22;
/** How far left of a stack its rail runs. */
const RAIL = 9;

export interface Placed extends Spot {
  key: string;
  node: TreeNode;
  /** A gate whose inputs are not drawn here: they are elsewhere in the picture, or collapsed. */
  folded: "transfer" | "collapsed" | null;
  /** It is one of a gate's events, set below each other. */
  stacked: boolean;
  above: Placed | null;
  inputs: Placed[];
  /** The middle of the top edge. */
  x: number;
  y: number;
  /** Of the label's box, and of all of it. */
  box: number;
  height: number;
}

export interface Layout {
  root: Placed;
  /** In reading order. */
  all: Placed[];
  byKey: Map<string, Placed>;
}

export interface Arrangement {
  collapsed: ReadonlySet<string>;
  stack: boolean;
  /** The lines that a label takes in a box. */
  lines: (label: string) => number;
}

/** Each gate's inputs are drawn once, at its first place. So the picture grows with the model, and no faster. */
function unfold(graph: Graph, top: TreeNode, { collapsed, stack }: Arrangement): [Placed, ...Placed[]] {
  const place = (node: TreeNode, above: Placed | null, stacked: boolean): Placed => {
    const spot = { name: node.name, parent: above?.name ?? null };
    return { ...spot, key: keyOf(spot), node, folded: null, stacked, above, inputs: [], x: 0, y: 0, box: 0, height: 0 };
  };
  const [root, all, opened] = [place(top, null, false), [] as Placed[], new Set<string>()];
  const waiting = [root];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [placed, { node }] = [next, next];
    all.push(placed);
    if (!isGate(node) || node.inputs.length === 0) continue;
    if (collapsed.has(node.name) && placed !== root) placed.folded = "collapsed";
    else if (opened.has(node.name)) placed.folded = "transfer";
    else {
      opened.add(node.name);
      const inputs = node.inputs.flatMap((name) => graph.nodes.get(name) ?? []);
      const stacked =
        stack &&
        placed !== root &&
        node.kind !== "inhibit" &&
        !(node.kind in DYNAMIC) &&
        inputs.length > 1 &&
        !inputs.some(isGate);
      placed.inputs = inputs.map((input) => place(input, placed, stacked));
      waiting.push(...placed.inputs.toReversed());
    }
  }
  return [root, ...all.slice(1)];
}

export function layOut(graph: Graph, top: TreeNode, arrangement: Arrangement): Layout {
  const all = unfold(graph, top, arrangement);
  // To the tidy-tree algorithm a stack is a chain, in which each event hangs from the one before.
  const nextInStack = new Map(
    all.flatMap(({ inputs }) => inputs.map((each, index) => [each, inputs.slice(index + 1, index + 2)])),
  );
  const under = (placed: Placed) =>
    placed.stacked ? nextInStack.get(placed) : placed.inputs[0]?.stacked ? placed.inputs.slice(0, 1) : placed.inputs;
  const tidy = tree<Placed>()
    .nodeSize([WIDTH + COLUMN_GAP, 1])
    .separation((a, b) => (a.parent === b.parent || a.data.stacked || b.data.stacked ? 1 : 1.12));
  const points = tidy(hierarchy(all[0], under)).descendants();
  let y = 0;
  for (const row of Map.groupBy(points, (point) => point.depth).values()) {
    const lines = row.reduce((most, { data }) => Math.max(most, arrangement.lines(shown(data.node))), 1);
    const box = Math.min(lines, MOST_LINES) * LINE + PADDING;
    const height = box + STRIP + SYMBOL;
    for (const { data, x } of row) Object.assign(data, { x: Math.round(x), y, box, height });
    y += height + ROW_GAP;
  }
  return { root: all[0], all, byKey: new Map(all.map((placed) => [placed.key, placed])) };
}

/** The edges of the picture. Its top is at 0. */
export function extentOf({ all }: Layout): Record<"left" | "right" | "bottom", number> {
  return {
    left: all.reduce((least, { x }) => Math.min(least, x), 0) - WIDTH / 2,
    right: all.reduce((most, { x }) => Math.max(most, x), 0) + WIDTH / 2,
    bottom: all.reduce((most, { y, height }) => Math.max(most, y + height), 0),
  };
}

/** The line from a node's gate to the node, as an SVG path. */
export function connector(placed: Placed): string {
  const { above, x, y, box, stacked } = placed;
  if (!above) return "";
  const foot = above.y + above.height;
  const start = `M${above.x} ${foot}V${foot + ROW_GAP / 2}`;
  if (stacked) return `${start}H${x - WIDTH / 2 - RAIL}V${y + box / 2}h${RAIL}`;
  // An inhibit gate's condition comes in from the side.
  const isCondition = above.node.kind === "inhibit" && above.inputs[1] === placed;
  return isCondition ? `M${above.x + 14} ${foot - 9}H${x}V${y}` : `${start}H${x}V${y}`;
}

export type Direction = "up" | "down" | "left" | "right";

/** Where an arrow key leads. */
export function neighbour({ all }: Layout, from: Placed, direction: Direction): Placed | undefined {
  const siblings = from.stacked ? (from.above?.inputs ?? []) : [];
  if (direction === "up") return siblings[siblings.indexOf(from) - 1] ?? from.above ?? undefined;
  if (direction === "down") return from.stacked ? siblings[siblings.indexOf(from) + 1] : from.inputs[0];
  const row = all.filter(({ y }) => y === from.y).sort((a, b) => a.x - b.x);
  return row[row.indexOf(from) + (direction === "left" ? -1 : 1)];
}
