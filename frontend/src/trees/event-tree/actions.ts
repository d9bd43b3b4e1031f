/** Everything that the event-tree editor can do, with its keys. */
import { placeOf } from "../../problems/places";
import { type Action, inGroup } from "../editor/actions";
import type { Prompt } from "../editor/prompt";
import type { Editor } from "./editor";
import { askNext, bySurface, leadOn, moveBranch, removeBranch, setOdds, skipFork, unasked } from "./model/branches";
import { routeOf } from "./model/drawing";
import { swapQuestions } from "./model/reordering";
import { quoted, type Route, type Shape } from "./model/shape";
import { sharedAfter, splitAfter, splitAlong } from "./model/sharing";
import * as prompts from "./prompts";
import { type Cursor, type Direction, neighbour, onBranch, START, stepText } from "./selection";

const PAGE_ROWS = 12;

/** The probability of the selected branch, or the damage in the selected cell. */
export function valuePrompt(editor: Editor): Prompt | undefined {
  const { selection, measures } = editor;
  if (selection.on === "branch") return prompts.branchOdds(editor, selection.twig);
  if (selection.on !== "outcome") return undefined;
  const kind = measures.find(({ name }) => name === selection.measure)?.enters;
  return kind && prompts.outcomeDamage(editor, selection.twig, kind);
}

/** Changes the tree at the selected branch. */
function atSelection({ tree, selection: { twig }, attempt }: Editor) {
  return (verb: string, edit: (shape: Shape, route: Route) => Shape, cursor?: Cursor) =>
    twig
      ? () => attempt(() => ({ label: `${verb} “${stepText(tree, twig)}”`, shape: edit(tree, routeOf(twig)), cursor }))
      : undefined;
}

export function editActions(editor: Editor, toDamages: () => void): Action[] {
  const { tree, copy, drawing, selection, canEdit, attempt, setPrompt } = editor;
  const asking = (prompt: Prompt | false | null | undefined) => (prompt ? () => setPrompt(prompt) : undefined);
  const twig = selection.on === "branch" ? selection.twig : null;
  const editing: ReturnType<typeof atSelection> = (...how) => (twig ? atSelection(editor)(...how) : undefined);
  const column = selection.on === "question" ? selection.column : twig?.column;
  const question = drawing.heads[column ?? -1];
  const heading = selection.on === "question" && selection.question;
  const turn = tree.questions.findIndex(({ name }) => name === question?.name);
  const swapping = (index: number) =>
    !!question &&
    index >= 0 &&
    index < tree.questions.length - 1 &&
    (() =>
      attempt(() => ({
        label: `Move ${quoted(question)}`,
        shape: swapQuestions(tree, index),
        cursor: { on: "question", name: question.name },
      })));
  const surfaced = heading ? tree.forks.filter((fork) => fork.question === heading.name) : twig ? [twig.fork] : [];
  const surfacing = () =>
    attempt(() => ({
      label: "Branch by the surface",
      shape: surfaced.reduce<Shape>((shape, { name }) => bySurface(shape, name, copy.surface_categories), tree),
      cursor: question ? { on: "question", name: question.name } : undefined,
    }));
  const value = valuePrompt(editor);
  const naming = twig ? prompts.branchLabel(editor, twig) : heading && prompts.questionLabel(editor, heading);
  const place = twig?.fork.branches.indexOf(twig.branch) ?? 0;
  const sibling = twig?.fork.branches[place > 0 ? place - 1 : 1];
  const besideIt: Cursor = { on: "branch", route: [...routeOf(twig?.parent ?? null), sibling?.name ?? ""] };
  return [
    ...inGroup("Add", canEdit, [
      {
        label: "Add a question",
        keys: ["q"],
        run: asking(prompts.newQuestion(editor, column === undefined ? drawing.heads.length : column + 1)),
      },
      { label: "Add a question before it", keys: ["shift+q"], run: asking(prompts.newQuestion(editor, column ?? 0)) },
      { label: "Add a branch", keys: ["b"], run: asking(twig && prompts.newBranch(editor, twig)) },
      { label: "Branch by surface category", keys: ["s"], run: surfaced.length > 0 && surfacing },
    ]),
    ...inGroup("Change", canEdit, [
      { label: "Rename", keys: ["Enter", "F2"], run: asking(naming) },
      { label: "Type its probability", keys: ["v", "="], run: asking(twig && value) },
      {
        label: "Let it take the rest",
        keys: ["r"],
        run: !twig?.branch.rest && editing("Give the rest to", (...at) => setOdds(...at, { rest: true })),
      },
      { label: "Enter its damages", keys: ["d"], run: !!selection.twig && toDamages },
      { label: "Type a damage in the table", keys: ["Enter", "v", "=", "F2"], run: asking(!twig && value) },
      {
        label: "Delete",
        keys: ["Delete", "Backspace"],
        run: heading
          ? () => setPrompt(prompts.questionRemoval(editor, heading))
          : editing("Delete", removeBranch, besideIt),
      },
    ]),
    ...inGroup("Move", canEdit, [
      { label: "Ask the question earlier", keys: ["alt+ArrowLeft"], run: swapping(turn - 1) },
      { label: "Ask the question later", keys: ["alt+ArrowRight"], run: swapping(turn) },
      {
        label: "Move the branch up",
        keys: ["alt+ArrowUp"],
        run: place > 0 && editing("Move", (...at) => moveBranch(...at, -1)),
      },
      {
        label: "Move the branch down",
        keys: ["alt+ArrowDown"],
        run: twig?.branch !== twig?.fork.branches.at(-1) && editing("Move", (...at) => moveBranch(...at, 1)),
      },
    ]),
  ];
}

export function pathActions(editor: Editor): Action[] {
  const { tree, copy, selection, canEdit, attempt, setPrompt } = editor;
  const [{ twig }, editing] = [selection, atSelection(editor)];
  const { next, continues_in } = twig?.branch ?? {};
  const route = routeOf(twig);
  const toAsk = selection.on !== "question" && unasked(tree, route);
  const hasOthers = tree.forks.some((fork) => fork !== twig?.fork && fork.question === twig?.fork.question);
  return [
    ...inGroup("Path", canEdit, [
      {
        label: "End the path here",
        keys: ["e"],
        run: !!(next || continues_in) && editing("End the path after", (...at) => leadOn(...at, {})),
      },
      {
        label: "Continue with the next question",
        keys: ["c"],
        run: !!toAsk && (() => attempt(() => ({ label: `Ask ${quoted(toAsk)}`, shape: askNext(tree, route) }))),
      },
      {
        label: "Skip the question here",
        keys: ["k"],
        run: editing("Skip the fork of", skipFork, onBranch(twig?.parent)),
      },
      {
        label: "Lead into another event tree",
        keys: ["l"],
        run: !!twig && copy.event_trees.length > 1 && (() => setPrompt(prompts.followingTree(editor, twig))),
      },
      {
        label: "Name the path's end",
        keys: ["n"],
        run: !!twig && !next && !continues_in && (() => setPrompt(prompts.endName(editor, twig))),
      },
    ]),
    ...inGroup("Shared forks", canEdit, [
      {
        label: "Give this path its own fork",
        keys: ["o"],
        run: !!twig && prompts.placesOf(editor, twig) > 1 && editing("Split the fork of", splitAlong),
      },
      {
        label: "Give it its own forks from here on",
        keys: ["shift+o"],
        run: !!next && sharedAfter(tree, route).length > 0 && editing("Split all after", splitAfter),
      },
      {
        label: "Share another path's fork",
        keys: ["u"],
        run: !!twig && hasOthers && (() => setPrompt(prompts.sharedFork(editor, twig))),
      },
    ]),
  ];
}

export function walkActions({ drawing, measures, selection, select }: Editor): Action[] {
  const names = measures.map(({ name }) => name);
  const step = (direction: Direction, stride?: number) => () => {
    const next = neighbour(drawing, names, selection, direction, stride);
    if (next) select(next);
  };
  const row = selection.on === "outcome" ? selection.row : drawing.rows[selection.twig?.row ?? 0];
  return inGroup("Select", true, [
    { label: "Up", keys: ["ArrowUp"], run: step("up") },
    { label: "Down", keys: ["ArrowDown"], run: step("down") },
    { label: "Left", keys: ["ArrowLeft"], run: step("left") },
    { label: "Right", keys: ["ArrowRight"], run: step("right") },
    { label: "A page up", keys: ["PageUp"], run: step("up", PAGE_ROWS) },
    { label: "A page down", keys: ["PageDown"], run: step("down", PAGE_ROWS) },
    { label: "The start", keys: ["Home"], run: () => select(START) },
    {
      label: "The outcome in the table",
      keys: ["End", "t"],
      run: row && (() => select({ on: "outcome", key: row.key, measure: "probability" })),
    },
  ]);
}

export function linkActions({ project, selection }: Editor, go: (address: string) => void): Action[] {
  const { top, continues_in } = selection.twig?.branch ?? {};
  return inGroup("Go to", true, [
    { label: "Open its fault tree", keys: ["j"], run: !!top && (() => go(placeOf(project, "gates", top))) },
    {
      label: "Open the event tree that follows",
      keys: ["shift+j", "j"],
      run: !!continues_in && (() => go(placeOf(project, "event_trees", continues_in))),
    },
  ]);
}
