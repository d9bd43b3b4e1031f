import { isComposed, quantityText } from "../editing/laws";
import { typed, words } from "../look/numbers";

export interface Difference {
  place: string;
  before: string;
  after: string;
}

type Fields = Record<string, unknown>;

function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !isComposed(value);
}

/** A list of named parts, such as an event tree's forks, by name. */
function byName(value: unknown): Fields | null {
  const named = Array.isArray(value) && value.every((part) => isFields(part) && "name" in part);
  return named ? Object.fromEntries(value.map((part) => [part.name, part])) : null;
}

export function valueText(value: unknown): string {
  if (value === null || value === undefined || value === "") return "–";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "number" || typeof value === "string") return typed(value);
  if (isComposed(value)) return quantityText(value);
  if (Array.isArray(value))
    return value.map((part) => (isFields(part) && part.name) || valueText(part)).join(", ") || "–";
  const given = Object.entries(value).filter(([, entry]) => entry !== null && entry !== "" && entry !== false);
  return given.map(([field, entry]) => `${field.replaceAll("_", " ")} ${valueText(entry)}`).join(", ") || "–";
}

/** What differs between two states of a row, down to the single value, in words. */
export function differences(before: Fields, after: Fields, path: string[] = [], ofNames = false): Difference[] {
  return Object.keys({ ...before, ...after }).flatMap((field) => {
    const [old, now] = [before[field], after[field]];
    const place = [...path, ofNames ? field : words(field)];
    if (isFields(old ?? {}) && isFields(now ?? {}) && (!ofNames || (old && now))) {
      return differences((old ?? {}) as Fields, (now ?? {}) as Fields, place);
    }
    const [oldParts, parts] = [byName(old), byName(now)];
    const within = oldParts && parts ? differences(oldParts, parts, place, true) : [];
    if (within.length > 0 || valueText(old) === valueText(now)) return within;
    return [{ place: place.join(" › "), before: valueText(old), after: valueText(now) }];
  });
}
