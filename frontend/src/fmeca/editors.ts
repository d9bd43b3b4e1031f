/** How the worksheet's own kinds of cell are typed into. */
import { shown } from "../api/rows";
import { type Editor, Refused } from "../grid/columns";
import { folded, numberEditor, readName } from "../grid/fields";
import type { Entry } from "./breakdown";
import type { Line } from "./lines";
import { type RankField, type RankTables, rankWords } from "./ranks";

export function referenceEditor(lines: readonly Line[]): Editor<Line> {
  const ids = new Map(lines.map(({ name, id }) => [name, id]));
  function write(text: string, line: Line) {
    const name = readName(text);
    if (!name) throw new Refused("A line needs a reference.");
    if ((ids.get(name) ?? line.id) !== line.id) throw new Refused(`Another line has the reference “${name}”.`);
    return { name };
  }
  return { kind: "text", unique: true, write };
}

/** It takes a whole path, or a title that only one element has. */
export function elementEditor(entries: readonly Entry[]): Editor<Line> {
  const byPath = Map.groupBy(entries, ({ path }) => folded(path));
  const byTitle = Map.groupBy(entries, ({ element }) => folded(shown(element)));
  function write(text: string) {
    if (!text) return { element: null };
    const [found, other] = byPath.get(folded(text))?.slice(0, 1) ?? byTitle.get(folded(text)) ?? [];
    if (!found) throw new Refused(`The system breakdown has no “${text}”. Add the element there first.`);
    if (other) throw new Refused(`“${text}” may be “${found.path}” or “${other.path}”. Write the whole path.`);
    return { element: found.element.name };
  }
  return { kind: "choice", choices: () => entries.map(({ path }) => ({ text: path })), write };
}

const EMPTY: Record<RankField, string> = {
  severity: "The worst effect on the system.",
  occurrence: "Left empty, it follows the failure rate.",
  detection: "The higher the rank, the lower the chance that the failure is found in time.",
};

export function rankEditor(field: RankField, tables: RankTables): Editor<Line> {
  const ranks = rankWords(tables, field);
  function read(text: string) {
    const found = ranks[Number(/^(\d\d?)(?:\s*[-–:(]?\s*\p{L}\D*)?$/u.exec(text)?.[1]) - 1];
    if (!found) throw new Refused(`“${text}” is not a rank from 1 to 10.`);
    return found;
  }
  return {
    // Not a choice, which would complete a mistyped 0 to 10.
    kind: "text",
    choices: () =>
      ranks.map(({ rank, name, meaning }) => ({
        text: String(rank),
        note: field === "occurrence" ? `${name}. ${meaning}` : name,
      })),
    explain: (text) => (text ? read(text).meaning : EMPTY[field]),
    write: (text) => ({ [field]: text ? read(text).rank : null }),
  };
}

export const RATE_EDITOR: Editor<Line> = {
  ...numberEditor<Line>((failure_rate) => {
    if (failure_rate !== null && failure_rate < 0) throw new Refused("A failure rate cannot be negative.");
    return { failure_rate };
  }),
  explain: () => "Failures an hour, such as 2e-5. One a year is 1.14e-4.",
};

/** It takes the name of a risk or an event, which the choices show beside its label. */
export function linkEditor(field: "risk" | "event", targets: readonly { name: string; label: string }[]): Editor<Line> {
  return {
    kind: "choice",
    choices: () => targets.map(({ name, label }) => ({ text: name, note: label })),
    explain: () => `To make a new ${field} from this line, open the line.`,
    write(text) {
      if (text && !targets.some(({ name }) => name === text)) throw new Refused(`There is no ${field} “${text}”.`);
      return { [field]: text || null };
    },
  };
}
