/** Editors for the usual kinds of value. Each takes the way to put a value into a row. */
import { type Editor, Refused } from "./columns";
import { readDate } from "./dates";
import { readNumber } from "./numbers";

type Put<Row, Value> = (value: Value, row: Row) => Partial<Row>;

/** The study's limits, in characters. */
export const LONGEST = { name: 200, label: 500, text: 20_000 };

/** Text to compare by: without case, accents or doubled spaces. */
export function folded(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").replace(/\s+/g, " ").trim().toLowerCase();
}

export function within(text: string, longest: number): string {
  if (text.length > longest) throw new Refused(`It has ${text.length} characters, and the limit is ${longest}.`);
  if (/[^\P{Cc}\t\n\r]/u.test(text)) throw new Refused("Text may not hold control characters.");
  return text;
}

export function readName(text: string): string {
  if (/[`\t\n\r]/.test(text)) throw new Refused("A name may not hold backticks, tabs or line breaks.");
  return within(text, LONGEST.name).normalize("NFC");
}

export function textEditor<Row>(put: Put<Row, string>): Editor<Row> {
  return { kind: "text", write: (text, row) => put(within(text.replace(/\s*\n\s*/g, " "), LONGEST.label), row) };
}

export function linesEditor<Row>(put: Put<Row, string>): Editor<Row> {
  return {
    kind: "lines",
    write: (text, row) => put(within(text, LONGEST.text), row),
    explain: () => "Shift+Enter starts a new line.",
  };
}

export function numberEditor<Row>(put: Put<Row, number | null>): Editor<Row> {
  return { kind: "number", write: (text, row) => put(text ? readNumber(text) : null, row) };
}

const LONG_DATE = new Intl.DateTimeFormat("en-GB", { dateStyle: "full", timeZone: "UTC" });

export function dateEditor<Row>(put: Put<Row, string | null>): Editor<Row> {
  return {
    kind: "date",
    write: (text, row) => put(text ? readDate(text) : null, row),
    explain: (text) => (text ? LONG_DATE.format(new Date(readDate(text))) : "Such as 2026-12-31 or 31 Dec 2026."),
  };
}

/** `labels` gives each value's text. Either is understood, in any case. */
export function choiceEditor<Row, Value extends string>(
  labels: Record<Value, string>,
  put: Put<Row, Value | null>,
): Editor<Row> {
  const entries = Object.entries(labels) as [Value, string][];
  const known = new Map([
    ...entries.map(([value]) => [folded(value), value] as const),
    ...entries.map(([value, label]) => [folded(label), value] as const),
  ]);
  function read(text: string): Value {
    const value = entries.find(([, label]) => label === text)?.[0] ?? known.get(folded(text));
    if (value !== undefined) return value;
    const some = entries.slice(0, 8).map(([, label]) => label);
    throw new Refused(`“${text}” is not one of: ${some.join(", ")}${entries.length > some.length ? ", …" : "."}`);
  }
  return {
    kind: "choice",
    choices: () => entries.map(([, text]) => ({ text })),
    write: (text, row) => put(text ? read(text) : null, row),
  };
}
