import type { LineColumn } from "./columns";
import type { Line } from "./lines";

const COLLATOR = new Intl.Collator(undefined, { numeric: true });

/** `order` is a column's key, after a minus for the highest first. Empty cells come last either way. */
export function sorted(lines: Line[], columns: readonly LineColumn[], order: string | null): Line[] {
  const column = columns.find(({ key }) => key === order?.replace(/^-/, ""));
  if (!column) return lines;
  const [sign, keyOf] = [order?.startsWith("-") ? -1 : 1, column.size ?? column.text];
  return lines
    .map((line) => ({ line, key: keyOf(line) ?? "" }))
    .sort(({ key: a }, { key: b }) => {
      if (a === "" || b === "") return Number(a === "") - Number(b === "");
      return sign * (typeof a === "number" ? a - Number(b) : COLLATOR.compare(a, String(b)));
    })
    .map(({ line }) => line);
}

/** What a click on a heading leads to. Numbers start from the highest, and the third click ends the sorting. */
export function nextOrder({ key, numeric }: LineColumn, order: string | null): string | null {
  const cycle = numeric ? [`-${key}`, key] : [key, `-${key}`];
  return cycle[cycle.indexOf(order ?? "") + 1] ?? null;
}
