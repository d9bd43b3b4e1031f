/** From the register's rows to the lines of the grid: sorted, filtered and grouped. */
import { GroupLine, type Line } from "../grid/columns";
import { folded } from "../grid/fields";
import { orderOf, type RiskColumn, type SortKey, valuesOf } from "./columns/column";
import type { Risk } from "./risks";
import type { Filter } from "./view";

export const EMPTY_VALUE = "(empty)";

const collator = new Intl.Collator("en", { numeric: true, sensitivity: "base" });

export interface Order {
  keyOf: (risk: Risk) => SortKey;
  descending: boolean;
}

/** Texts become their places in the alphabet, so that each different one is collated only once. */
function asNumbers(keys: readonly SortKey[]): (number | null)[] {
  const texts = [...new Set(keys.filter((key) => typeof key === "string"))].sort(collator.compare);
  const places = new Map(texts.map((text, place) => [text, place]));
  return keys.map((key) => (typeof key === "string" ? (places.get(key) ?? null) : key));
}

/** R2 comes before R10. Empty cells come last either way, and equal rows keep their order. */
export function sorted(risks: readonly Risk[], orders: readonly Order[]): readonly Risk[] {
  if (orders.length === 0) return risks;
  const columns = orders.map(({ keyOf, descending }) =>
    asNumbers(risks.map(keyOf)).map((key) => (key === null ? Number.POSITIVE_INFINITY : descending ? -key : key)),
  );
  function compare(a: number, b: number): number {
    for (const keys of columns) if (keys[a] !== keys[b]) return (keys[a] ?? 0) - (keys[b] ?? 0);
    return 0;
  }
  return [...risks.keys()].sort(compare).map((index) => risks[index] as Risk);
}

/** Whether a folded text holds every word, in any order. */
export function holdsWords(search: string): (text: string) => boolean {
  const wanted = folded(search).split(" ");
  return (text) => wanted.every((word) => text.includes(word));
}

/** Folding is slow, and plain text needs none of it but the case. */
function searchable(text: string): string {
  return /[\u0080-\uffff]/.test(text) ? folded(text) : text.toLowerCase();
}

/** Gives the text in which a row is searched, which it works out once for each row. */
export function searchTexts(columns: readonly RiskColumn[]): (risk: Risk) => string {
  const [looked, known] = [columns.filter(({ searched }) => searched), new WeakMap<Risk, string>()];
  return (risk) => {
    const text = known.get(risk) ?? searchable(looked.map((column) => column.text(risk)).join(" "));
    known.set(risk, text);
    return text;
  };
}

export function passing(column: RiskColumn, { is, has, min, max }: Filter): (risk: Risk) => boolean {
  const [ticked, holds] = [is && new Set(is), has && holdsWords(has)];
  const [low, high] = [min, max].map((end) => (end && column.filter === "number" ? Number(end) : end || undefined));
  return (risk) => {
    if (ticked && !valuesOf(column, risk).some((value) => ticked.has(value))) return false;
    if (holds && !holds(searchable(column.text(risk)))) return false;
    if (low === undefined && high === undefined) return true;
    const value = orderOf(column, risk);
    return value !== null && (low === undefined || value >= low) && (high === undefined || value <= high);
  };
}

/** The rows under each value, in the column's own order. A row with several values is under each. */
export function byValue(risks: readonly Risk[], column: RiskColumn, descending = false): [string, Risk[]][] {
  const groups = new Map<string, Risk[]>();
  for (const risk of risks) {
    for (const value of valuesOf(column, risk)) {
      if (!groups.get(value)?.push(risk)) groups.set(value, [risk]);
    }
  }
  const entries = [...groups];
  const keys = asNumbers(entries.map(([value, [first]]) => (value && first && column.order?.(first)) ?? value));
  const place = new Map(entries.map(([value], at) => [value, (keys[at] ?? 0) * (descending ? -1 : 1)]));
  return entries.sort(([a], [b]) => Number(!a) - Number(!b) || (place.get(a) ?? 0) - (place.get(b) ?? 0));
}

/** Each row is in one group, so a row with several tags is under the whole list of them. */
export function grouped(
  risks: readonly Risk[],
  column: RiskColumn,
  collapsed: readonly string[],
  descending = false,
): Line<Risk>[] {
  const whole = { ...column, values: (risk: Risk) => [valuesOf(column, risk).join("; ")] };
  return byValue(risks, whole, descending).flatMap(([value, rows]) => {
    const isCollapsed = collapsed.includes(value);
    const line = new GroupLine(value, `${column.title}: ${value || EMPTY_VALUE}`, rows.length, isCollapsed);
    return isCollapsed ? [line] : [line, ...rows];
  });
}
