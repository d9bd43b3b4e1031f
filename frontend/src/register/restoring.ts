/** The edits that bring deleted risks back, with what went with them. */
import type { Schemas } from "../api/client";
import { asClasses } from "../risk/sides";
import type { WorkingCopy } from "../sync/copy";
import { creation, type Edit, restoration, update } from "../sync/edits";
import { nextReference, type Risk } from "./risks";

export type Deletion = Pick<Schemas["Change"], "revision" | "collection" | "row" | "before" | "after">;
type Copy = Pick<WorkingCopy, "risks" | "extra_columns" | "actions" | "triggers" | "failure_modes">;

/** Its words and its classes, which need nothing else in the project. */
function bare(risk: Risk): Risk {
  const judged = (side: Risk["likelihood"]) => (side?.kind === "class" ? side : null);
  return {
    ...risk,
    sections: [],
    chainage: null,
    likelihood: judged(risk.likelihood),
    likelihood_after: judged(risk.likelihood_after),
    consequence: asClasses(risk.consequence),
    consequence_after: asClasses(risk.consequence_after),
  };
}

/**
 * `together` holds the other changes of the deletions' revisions. A risk whose reference has been taken gets the next
 * one, and a column that has gone is added again for its cells.
 */
export function restorations(
  copy: Copy,
  deletions: readonly Deletion[],
  together: readonly Deletion[],
  stripped = false,
) {
  const [taken, columns] = [copy.risks, copy.extra_columns].map((rows) => new Set(rows.map(({ name }) => name)));
  const followers = Map.groupBy(together, ({ revision, before }) => `${revision} ${before?.risk}`);
  const [edits, renamed]: [Edit[], [string, string][]] = [[], []];
  let number = Number(nextReference([...copy.risks, ...deletions.map(({ before }) => before as Risk)]).slice(1));
  for (const { revision, row, before } of deletions) {
    const risk = before as Risk;
    const name = taken?.has(risk.name) ? `R${number++}` : risk.name;
    taken?.add(name);
    if (name !== risk.name) renamed.push([risk.name, name]);
    for (const heading of Object.keys(risk.extra).filter((each) => !columns?.has(each))) {
      columns?.add(heading);
      edits.push(creation("extra_columns", { name: heading }));
    }
    edits.push(restoration("risks", row, { ...(stripped ? bare(risk) : risk), name }));
    for (const { collection, row: id, before: was, after } of followers.get(`${revision} ${risk.name}`) ?? []) {
      if ((collection === "actions" || collection === "triggers") && !after) {
        const others = [
          ...copy[collection],
          ...edits.flatMap((edit) => (edit.action === "create" && edit.collection === collection ? [edit.values] : [])),
        ] as { name: string }[];
        const own = String(was?.name);
        const free = others.some((other) => other.name === own) ? nextReference(others, own.replace(/\d+$/, "")) : own;
        edits.push(restoration(collection, id, { ...was, name: free, risk: name }));
      }
      const line = collection === "failure_modes" && copy.failure_modes.find((each) => each.id === id);
      if (line && line.risk === null) edits.push(update("failure_modes", line, { risk: name }));
    }
  }
  return { edits, renamed };
}
