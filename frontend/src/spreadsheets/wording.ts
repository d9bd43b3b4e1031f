/** The import's settings, cells and counts in the user's words. */
import { counted, typed } from "../look/numbers";
import type { Preview } from "./registers";

/** By setting, what each of its values is called. */
export const ANSWERS = {
  date_order: { dmy: "Day, month, year", mdy: "Month, day, year", ymd: "Year, month, day" },
  decimal_mark: { ".": "Decimal point", ",": "Decimal comma" },
  read_as: { class: "Classes", number: "Amounts" },
  power_of_ten: { 0: "As written", 3: "Thousands", 6: "Millions", "-2": "Per cent" },
  point: { single: "One value", minimum: "The minimum", likely: "The likely value", maximum: "The maximum" },
  field: { title: "Yes", extra: "No" },
  existing: { update: "Update those risks", add: "Add them as new risks" },
  prefer: { mine: "The file’s values", theirs: "The project’s values" },
  scale: { cost: "Cost", delay: "Delay", people: "People", environment: "Environment" },
  three_points: { triangular: "Triangular", pert: "PERT" },
  rates: { 1: "Take the amounts as they are" },
};

export function answerLabel(setting: string, value: string | number): string {
  return (ANSWERS as Record<string, Record<string, string>>)[setting]?.[value] ?? String(value);
}

export function isQuantity(field: string): boolean {
  return /^(likelihood(_after)?\.value|consequence(_after)?\.damage\.|chainage\.(start|end))/.test(field);
}

const POINTS = /^(?:uniform|triangular|pert): minimum = ([^;]+)(?:; mode = ([^;]+))?; maximum = ([^;]+)$/;

/** A cell as an export writes it, with its numbers and its three points as they are typed in the register. */
export function cellText(field: string, text: string): string {
  if (!isQuantity(field) || text === "") return text;
  const number = (part: string) => (Number.isFinite(Number(part)) ? typed(Number(part)) : part);
  const [, low, likely, high] = POINTS.exec(text) ?? [];
  if (!low || !high) return number(text);
  return likely ? [low, likely, high].map(number).join(" / ") : `${number(low)} to ${number(high)}`;
}

export function summary({ counts, skipped }: Preview): string {
  const tally = { new: counts.added, changed: counts.updated, "the same": counts.same, skipped: skipped.length };
  const parts = Object.entries(tally).filter(([, count]) => count > 0);
  const rows = parts.reduce((sum, [, count]) => sum + count, 0);
  const told = parts.map(([state, count]) => counted(count, state, state)).join(", ");
  return rows > 0 ? `${counted(rows, "row")}: ${told}.` : "The sheet has no rows under its header.";
}
