/** A branch as indented text: one node a line, such as `Ground fails [AND]` or `Cave-in = 1e-3 /m`. */
import { shown } from "../../../api/rows";
import { isComposed, quantityText } from "../../../editing/laws";
import { Refused } from "../../editor/refusal";
import { type Event, type Gate, type Graph, isGate } from "./graph";
import { UNITS } from "./kinds";

export interface Line {
  text: string;
  gate?: Pick<Gate, "kind" | "minimum">;
  event?: Pick<Event, "value" | "kind" | "unit">;
  children: Line[];
}

export const MOST_LINES = 2000;

const NUMBERED = /^(\s*)(\d+(?:\.\d+)*)[.)]?\s+/;
const BULLETED = /^(\s*)(?:(?:[-*•◦▪–]|\d+[.)])\s+)?/;
const KIND = String.raw`and|or|xor|not|inhibit|priority_and|(?:cold|warm|hot)_spare|dependency|sequence|\d+\s*(?:/|of)\s*(?:\d+|n)`;
const KIND_AFTER = new RegExp(String.raw`\s*[[(](${KIND})[\])]$`, "i");
const KIND_BEFORE = new RegExp(String.raw`^(?:[[(](${KIND})[\])]|(${KIND}):)\s*`, "i");

/** `0.03`, or with a unit, which makes an initiator: `1e-3 /m`, `2 per year`. */
export function readValue(typed: string): NonNullable<Line["event"]> {
  const [, number, per] = /^(.*?)\s*(?:\/|\bper\s)\s*(m|metre|meter|y|yr|year)$/i.exec(typed.trim()) ?? [];
  if (number === undefined || !per) return { value: typed.trim() || null, kind: "condition", unit: null };
  return { value: number || null, kind: "initiator", unit: /^m/i.test(per) ? "per_metre" : "per_year" };
}

export function readLine(typed: string): Line {
  const text = typed.replace(/\s+/g, " ").trim();
  const found = KIND_AFTER.exec(text) ?? KIND_BEFORE.exec(text);
  if (found) {
    const kind = (found[1] ?? found[2] ?? "").toLowerCase();
    const minimum = Number.parseInt(kind, 10);
    const gate = Number.isNaN(minimum)
      ? { kind: kind as Gate["kind"], minimum: null }
      : { kind: "at_least" as const, minimum };
    return { text: text.replace(found[0], "") || kind.toUpperCase(), gate, children: [] };
  }
  // The `=` of `>=` and the like belongs to the label.
  const [, label, value] = /^(.*[^<>=!\s])\s*=\s*([^=]+)$/.exec(text) ?? [];
  return label && value ? { text: label, event: readValue(value), children: [] } : { text, children: [] };
}

/** The outline's outermost lines, each with those indented under it. */
export function readOutline(outline: string): Line[] {
  const rows = outline.split(/\r\n?|\n/).filter((row) => row.trim());
  if (rows.length > MOST_LINES)
    throw new Refused(`An outline may have ${MOST_LINES} lines, and this one has ${rows.length}.`);
  const root = { indent: -1, line: readLine("") };
  const open = [root];
  // A line that starts with `1.2` is numbered only if all are. Otherwise that is a part of its label.
  const marker = rows.every((row) => NUMBERED.test(row)) ? NUMBERED : BULLETED;
  for (const row of rows) {
    const [lead = "", space = "", number] = marker.exec(row) ?? [];
    const indent = space.replaceAll("\t", "    ").length + (number?.match(/\.\d/g)?.length ?? 0);
    while ((open.at(-1) ?? root).indent >= indent) open.pop();
    const line = readLine(row.slice(lead.length));
    (open.at(-1) ?? root).line.children.push(line);
    open.push({ indent, line });
  }
  return root.line.children;
}

/** A gate that comes again is named, and not written out twice. */
export function writeOutline(graph: Graph, root: string): string {
  const [rows, written] = [[] as string[], new Set<string>()];
  const stack: [string, number][] = [[root, 0]];
  for (let next = stack.pop(); next; next = stack.pop()) {
    const [node, depth] = [graph.nodes.get(next[0]), next[1]];
    if (!node) continue;
    let detail = "";
    if (isGate(node) && !written.has(node.name)) {
      detail = ` [${node.minimum ? `${node.minimum}/${node.inputs.length}` : node.kind.toUpperCase()}]`;
      stack.push(...node.inputs.map((name): [string, number] => [name, depth + 1]).reverse());
    } else if (!isGate(node) && node.value !== null && !isComposed(node.value) && !written.has(node.name)) {
      detail = ` = ${quantityText(node.value)}${node.unit ? ` ${UNITS[node.unit]}` : ""}`;
    }
    written.add(node.name);
    rows.push("\t".repeat(depth) + shown(node).replace(/\s+/g, " ") + detail);
  }
  return rows.join("\n");
}
