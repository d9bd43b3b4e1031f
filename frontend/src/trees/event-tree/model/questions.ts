/** Edits of whole columns. */
import { Refused } from "../../editor/refusal";
import { columnsOf, firstRoutes } from "./columns";
import { forkNamer, namedAmong } from "./naming";
import {
  type Branch,
  ENDS,
  type Fork,
  newBranch,
  type Odds,
  type Onward,
  onwardOf,
  print,
  pruned,
  type Question,
  redirected,
  type Shape,
} from "./shape";

export const YES_OR_NO = ["Yes", "No"];

/** The last answer takes the rest, and the first has `odds`. */
export function answering(answers: readonly string[], odds: Partial<Odds> = {}): Branch[] {
  if (answers.length < 2) throw new Refused("A question needs two answers or more.");
  const branches: Branch[] = [];
  for (const [index, label] of answers.entries()) {
    const more = index === answers.length - 1 ? { rest: true } : index === 0 ? odds : {};
    branches.push(newBranch(namedAmong(branches, label), more));
  }
  return branches;
}

export function forkAsking(name: string, question: string, branches: readonly Branch[], onward: Onward): Fork {
  return { name, question, partial: false, branches: branches.map((branch) => ({ ...branch, ...onward })) };
}

/**
 * Puts a question before this column, or after the last. Every path that runs through there is asked it, and then goes
 * on as it did. Paths that go on alike share one fork, and one that ended early stays ended.
 */
export function addQuestion(shape: Shape, column: number, question: Question, branches: readonly Branch[]): Shape {
  const { heads, of } = columnsOf(shape);
  const [name, routes, added] = [forkNamer(shape.forks), firstRoutes(shape.forks), new Map<string, Fork>()];
  const last = Math.max(-1, ...of.values());
  function through(onward: Onward, route: readonly string[]): Onward {
    const fork = added.get(print([onward])) ?? forkAsking(name(question.name, route), question.name, branches, onward);
    added.set(print([onward]), fork);
    return { ...ENDS, next: fork.name };
  }
  const first = shape.forks[0]?.name ?? null;
  const start = (of.get(first) ?? column) >= column ? through({ ...ENDS, next: first }, []).next : first;
  const forks = shape.forks.map((fork) => {
    const at = of.get(fork.name) ?? column;
    const crosses = ({ next, continues_in }: Branch) =>
      at < column && (next ? (of.get(next) ?? 0) >= column : at === last || continues_in !== null);
    const lead = (branch: Branch) => through(onwardOf(branch), [...(routes.get(fork.name) ?? []), branch.name]);
    return { ...fork, branches: fork.branches.map((each) => (crosses(each) ? { ...each, ...lead(each) } : each)) };
  });
  const index = heads.slice(0, column).filter(Boolean).length;
  const questions = shape.questions.toSpliced(index, 0, question);
  return pruned({ questions, forks: [...forks, ...added.values()] }, start);
}

/** The different answers that a question has, on whichever path. */
export function answersTo({ forks }: Shape, question: string): Branch[] {
  const branches = forks.flatMap((fork) => (fork.question === question ? fork.branches : []));
  return [...Map.groupBy(branches, ({ name }) => name).values()].flatMap((alike) => alike.slice(0, 1));
}

/** The question goes with all its branches. Paths go on as they did after `kept`, or else after the first answer. */
export function removeQuestion(shape: Shape, question: string, kept: string | null): Shape {
  const targets = new Map<string | null, Onward>();
  for (const { name, branches } of shape.forks.filter((fork) => fork.question === question)) {
    const branch = branches.find((each) => each.name === kept) ?? branches[0];
    targets.set(name, branch ? onwardOf(branch) : ENDS);
  }
  // An imported tree may ask one question twice running.
  const beyond = (onward: Onward): Onward =>
    targets.has(onward.next) ? beyond(targets.get(onward.next) ?? ENDS) : onward;
  const { forks } = redirected(shape, new Map([...targets].map(([name, onward]) => [name, beyond(onward)])));
  return { questions: shape.questions.filter(({ name }) => name !== question), forks };
}

export function relabelQuestion({ questions, forks }: Shape, name: string, label: string): Shape {
  return { questions: questions.map((question) => (question.name === name ? { name, label } : question)), forks };
}
