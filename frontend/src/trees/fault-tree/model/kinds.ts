import type { Event, Gate, TreeNode } from "./graph";
import { isGate } from "./graph";

export type Shape = Gate["kind"] | Event["symbol"] | "house" | "transfer";

export const GATE_KINDS: Record<Gate["kind"], { title: string; means: string; key: string }> = {
  or: { title: "OR", means: "any input", key: "o" },
  and: { title: "AND", means: "all inputs", key: "a" },
  at_least: { title: "At least", means: "k of the inputs", key: "k" },
  xor: { title: "XOR", means: "an odd number of inputs", key: "x" },
  not: { title: "NOT", means: "its one input does not happen", key: "n" },
  inhibit: { title: "Inhibit", means: "a cause, under a condition", key: "i" },
  priority_and: { title: "Priority-AND", means: "all inputs, in their order", key: "shift+a" },
  cold_spare: { title: "Cold spare", means: "a primary, then spares that cannot fail as they wait", key: "shift+c" },
  warm_spare: { title: "Warm spare", means: "a primary, then spares that fail slower as they wait", key: "shift+w" },
  hot_spare: { title: "Hot spare", means: "a primary, then spares that fail as fast as they wait", key: "shift+h" },
  dependency: { title: "Dependency", means: "the first input fails the others", key: "shift+f" },
  sequence: { title: "Sequence", means: "all inputs, which can only fail in their order", key: "shift+s" },
};

/** The gates for which the order of failures counts, with the letters in their symbols. */
export const DYNAMIC: Partial<Record<string, string>> = {
  priority_and: "P",
  cold_spare: "CSP",
  warm_spare: "WSP",
  hot_spare: "HSP",
  dependency: "FDEP",
  sequence: "SEQ",
};

export const EVENT_SHAPES: Record<Event["symbol"] | "house", { title: string; key: string }> = {
  basic: { title: "Basic", key: "b" },
  undeveloped: { title: "Undeveloped", key: "u" },
  conditioning: { title: "Conditioning", key: "c" },
  house: { title: "House", key: "h" },
};

export const UNITS = { per_metre: "/m", per_year: "/year" };

/** What an event's value means: its kind and its unit in one choice. */
export const ROLES = {
  condition: "Condition",
  per_metre: "Initiator, per metre",
  per_year: "Initiator, per year",
  house: "House event",
};

export type Role = keyof typeof ROLES;

export function roleOf({ kind, unit }: Event): Role {
  return kind === "initiator" ? (unit ?? "per_metre") : kind;
}

export function shapeOf(node: TreeNode): Exclude<Shape, "transfer"> {
  return isGate(node) ? node.kind : node.kind === "house" ? "house" : node.symbol;
}

export function kindText(node: TreeNode): string {
  if (isGate(node)) return `${GATE_KINDS[node.kind].title}${node.minimum ? ` ${node.minimum}` : ""} gate`;
  return `${EVENT_SHAPES[node.kind === "house" ? "house" : node.symbol].title} ${node.kind === "initiator" ? "initiator" : "event"}`;
}

export function mostInputs(kind: Gate["kind"]): number {
  return kind === "not" ? 1 : kind === "inhibit" ? 2 : Number.POSITIVE_INFINITY;
}

export const NEW_GATE = { kind: "or", minimum: null, inputs: [], notes: "" } satisfies Partial<Gate>;
export const NEW_EVENT = {
  kind: "condition",
  value: null,
  unit: null,
  project_wide: false,
  dormancy: null,
  symbol: "basic",
  source: "",
  illustrative: false,
  suggestion: null,
  range_reason: "",
  notes: "",
} satisfies Partial<Event>;
