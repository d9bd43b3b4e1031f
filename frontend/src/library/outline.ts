/** A fragment as lines to read: its fault tree from the top down, and then the inputs that stand outside it. */
import type { Schemas } from "../api/client";
import { parameterIn } from "../editing/laws";
import { UNITS } from "../trees/fault-tree/model/kinds";
import type { Fragment } from "./libraries";

export type Input = Schemas["Event"] | Schemas["Parameter"];

export interface Line {
  item: Input | Schemas["Gate"];
  depth: number;
  /** What holds the number: an event that merely names a parameter stands for it. Null for a gate. */
  input: Input | null;
  unit: string;
  /** The item has stood on an earlier line. */
  again: boolean;
}

export function outlineOf({ top, gates, events, parameters }: Fragment): Line[] {
  const nodes = new Map([...gates, ...events].map((node) => [node.name, node]));
  const [lines, seen] = [[] as Line[], new Set<string>()];
  // A stack, since a chain of gates may be deeper than the call stack. Event trees have gates and events of their own.
  const roots = [
    ...(top ? [top] : []),
    ...gates.map(({ name }) => name).toReversed(),
    ...events.map(({ name }) => name),
  ];
  const waiting = roots.map((name) => ({ name, depth: 0 })).reverse();
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [item, depth, again] = [nodes.get(next.name), next.depth, seen.has(next.name)];
    if (!item || (again && depth === 0)) continue;
    seen.add(item.name);
    if ("inputs" in item) {
      lines.push({ item, depth, input: null, unit: "", again });
      if (!again) waiting.push(...item.inputs.map((name) => ({ name, depth: depth + 1 })).reverse());
    } else {
      const input = parameterIn(item.value, parameters) ?? item;
      seen.add(input.name);
      lines.push({ item, depth, input, unit: item.kind === "initiator" ? UNITS[item.unit ?? "per_metre"] : "", again });
    }
  }
  const rest = parameters.filter(({ name }) => !seen.has(name));
  return [...lines, ...rest.map((item) => ({ item, depth: 0, input: item, unit: item.unit, again: false }))];
}

/** Each input once. */
export function inputsOf(lines: Line[]): Input[] {
  return [...new Set(lines.flatMap(({ input }) => input ?? []))];
}
