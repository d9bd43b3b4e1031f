import type { XYPosition } from "@xyflow/react";
import type { Slot } from "../model/changes";
import { type Graph, isGate } from "../model/graph";
import { type Layout, type Placed, STRIP, WIDTH } from "./layout";

export interface Drop {
  slot: Slot;
  /** An SVG path that shows where the node would go. */
  mark: string;
}

const REACH = 11;

/** Over a gate, a dragged node becomes its last input. Over an event or a gate's edge, it goes before or after. */
export function dropAt(graph: Graph, { all }: Layout, dragged: Placed, point: XYPosition): Drop | null {
  const half = WIDTH / 2;
  const over = all.find(
    ({ x, y, height }) =>
      Math.abs(point.x - x) <= half + REACH && point.y >= y - REACH && point.y <= y + height + REACH,
  );
  if (!over || over.key === dragged.key) return null;
  const { x, y, node, height, stacked } = over;
  const parent = graph.gate(over.parent);
  if (isGate(node) && (!parent || Math.abs(point.x - x) < half - REACH)) {
    const mark = `M${x - half - 4} ${y - 4}h${WIDTH + 8}v${over.box + STRIP + 8}h${-WIDTH - 8}Z`;
    return { slot: { gate: node, index: node.inputs.length }, mark };
  }
  if (!parent) return null;
  const after = stacked ? point.y > y + height / 2 : point.x > x;
  const mark = stacked
    ? `M${x - half} ${after ? y + height + REACH : y - REACH}h${WIDTH}`
    : `M${x + (after ? 1 : -1) * (half + REACH)} ${y}v${height}`;
  return { slot: { gate: parent, index: parent.inputs.indexOf(over.name) + Number(after) }, mark };
}
