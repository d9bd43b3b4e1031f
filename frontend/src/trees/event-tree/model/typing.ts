/** What is typed into the picture, and how a branch reads there. */
import { labels, shown } from "../../../api/rows";
import { DAMAGE_NAMES } from "../../../editing/DamageFields";
import { isComposed, kindText, quantityText, referenceTo } from "../../../editing/laws";
import { brief } from "../../../look/numbers";
import type { WorkingCopy } from "../../../sync/copy";
import { matching } from "../../fault-tree/model/search";
import { type Branch, damagesOf, type Odds } from "./shape";

export interface Line {
  label: string;
  /** Given in brackets. */
  answers: string[] | null;
  /** Given after `=`. */
  value: string;
}

/** `Harms people? = 15 %`, or `Which ground? [Rock, Clay, Sand]`. */
export function readLine(typed: string): Line {
  const text = typed.replace(/\s+/g, " ").trim();
  // The `=` of `>=` and the like belongs to the label.
  const [, head = text, value = ""] = /^(.*[^<>=!\s])\s*=\s*([^=]+)$/.exec(text) ?? [];
  const [, label = head, listed] = /^(.*\S)\s*\[(.*[,;].*)\]$/.exec(head) ?? [];
  const answers = listed?.split(listed.includes(";") ? ";" : ",").map((answer) => answer.trim());
  return { label, answers: answers?.filter(Boolean) ?? null, value };
}

export interface Source {
  name: string;
  label: string;
  kind: string;
  odds: Partial<Odds>;
}

const NOT = /^not\s+/i;
const REST: Source = { name: "rest", label: "The rest", kind: "what the others leave", odds: { rest: true } };

/** The things that a probability can come from, and that match what is typed. `not pump` offers negations. */
export function sourcesFor(copy: WorkingCopy, typed: string, most?: number): Source[] {
  const nodes = [...copy.gates, ...copy.events.filter(({ kind }) => kind !== "initiator")];
  const negations = NOT.test(typed) ? matching(nodes, typed.replace(NOT, ""), most) : [];
  const all: Source[] = [
    REST,
    ...copy.parameters.map((each) => ({ ...each, kind: "parameter", odds: { probability: referenceTo(each.name) } })),
    ...nodes.map((each) => ({ ...each, kind: "inputs" in each ? "fault tree" : "event", odds: { top: each.name } })),
    ...copy.surface_categories.map((each) => ({ ...each, kind: "surface share", odds: { surface: each.name } })),
  ];
  const negated = negations.map((each) => ({
    name: `not ${each.name}`,
    label: `Not ${shown(each)}`,
    kind: "fault tree, negated",
    odds: { top: each.name, negated: true },
  }));
  return [...matching(all, typed, most), ...negated].slice(0, most);
}

export function isNamedBy(typed: string, { name, label }: { name: string; label: string }): boolean {
  return name === typed || label.toLowerCase() === typed.toLowerCase();
}

/** The thing that the text names, or else the text as a number or a formula, which the server reads. */
export function readOdds(copy: WorkingCopy, typed: string): Partial<Odds> {
  return sourcesFor(copy, typed).find((source) => isNamedBy(typed, source))?.odds ?? { probability: typed || null };
}

/** What `readOdds` reads back as the same. A distribution cannot be typed. */
export function typedOdds({ probability, top, negated, surface, rest }: Odds): string {
  if (top) return negated ? `not ${top}` : top;
  return surface ?? (rest ? REST.name : isComposed(probability) ? "" : quantityText(probability));
}

/** Where a branch's probability comes from, unless it is a plain number. */
export function originOf({ probability, top, negated, surface, rest }: Odds, copy: WorkingCopy): string {
  const own = surface ? "surface share" : isComposed(probability) ? kindText(probability) : probability;
  const tree = top && `${negated ? "not " : ""}${labels(copy.gates.filter(({ name }) => name === top))(top)}`;
  return [rest && "the rest", (typeof own === "string" || tree) && own, tree].filter(Boolean).join(" × ");
}

/** A branch's own damages and house events, in little room. */
export function loadOf(branch: Branch): string[] {
  const damages = damagesOf(branch).map(([kind, amount]) => {
    const text = isComposed(amount) ? kindText(amount).toLowerCase() : amount;
    return `${DAMAGE_NAMES[kind]} ${typeof text === "number" ? brief(text) : `(${text})`}`;
  });
  return [...damages, ...Object.entries(branch.houses).map(([house, state]) => `${house} ${state ? "on" : "off"}`)];
}
