import type { Schemas } from "../api/client";
import type { WorkingCopy } from "../sync/copy";
import { type Edit, restoration } from "../sync/edits";

type Change = Pick<Schemas["Change"], "revision" | "collection" | "row" | "before" | "after">;

/**
 * A gate's inputs as they were after a revision, by their names of today, and the edits that bring back those which
 * have been deleted since, with all that was under them. `later` holds the changes since, oldest first.
 */
export function revivedInputs(
  copy: WorkingCopy,
  inputs: readonly string[],
  revision: number,
  later: readonly Change[],
) {
  const ofNodes = later.filter(({ collection }) => collection === "gates" || collection === "events");
  const byOldName = Map.groupBy(ofNodes, ({ before }) => before?.name);
  const newest = new Map(ofNodes.map((change) => [`${change.collection}${change.row}`, change]));
  const present = new Set([...copy.gates, ...copy.events].map(({ name }) => name));
  const sections = new Set(copy.sections.map(({ name }) => name));
  const edits: Edit[] = [];

  function revive(name: string, since: number): string {
    const next = byOldName.get(name)?.find((change) => change.revision > since);
    const last = next && newest.get(`${next.collection}${next.row}`);
    if (!last?.before || last.after) return String(last?.after?.name ?? name);
    const row = last.before as { name: string; inputs?: string[] };
    if (present.has(row.name)) return row.name; // It is back already, or is now a gate where it was an event.
    present.add(row.name);
    const under = row.inputs && { inputs: row.inputs.map((input) => revive(input, last.revision - 1)) };
    edits.push(restoration(last.collection as "gates" | "events", last.row, { ...row, ...under }));
    for (const { collection, revision: at, row: id, before, after } of later) {
      const wentWithIt = at === last.revision && collection === "overrides" && !after && before?.input === row.name;
      if (wentWithIt && sections.has(String(before.section))) edits.push(restoration(collection, id, before));
    }
    return row.name;
  }

  return { inputs: inputs.map((name) => revive(name, revision)), edits };
}
