/** What each key asks for. A prompt edits the tree as it was when typing began, so a colleague's change is noticed. */
import { shown } from "../../api/rows";
import { DAMAGE_NAMES, type Damage, damageLabel } from "../../editing/DamageFields";
import { isComposed, quantityText, referenceTo } from "../../editing/laws";
import { counted } from "../../look/numbers";
import type { Offer, Prompt } from "../editor/prompt";
import { Refused } from "../editor/refusal";
import { matching } from "../fault-tree/model/search";
import type { Editor } from "./editor";
import { addBranch, leadOn, setBranch, setDamage, setOdds } from "./model/branches";
import { firstRoutes } from "./model/columns";
import { routeOf, type Twig, twigsTo } from "./model/drawing";
import { namedAmong } from "./model/naming";
import { addQuestion, answering, answersTo, relabelQuestion, removeQuestion, YES_OR_NO } from "./model/questions";
import {
  type Fork,
  type Odds,
  onwardOf,
  print,
  type Question,
  quoted,
  type Route,
  type Shape,
  stepsAlong,
} from "./model/shape";
import { areAlike, share, splitAlong, standIns } from "./model/sharing";
import { isNamedBy, readLine, readOdds, sourcesFor, typedOdds } from "./model/typing";
import { answersText, START, stepText } from "./selection";

const OFFERED = 7;

export function placesOf({ drawing }: Editor, { fork }: Twig): number {
  return drawing.places.get(fork.name) ?? 1;
}

/** The parts of a prompt that edits a branch's fork, at all its places or at this one. */
function atBranch<Value>(
  editor: Editor,
  twig: Twig,
  verb: string,
  edit: (shape: Shape, route: Route, text: string, chosen: Value | undefined) => Shape,
): Pick<Prompt<Value>, "reach" | "finish"> {
  const [{ tree }, route, places] = [editor, routeOf(twig), placesOf(editor, twig)];
  return {
    reach: places > 1 ? `This fork stands at ${places} places, and all change.` : undefined,
    finish(text, chosen, hereOnly) {
      const shape = edit(hereOnly ? splitAlong(tree, route) : tree, route, text, chosen);
      editor.change({ label: `${verb} “${stepText(tree, twig)}”`, shape });
    },
  };
}

function containing<Value>(offers: Offer<Value>[], text: string): Offer<Value>[] {
  return offers.filter(({ label }) => label.toLowerCase().includes(text.toLowerCase())).slice(0, OFFERED);
}

function required(text: string): string {
  if (!text) throw new Refused("Type something, or press Esc.");
  return text;
}

export function newQuestion(editor: Editor, column: number): Prompt {
  const { tree, copy } = editor;
  return {
    label: "New question",
    hint: "Yes or No, unless answers follow: Ground? [Rock, Clay, Sand]. A probability may too: Harms people? = 15 %.",
    finish(text) {
      const { label, answers, value } = readLine(required(text));
      const question = namedAmong(tree.questions, label);
      const branches = answering(answers ?? YES_OR_NO, readOdds(copy, value));
      const shape = addQuestion(tree, column, question, branches);
      const fork = shape.forks.find((each) => each.question === question.name);
      const route = fork && [...(firstRoutes(shape.forks).get(fork.name) ?? []), branches[0]?.name ?? ""];
      const cursor = route ? ({ on: "branch", route } as const) : ({ on: "question", name: question.name } as const);
      editor.change({ label: `Add the question ${quoted(question)}`, shape, cursor });
    },
  };
}

export function questionLabel({ tree, change }: Editor, question: Question): Prompt {
  return {
    label: "The question",
    hint: "Enter saves, and Esc leaves it as it was.",
    start: shown(question),
    finish: (text) =>
      change({ label: `Rename ${quoted(question)}`, shape: relabelQuestion(tree, question.name, required(text)) }),
  };
}

export function questionRemoval({ tree, change }: Editor, question: Question): Prompt<string | null> {
  const parts = ({ branches }: Fork) => new Set(branches.map((branch) => print(onwardOf(branch)))).size > 1;
  const matters = tree.forks.some((fork) => fork.question === question.name && parts(fork));
  const offers = matters
    ? answersTo(tree, question.name).map((each) => ({
        label: `Go on as after ${quoted(each)}`,
        note: "",
        value: each.name,
      }))
    : [{ label: "Delete it", note: "", value: null }];
  return {
    label: `Delete ${quoted(question)}`,
    hint: `Its branches go, with their damages and house events.${matters ? " So does all that follows only the other answers." : ""}`,
    picks: true,
    offers: (text) => containing<string | null>(offers, text),
    finish: (_, kept = null) =>
      change({ label: `Delete ${quoted(question)}`, shape: removeQuestion(tree, question.name, kept), cursor: START }),
  };
}

export function newBranch(editor: Editor, twig: Twig): Prompt {
  const { reach, finish } = atBranch(editor, twig, "Add a branch beside", (shape, route, text) => {
    const { label, value } = readLine(required(text));
    return addBranch(shape, route, namedAmong(twig.fork.branches, label), readOdds(editor.copy, value));
  });
  return {
    label: "New branch",
    hint: "Its probability may follow: Partly = 20 %.",
    reach,
    finish(text, ...more) {
      finish(text, ...more);
      const { name } = namedAmong(twig.fork.branches, readLine(text).label);
      editor.select({ on: "branch", route: [...routeOf(twig.parent), name] });
    },
  };
}

export function branchLabel(editor: Editor, twig: Twig): Prompt {
  return {
    label: "The answer",
    hint: "Enter saves, and Esc leaves it as it was.",
    start: shown(twig.branch),
    ...atBranch(editor, twig, "Rename", (shape, route, text) => setBranch(shape, route, { label: required(text) })),
  };
}

export function branchOdds(editor: Editor, twig: Twig): Prompt<Partial<Odds>> {
  const start = typedOdds(twig.branch);
  return {
    label: "Its probability",
    hint: "A number, a formula, a parameter, a fault tree (“not” before it negates it), a surface category, or “rest”.",
    start,
    offers(text) {
      const sources = text === start || /^[\d.,\s]*$/.test(text) ? [] : sourcesFor(editor.copy, text, OFFERED);
      return sources.map((each) => ({
        label: shown(each),
        note: each.kind,
        value: each.odds,
        preferred: isNamedBy(text, each),
      }));
    },
    ...atBranch<Partial<Odds>>(editor, twig, "Change the probability of", (shape, route, text, chosen) =>
      setOdds(shape, route, chosen ?? { probability: text || null }),
    ),
  };
}

export function endName(editor: Editor, twig: Twig): Prompt {
  return {
    label: "Name of the path's end",
    hint: "Results add up the paths that end in one name. Empty, the path is named by its answers.",
    start: twig.branch.sequence ?? "",
    ...atBranch(editor, twig, "Name the end after", (shape, route, text) =>
      leadOn(shape, route, { sequence: text || null }),
    ),
  };
}

export function followingTree(editor: Editor, twig: Twig): Prompt<string> {
  const others = editor.copy.event_trees.filter(({ name }) => name !== editor.tree.name);
  return {
    label: "Event tree that follows",
    hint: twig.branch.next
      ? "It takes the place of all that follows this branch now."
      : "The path goes on through that tree.",
    picks: true,
    offers: (text) =>
      (text ? matching(others, text) : others)
        .slice(0, OFFERED)
        .map((each) => ({ label: shown(each), note: "", value: each.name })),
    ...atBranch<string>(editor, twig, "Lead on from", (shape, route, _, chosen) =>
      leadOn(shape, route, { continues_in: chosen }),
    ),
  };
}

export function sharedFork({ tree, change }: Editor, twig: Twig): Prompt<string> {
  const offers = standIns(tree, twig.fork).map(({ fork, route }) => ({
    label: `As after ${answersText(stepsAlong(tree.forks, route))}`,
    note: areAlike(fork, twig.fork) ? "the same" : fork.branches.map(typedOdds).join(", "),
    value: fork.name,
  }));
  return {
    label: "Share the fork of another path",
    hint: "This fork gives way to that one: to its probabilities, its damages and all that follows it.",
    picks: true,
    offers: (text) => containing(offers, text),
    finish: (_, chosen = "") => change({ label: "Share a fork", shape: share(tree, routeOf(twig), chosen) }),
  };
}

/** Typed in the table. The offers say where on the outcome's path it goes. Null is the outcome alone. */
export function outcomeDamage(editor: Editor, end: Twig, kind: keyof Damage): Prompt<Twig | null> {
  const { tree, copy, currency } = editor;
  const amountOn = ({ branch }: Twig) => branch.damage?.[kind] ?? null;
  const twigs = twigsTo(end).reverse();
  const giver = twigs.find((twig) => amountOn(twig) !== null);
  const reached = (twig: Twig) => placesOf(editor, twig) * twig.rows;
  const offers: Offer<Twig | null>[] = twigs.map((twig) => ({
    label: stepText(tree, twig),
    note: [counted(reached(twig), "outcome"), quantityText(amountOn(twig))].filter(Boolean).join(", now "),
    value: twig,
    preferred: twig === (giver ?? (placesOf(editor, end) === 1 && end)),
  }));
  if (placesOf(editor, end) > 1)
    offers.unshift({ label: "This path only", note: counted(end.rows, "outcome"), value: null, preferred: !giver });
  const amount = giver && amountOn(giver);
  return {
    label: damageLabel(kind, currency),
    hint:
      kind === "delay_cost_per_day"
        ? "Choose where on the path it stands. The last one given prices all of the path's days."
        : "Choose where on the path it stands. What stands on different branches adds.",
    start: isComposed(amount) ? "" : quantityText(amount),
    offers: () => offers,
    finish(text, twig) {
      const parameter = copy.parameters.find((each) => text && isNamedBy(text, each));
      const [route, value] = [routeOf(twig ?? end), parameter ? referenceTo(parameter.name) : text || null];
      const shape = setDamage(twig ? tree : splitAlong(tree, route), route, kind, value);
      editor.change({ label: `Change the damage: ${DAMAGE_NAMES[kind].toLowerCase()}`, shape });
    },
  };
}
