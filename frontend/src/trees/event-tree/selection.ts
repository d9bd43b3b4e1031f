/** Where the user is in the picture, and where the arrow keys lead from there. */
import { shown } from "../../api/rows";
import { type Drawing, keyOf, type Row, routeOf, type Twig, twigsTo } from "./model/drawing";
import type { Question, Route, Shape, Step } from "./model/shape";

/** It holds names, and so outlasts an edit. */
export type Cursor =
  | { on: "tree" }
  | { on: "question"; name: string }
  | { on: "branch"; route: Route }
  | { on: "outcome"; key: string; measure: string };

export type Selection =
  | { on: "tree"; twig: null }
  | { on: "question"; twig: null; question: Question; column: number }
  | { on: "branch"; twig: Twig }
  | { on: "outcome"; twig: Twig; row: Row; index: number; measure: string };

export type Direction = "up" | "down" | "left" | "right";

export const START = { on: "tree", twig: null } as const;

export function onBranch(twig: Twig | null | undefined): Cursor {
  return twig ? { on: "branch", route: routeOf(twig) } : START;
}

/** What the cursor points at, or else the nearest thing to it that is still there. */
export function selectionAt(drawing: Drawing, cursor: Cursor): Selection {
  if (cursor.on === "tree") return START;
  if (cursor.on === "question") {
    const column = drawing.heads.findIndex((head) => head?.name === cursor.name);
    const question = drawing.heads[column];
    return question ? { on: "question", twig: null, question, column } : START;
  }
  if (cursor.on === "outcome") {
    const index = drawing.rows.findIndex(({ key }) => key === cursor.key);
    const row = drawing.rows[index];
    if (row) return { on: "outcome", twig: row.end, row, index, measure: cursor.measure };
  }
  const route = cursor.on === "branch" ? cursor.route : cursor.key.split("`");
  const twig = route.map((_, index) => drawing.twigs.get(keyOf(route.slice(0, index + 1)))).findLast(Boolean);
  return twig ? { on: "branch", twig } : START;
}

/** The first branch in this column, looking from a row upwards or downwards. */
export function inColumn({ rows }: Drawing, column: number, from = 0, step = 1): Twig | undefined {
  for (let index = from; rows[index]; index += step) {
    const twig = twigsTo(rows[index]?.end ?? null).find((each) => each.column === column);
    if (twig) return twig;
  }
  return undefined;
}

/** `measures` are the names of the table's columns. `stride` is how many rows to go. */
export function neighbour(
  drawing: Drawing,
  measures: readonly string[],
  from: Selection,
  direction: Direction,
  stride = 1,
): Cursor | undefined {
  const { heads, rows } = drawing;
  const head = (question: Question | null | undefined): Cursor | undefined =>
    question ? { on: "question", name: question.name } : undefined;
  const branch = (twig: Twig | undefined) => twig && onBranch(twig);
  const within = (index: number) => Math.max(0, Math.min(rows.length - 1, index));
  function cell(index: number, measure: string | undefined): Cursor | undefined {
    const key = rows[within(index)]?.key;
    return key === undefined || !measure ? undefined : { on: "outcome", key, measure };
  }
  const onward = (twig: Twig | null) => twigsTo(rows[twig?.row ?? 0]?.end ?? null)[(twig?.depth ?? -1) + 1];
  switch (from.on) {
    case "tree":
      return direction === "left"
        ? undefined
        : (direction !== "up" && branch(onward(null))) || head(heads.find(Boolean));
    case "question":
      return {
        up: undefined,
        down: branch(inColumn(drawing, from.column)),
        left: head(heads.slice(0, from.column).findLast(Boolean)) ?? START,
        right: head(heads.slice(from.column + 1).find(Boolean)),
      }[direction];
    case "branch": {
      const { twig } = from;
      if (direction === "left") return onBranch(twig.parent);
      if (direction === "right") return branch(onward(twig)) ?? cell(twig.row, measures[0]);
      if (direction === "down")
        return branch(inColumn(drawing, twig.column, within(twig.row + Math.max(twig.rows, stride))));
      const above = twig.row > 0 ? inColumn(drawing, twig.column, within(twig.row - stride), -1) : undefined;
      return branch(above) ?? head(heads[twig.column]);
    }
    case "outcome": {
      const position = measures.indexOf(from.measure);
      return {
        up: cell(from.index - stride, from.measure),
        down: cell(from.index + stride, from.measure),
        left: cell(from.index, measures[position - 1]) ?? onBranch(from.twig),
        right: cell(from.index, measures[position + 1]),
      }[direction];
    }
  }
}

/** How comments and presence name a question or a branch. */
export function partOf(thing: Question | Step): string {
  return "fork" in thing ? `branch:${thing.fork.name}/${thing.branch.name}` : `question:${thing.name}`;
}

export function selectedPart(selection: Selection): string | undefined {
  return selection.on === "tree"
    ? undefined
    : partOf(selection.on === "question" ? selection.question : selection.twig);
}

/** Such as `Harms people? Yes`. */
export function stepText({ questions }: Shape, { fork, branch }: Step): string {
  const asked = shown(questions.find(({ name }) => name === fork.question) ?? fork);
  return `${asked}${/[?？:;؟]$/.test(asked) ? "" : ":"} ${shown(branch)}`;
}

/** Such as `Yes › No › Road`. */
export function answersText(steps: readonly Pick<Step, "branch">[]): string {
  return steps.map(({ branch }) => shown(branch)).join(" › ");
}
