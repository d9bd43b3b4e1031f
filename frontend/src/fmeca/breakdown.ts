/** The system breakdown as a tree, and the edits that change its shape. */
import { type Rows, shown } from "../api/rows";
import { deletion, type Edit, update } from "../sync/edits";
import type { Line } from "./lines";

export type Element = Rows["elements"];

export interface Entry {
  element: Element;
  /** The names of the elements above it, from the top. */
  above: string[];
  /** The titles from the top down to its own. */
  path: string;
  hasParts: boolean;
}

/** Each element followed by its parts. One whose parent is unknown, as it is during a rename, stands at the top. */
export function outline(elements: readonly Element[]): Entry[] {
  const names = new Set(elements.map(({ name }) => name));
  const parts = Map.groupBy(elements, ({ parent }) => (parent !== null && names.has(parent) ? parent : null));
  const entriesUnder = (parent?: Entry): Entry[] =>
    (parts.get(parent?.element.name ?? null) ?? []).map((element) => ({
      element,
      above: parent ? [...parent.above, parent.element.name] : [],
      path: parent ? `${parent.path} › ${shown(element)}` : shown(element),
      hasParts: parts.has(element.name),
    }));
  const [entries, waiting]: [Entry[], Entry[]] = [[], entriesUnder().reverse()];
  for (let entry = waiting.pop(); entry; entry = waiting.pop()) {
    entries.push(entry);
    waiting.push(...entriesUnder(entry).reverse());
  }
  return entries;
}

/** The names of an element and of all below it. */
export function within(entries: readonly Entry[], name: string): Set<string> {
  const inside = entries.filter(({ element, above }) => element.name === name || above.includes(name));
  return new Set(inside.map(({ element }) => element.name));
}

export function elementChoices(entries: readonly Entry[]): { value: string; label: string }[] {
  return entries.map(({ element, path }) => ({ value: element.name, label: path }));
}

/** Its parts and its lines pass to the element above it, so that nothing else is lost. */
export function removal(element: Element, elements: readonly Element[], lines: readonly Line[]): Edit[] {
  const { name, parent } = element;
  return [
    ...elements.filter((part) => part.parent === name).map((part) => update("elements", part, { parent })),
    ...lines.filter((line) => line.element === name).map((line) => update("failure_modes", line, { element: parent })),
    deletion("elements", element),
  ];
}
