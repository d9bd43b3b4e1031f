/** Where a risk can happen, and its tags, as the text of one cell. */
import { shown } from "../../api/rows";
import { Refused } from "../../grid/columns";
import { folded } from "../../grid/fields";
import { readNumber } from "../../grid/numbers";
import { typed } from "../../look/numbers";
import type { Risk } from "../risks";

interface Named {
  name: string;
  label?: string;
}

const STATION = /^[A-Za-z]{0,3}\.? ?(\d{1,5}) ?\+ ?(\d{3}(?:[.,]\d+)?)$/;
const LONGEST_CHAINAGE = 1e8;

/** Semicolons part a list. Without any, commas do, unless the whole text is one known entry. */
export function readList(text: string, isKnown: (entry: string) => boolean): string[] {
  const parts = isKnown(text) ? [text] : text.split(/[;\n]/.test(text) ? /[;\n]/ : ",");
  return [...new Set(parts.map((part) => part.trim()).filter(Boolean))];
}

/** The name of the item that has this name, or is the only one with this label. */
function nameIn(items: readonly Named[], text: string): string | undefined {
  const alike = (each: Named) => [each.name, shown(each)].some((words) => folded(words) === folded(text));
  const found = items.some(({ name }) => name === text) ? [{ name: text }] : items.filter(alike);
  return found.length === 1 ? found[0]?.name : undefined;
}

function required(items: readonly Named[], text: string, noun: string): string {
  const name = nameIn(items, text);
  if (name === undefined) throw new Refused(`“${text}” is not the name of one ${noun} of the alignment.`);
  return name;
}

export function readSections(text: string, sections: readonly Named[]): string[] {
  const entries = readList(text, (entry) => nameIn(sections, entry) !== undefined);
  return [...new Set(entries.map((entry) => required(sections, entry, "section")))];
}

function readMetres(text: string): number {
  const [, kilometres, metres] = STATION.exec(text) ?? [];
  // What is left of "km" is the suffix for a thousand.
  const value = metres ? Number(kilometres + metres.replace(",", ".")) : readNumber(text.replace(/ ?m$/, ""));
  if (Math.abs(value) > LONGEST_CHAINAGE) throw new Refused(`“${text}” is too far to be a chainage.`);
  return value;
}

export function extentText(extent: Risk["chainage"]): string {
  if (!extent) return "";
  const { tube, start, end } = extent;
  return `${tube ? `${tube}: ` : ""}${typed(start)}${end === start ? "" : ` to ${typed(end)}`}`;
}

/** Reads `1400`, `1+400 to 1+650` or `North: 1400-1650`. */
export function readExtent(text: string, tubes: readonly Named[]): Risk["chainage"] {
  if (!text) return null;
  const colon = text.lastIndexOf(":");
  const tube = colon < 0 ? null : required(tubes, text.slice(0, colon).trim(), "tube");
  const ends = text.slice(colon + 1).split(/ to |[–—]|(?<=[\dm] ?)-/);
  const [start = 0, end = start] = ends.map((each) => readMetres(each.trim()));
  if (ends.length > 2) throw new Refused(`“${text}” is more than one stretch.`);
  if (end < start) throw new Refused(`“${text}” ends before it starts.`);
  return { tube, start, end };
}
