import type { WorkingCopy } from "./copy";
import { deletion, type Edit, update } from "./edits";

/** Spells out what the server does to the rows that hang on a deleted one, so that undo brings them back too. */
export function withDependants(copy: WorkingCopy, edits: readonly Edit[]): Edit[] {
  const deletions = edits.filter((edit) => edit.action === "delete");
  if (deletions.length === 0) return [...edits];
  const gone = (...collections: string[]) =>
    new Set(deletions.filter((edit) => collections.includes(edit.collection)).map((edit) => edit.base.name));
  const [sections, inputs, events] = [gone("sections"), gone("events", "parameters"), gone("events")];
  const [risks, columns] = [gone("risks"), gone("extra_columns")];
  const models = gone("ground_models");
  const unclassed = (["boreholes", "faces"] as const).flatMap((collection) =>
    copy[collection]
      .filter((row) => Object.keys(row.found).some((name) => models.has(name)))
      .map((row) => update(collection, row, { found: without(row.found, models) })),
  );
  const nodes = gone("gates", "events", "parameters");
  const following = [
    ...copy.back_analyses
      .filter((row) => nodes.has(row.subject) || nodes.has(row.parameter))
      .map((row) =>
        update("back_analyses", row, {
          ...(nodes.has(row.subject) && { subject: null }),
          ...(nodes.has(row.parameter) && { parameter: null }),
        }),
      ),
    ...unclassed,
    ...copy.overrides
      .filter((row) => sections.has(row.section) || inputs.has(row.input))
      .map((row) => deletion("overrides", row)),
    ...copy.actions.filter((row) => risks.has(row.risk)).map((row) => deletion("actions", row)),
    ...copy.triggers.filter((row) => risks.has(row.risk)).map((row) => deletion("triggers", row)),
    ...copy.failure_modes
      .filter((row) => risks.has(row.risk) || events.has(row.event))
      .map((row) =>
        update("failure_modes", row, {
          ...(risks.has(row.risk) && { risk: null }),
          ...(events.has(row.event) && { event: null }),
        }),
      ),
    ...(columns.size > 0 ? copy.risks : [])
      .filter((row) => Object.keys(row.extra).some((name) => columns.has(name)))
      .map((row) => update("risks", row, { extra: without(row.extra, columns) })),
  ];
  const named = new Set(edits.map(({ collection, id }) => `${collection} ${id}`));
  return [...following.filter(({ collection, id }) => !named.has(`${collection} ${id}`)), ...edits];
}

function without<Entry>(entries: Record<string, Entry>, gone: Set<unknown>): Record<string, Entry> {
  return Object.fromEntries(Object.entries(entries).filter(([name]) => !gone.has(name)));
}
