/** Changes in words. */
import type { Schemas } from "../api/client";
import { NOUNS } from "../api/rows";
import { counted, metres, words } from "../look/numbers";
import { type Difference, differences } from "./differences";
import { inWords, type NameOf } from "./phrases";

export type Change = Schemas["Change"];

/** Everything that has a history, by its collection. */
export const SUBJECTS: Record<string, string> = {
  project: "project",
  members: "member",
  invitations: "invitation",
  rounds: "expert round",
  runs: "run",
  threads: "comment",
  attachments: "file",
  flags: "flag",
  baselines: "baseline",
  review_questions: "review question",
  review_replies: "review reply",
  decisions: "decision",
  face_assessments: "face assessment",
  ...NOUNS,
};

const VERBS = { create: "Added", update: "Changed", delete: "Deleted" };
const REVIEW_DEEDS: Record<string, string> = {
  baselines: "Issued baseline",
  review_questions: "Asked about",
  review_replies: "Replied about",
  decisions: "Decided on baseline",
};

function nounOf(collection: string): string {
  return SUBJECTS[collection] ?? collection.replaceAll("_", " ");
}

export function pluralOf(collection: string): string {
  return `${nounOf(collection).replace(/y$/, "ie")}s`;
}

/** The verb and the kind of thing, such as `Added section`. */
export function deedOf({ action, collection, fields, after }: Change): string {
  if (collection === "threads") {
    if (fields.includes("comments")) return "Commented on";
    return after?.resolved ? "Resolved a thread on" : "Reopened a thread on";
  }
  if (collection === "flags") {
    if (action === "create") return "Flagged risk";
    return after?.cleared ? "Cleared a flag on risk" : "Reworded a flag on risk";
  }
  if (collection in REVIEW_DEEDS) return REVIEW_DEEDS[collection] as string;
  if (collection === "attachments") return action === "create" ? "Attached file" : "Removed file";
  if (collection === "runs") return action === "create" ? "Started run" : "Cancelled run";
  if (collection === "project" && action === "create") return "Made project";
  if (collection === "members" && action === "delete") return "Removed member";
  return `${VERBS[action]} ${nounOf(collection)}`;
}

/** The thing, as it was called then. `labelOf` names an input or a surface category. */
export function thingOf({ collection, item, before, after }: Change, labelOf: (name: string) => string): string {
  const state = after ?? before ?? {};
  const { label, input, section, category, start, end } = state as Record<string, string | undefined>;
  if (collection === "overrides") return `${labelOf(input ?? "")} in ${section}`;
  if (collection === "surface_strips")
    return `${labelOf(category ?? "")}, ${metres(Number(start))}–${metres(Number(end))} m`;
  if (collection === "members") return (state.user as Schemas["Person"] | undefined)?.name ?? item;
  return label ? `${label} (${item})` : item;
}

/** The comment that a change adds, or what its flag says. */
export function commentOf({ collection, fields, after }: Change): string | undefined {
  if (collection === "flags") {
    const { title, message, cleared } = after as Schemas["Flag"];
    return `${title}. ${cleared?.reason ?? message}`;
  }
  const thread = collection === "threads" && fields.includes("comments") ? (after as Schemas["Thread"]) : undefined;
  return thread?.comments.at(-1)?.text;
}

/** These are told by the thing's own name. */
const NAMING = ["name", "label", "reference", "title", "user", "section", "input"];

/** What differs. For a row that came or went, the values that it had. */
export function detailsOf({ collection, ...change }: Change, nameOf: NameOf): Difference[] {
  if (collection === "runs" || collection === "threads") return [];
  const states = [change.before, change.after];
  const [before, after] = states.map((state) => state && inWords(collection, state, nameOf, !states.every(Boolean)));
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
