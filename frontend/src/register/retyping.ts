import { outcomeOf, settled } from "../grid/writing";
import { type ExtraColumn, extraCell, extraColumn } from "./columns/extra";
import type { Risk } from "./risks";

/** What becomes of a column's cells under another kind: they are read as if pasted, and a refused one stays as it is. */
export function retyped(
  risks: readonly Risk[],
  column: Pick<ExtraColumn, "id" | "name" | "kind" | "choices">,
  answers: Record<string, number>,
) {
  const rows = column.kind === "text" ? [] : risks.filter((risk) => extraCell(risk, column.name));
  const block = rows.map((risk) => [extraCell(risk, column.name)]);
  // With no text of its own, no cell is passed over as unchanged.
  const columns = [{ ...extraColumn(column), text: () => "" }];
  const [entry, questions] = settled({ label: "", rows, columns, block }, answers);
  const { changed, refusals } = outcomeOf(entry);
  return { questions, changed, misfits: refusals.map(({ text }) => text) };
}
