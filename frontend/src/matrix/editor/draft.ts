import type { Schemas } from "../../api/client";
import { CONSEQUENCE_SCALES, type ConsequenceScale } from "../../register/classes";
import type { MatrixCell } from "../arrangement";

export type ScaleName = "likelihood" | ConsequenceScale;

export const SCALE_NAMES: readonly ScaleName[] = ["likelihood", ...CONSEQUENCE_SCALES];
export const CLASSES = { fewest: 3, most: 10 };
export const LEVELS = { fewest: 2, most: 10 };

export interface DraftClass {
  name: string;
  description: string;
  /** Its lower bound, which is text once the user has typed in it. The lowest class's plays no part. */
  from: number | string;
}

export interface DraftScale {
  classes: DraftClass[];
  illustrative: boolean;
}

export type DraftLevel = Schemas["Level"] & { id: number };

/** A matrix while it is edited. Its cells hold the levels' ids, so that a level can be renamed or moved. */
export interface Draft extends Record<ScaleName, DraftScale> {
  basis: Schemas["Matrix"]["basis"];
  levels: DraftLevel[];
  cells: number[][];
  illustrative: boolean;
}

function eachScale<Value>(make: (scale: ScaleName) => Value): Record<ScaleName, Value> {
  return Object.fromEntries(SCALE_NAMES.map((scale) => [scale, make(scale)])) as Record<ScaleName, Value>;
}

export function draftOf(matrix: Schemas["Matrix"]): Draft {
  return {
    ...matrix,
    ...eachScale((scale) => {
      const { classes, bounds, descriptions, illustrative } = matrix[scale];
      const parts = (index: number) => ({ description: descriptions[index] ?? "", from: bounds[index - 1] ?? 0 });
      return { classes: classes.map((name, index) => ({ name, ...parts(index) })), illustrative };
    }),
    levels: matrix.levels.map((level, id) => ({ ...level, id })),
    cells: matrix.cells.map((row) => row.map((cell) => matrix.levels.findIndex(({ name }) => name === cell))),
  };
}

/** Typed bounds go as they are: the server reads them. */
export function matrixOf(draft: Draft): Schemas["MatrixRequest"] {
  return {
    ...draft,
    ...eachScale((scale) => {
      const { classes, illustrative } = draft[scale];
      const descriptions = classes.map(({ description }) => description);
      return {
        classes: classes.map(({ name }) => name),
        bounds: classes.slice(1).map(({ from }) => from),
        descriptions: descriptions.some(Boolean) ? descriptions : [],
        illustrative,
      };
    }),
    levels: draft.levels.map(({ name, colour }) => ({ name, colour })),
    cells: draft.cells.map((row) => row.map((cell) => draft.levels.find(({ id }) => id === cell)?.name ?? "")),
  };
}

/** A row of the matrix is a class of likelihood. A column is a class of all four consequence scales. */
function reshaped(
  draft: Draft,
  scale: ScaleName,
  ofClasses: (classes: DraftClass[]) => DraftClass[],
  ofLine: <Entry>(line: Entry[]) => Entry[],
): Draft {
  const isRow = scale === "likelihood";
  return {
    ...draft,
    ...eachScale((each) =>
      (each === "likelihood") === isRow ? { ...draft[each], classes: ofClasses(draft[each].classes) } : draft[each],
    ),
    cells: isRow ? ofLine(draft.cells) : draft.cells.map(ofLine),
  };
}

function freeName(stem: string, taken: readonly { name: string }[], number = 1): string {
  const name = number > 1 ? `${stem} ${number}` : stem;
  return taken.some((each) => each.name.toLowerCase() === name.toLowerCase())
    ? freeName(stem, taken, number + 1)
    : name;
}

/** A round bound to start from, which splits a class. Beside a typed one it is left to the user. */
function splitting(low: DraftClass["from"] | undefined, high: DraftClass["from"] | undefined): DraftClass["from"] {
  if (typeof low === "string" || typeof high === "string") return "";
  const middle = low && high ? Math.sqrt(low * high) : low ? low * 10 : (high ?? 10) / 10;
  const roundings = [1, 2, 3, 15].map((digits) => Number(middle.toPrecision(digits)));
  return roundings.find((bound) => bound > (low ?? 0) && bound < (high ?? Number.POSITIVE_INFINITY)) ?? "";
}

/** Splits a class in two, with the new one at `index`. It starts with the cells of the one that it came from. */
export function withClassAt(draft: Draft, scale: ScaleName, index: number): Draft {
  const source = Math.max(index - 1, 0);
  return reshaped(
    draft,
    scale,
    (classes) => {
      const from = splitting(source > 0 ? classes[source]?.from : undefined, classes[source + 1]?.from);
      const longer = classes.toSpliced(index, 0, { name: freeName("New class", classes), description: "", from: 0 });
      return longer.map((each, place) => (place === source + 1 ? { ...each, from } : each));
    },
    (line) => line.toSpliced(index, 0, ...line.slice(source, source + 1)),
  );
}

/** Its values go to the class above, so that nothing is rated lower unasked. The highest's go to the one below. */
export function withoutClass(draft: Draft, scale: ScaleName, index: number): Draft {
  return reshaped(
    draft,
    scale,
    (classes) =>
      classes
        .map((each, place) => (place === index + 1 ? { ...each, from: classes[index]?.from ?? 0 } : each))
        .toSpliced(index, 1),
    (line) => line.toSpliced(index, 1),
  );
}

export function withLevel(draft: Draft): Draft {
  const id = Math.max(...draft.levels.map((level) => level.id)) + 1;
  return { ...draft, levels: [...draft.levels, { id, name: freeName("New level", draft.levels), colour: "#b3453a" }] };
}

/** Its cells take the level above, or the one below if it is the highest. */
export function withoutLevel(draft: Draft, index: number): Draft {
  const [gone, heir] = [draft.levels[index], draft.levels[index + 1] ?? draft.levels[index - 1]];
  const cells = draft.cells.map((row) => row.map((id) => (id === gone?.id ? (heir?.id ?? id) : id)));
  return { ...draft, cells, levels: draft.levels.toSpliced(index, 1) };
}

/** Exchanges a level with the one above it. Their cells stay theirs. */
export function withLevelRaised(draft: Draft, index: number): Draft {
  return { ...draft, levels: draft.levels.toSpliced(index, 2, ...draft.levels.slice(index, index + 2).toReversed()) };
}

export function painted(draft: Draft, { likelihood, consequence }: MatrixCell, level: number): Draft {
  const cells = draft.cells.map((row, index) => (index === likelihood - 1 ? row.with(consequence - 1, level) : row));
  return { ...draft, cells };
}

/** Whether a cell has a lower level than its less likely or its milder neighbour. */
export function isBelowMilder({ cells, levels }: Draft, { likelihood, consequence }: MatrixCell): boolean {
  const rank = (row: number, column: number) => levels.findIndex(({ id }) => id === cells[row - 1]?.[column - 1]);
  return rank(likelihood, consequence) < Math.max(rank(likelihood - 1, consequence), rank(likelihood, consequence - 1));
}
