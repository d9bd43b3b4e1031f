/** What the register shows, and how the address spells it. */

export interface Sorting {
  key: string;
  descending: boolean;
}

/** A row passes if it meets every part that is given. */
export interface Filter {
  /** It has one of these values. */
  is?: readonly string[];
  /** Its text holds these words. */
  has?: string;
  /** A number or an ISO day, which is itself inside the range. */
  min?: string;
  max?: string;
}

export interface View {
  search: string;
  /** By the column's key. */
  filters: ReadonlyMap<string, Filter>;
  sort: readonly Sorting[];
  group: string | null;
  /** The values of the groups that are folded away. */
  collapsed: readonly string[];
  /** Null is the usual ones. */
  columns: readonly string[] | null;
  widths: Record<string, number>;
}

export type Choices = Record<string, string | null>;

const FILTER = /^(is|has|min|max)\.(.+)$/;
const PARTS = ["is", "has", "min", "max"] as const;

export function listText(entries: readonly string[]): string | null {
  return entries.length > 0 ? entries.map((each) => each.replace(/[%,]/g, encodeURIComponent)).join(",") : null;
}

function readList(text: string | null): string[] {
  return text?.split(",").map((each) => each.replace(/%25|%2C/g, decodeURIComponent)) ?? [];
}

export function readView(query: URLSearchParams): View {
  const filters = new Map<string, Filter>();
  for (const [name, text] of query) {
    const [, part, key] = FILTER.exec(name) ?? [];
    if (part && key) filters.set(key, { ...filters.get(key), [part]: part === "is" ? readList(text) : text });
  }
  const widths = readList(query.get("widths")).map((each) => each.split(":"));
  return {
    search: query.get("search") ?? "",
    filters,
    sort: readList(query.get("sort")).map((key) => ({ key: key.replace(/^-/, ""), descending: key.startsWith("-") })),
    group: query.get("group"),
    collapsed: readList(query.get("collapsed")),
    columns: query.has("columns") ? readList(query.get("columns")) : null,
    widths: Object.fromEntries(widths.flatMap(([key, width = ""]) => (/^\d{2,3}$/.test(width) ? [[key, +width]] : []))),
  };
}

export function filterChoices(key: string, { is = [], ...texts }: Filter): Choices {
  return Object.fromEntries(
    PARTS.map((part) => [`${part}.${key}`, part === "is" ? listText(is) : texts[part] || null]),
  );
}

export function sortChoices(sort: readonly Sorting[]): Choices {
  return { sort: listText(sort.map(({ key, descending }) => (descending ? `-${key}` : key))) };
}

export function groupChoices(group: string | null): Choices {
  return { group, collapsed: null };
}

export function widthChoices(widths: View["widths"]): Choices {
  return { widths: listText(Object.entries(widths).map(([key, width]) => `${key}:${width}`)) };
}

export const NO_CELL: Choices = { cell: null, stage: null, scale: null, opportunities: null };

/** Brings back every row. */
export function unfiltered({ filters }: View): Choices {
  return Object.assign({ search: null }, NO_CELL, ...[...filters.keys()].map((key) => filterChoices(key, {})));
}
