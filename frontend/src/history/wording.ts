/** Changes in words. */
import type { Schemas } from "../api/client";
import { NOUNS } from "../api/rows";
import { counted, metres, words } from "../look/numbers";
import { type Difference, differences } from "./differences";

export type Change = Schemas["Change"];

/** Everything that has a history, by its collection. */
export const SUBJECTS: Record<string, string> = { project: "project", members: "member", runs: "run", ...NOUNS };

const VERBS = { create: "Added", update: "Changed", delete: "Deleted" };

function nounOf(collection: string): string {
  return SUBJECTS[collection] ?? collection.replaceAll("_", " ");
}

export function pluralOf(collection: string): string {
  return `${nounOf(collection).replace(/y$/, "ie")}s`;
}

/** The verb and the kind of thing, such as `Added section`. */
export function deedOf({ action, collection }: Change): string {
  if (collection === "runs") return action === "create" ? "Started run" : "Cancelled run";
  if (collection === "project" && action === "create") return "Made project";
  if (collection === "members" && action === "delete") return "Removed member";
  return `${VERBS[action]} ${nounOf(collection)}`;
}

/** The thing, as it was called then. `labelOf` names the input of a section value. */
export function thingOf({ collection, item, before, after }: Change, labelOf: (name: string) => string): string {
  const state = (after ?? before ?? {}) as Record<string, never>;
  const { label, input, section, category, start, end, user } = state as Partial<typeof state>;
  if (collection === "overrides") return `${labelOf(input ?? "")} in ${section}`;
  if (collection === "surface_strips") return `${category}, ${metres(Number(start))}–${metres(Number(end))} m`;
  if (collection === "members") return (user as Schemas["Person"] | undefined)?.name ?? item;
  return label ? `${label} (${item})` : item;
}

/** These are told by the thing's own name. */
const NAMING = ["name", "label", "user", "section", "input"];

/** What differs. For a row that came or went, the values that it had. */
export function detailsOf({ collection, before, after }: Change): Difference[] {
  if (collection === "runs") return [];
  if (before && after) return differences(before, after);
  const given = Object.entries(after ?? before ?? {}).filter(
    ([field, value]) => value !== false && !NAMING.includes(field),
  );
  return after ? differences({}, Object.fromEntries(given)) : differences(Object.fromEntries(given), {});
}

/** A large write in one line, such as `Added 3 sections, 10 events. Deleted 1 gate.` */
export function summaryOf(tallies: readonly Schemas["Tally"][]): string {
  const founding = tallies.some(({ collection, action }) => collection === "project" && action === "create");
  const rest = founding ? tallies.filter(({ collection }) => !["project", "members"].includes(collection)) : tallies;
  const sentences = [...Map.groupBy(rest, ({ action }) => action)].map(([action, group]) => {
    const things = group.map(({ collection, count }) => counted(count, nounOf(collection), pluralOf(collection)));
    return `${founding ? "made the project with" : VERBS[action]} ${things.join(", ")}.`;
  });
  return words(sentences.join(" "));
}
