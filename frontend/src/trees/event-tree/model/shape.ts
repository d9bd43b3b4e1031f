/** An event tree as it is stored: forks that several branches may lead to. Nothing here changes its arguments. */
import type { Schemas } from "../../../api/client";
import { type Rows, shown } from "../../../api/rows";
import { Refused } from "../../editor/refusal";

export type Tree = Rows["event_trees"];
export type Shape = Pick<Tree, "questions" | "forks">;
export type Question = Schemas["Question"];
export type Fork = Schemas["Fork"];
export type Branch = Schemas["Branch"];
export type Odds = Pick<Branch, "probability" | "top" | "negated" | "surface" | "rest">;
export type Onward = Pick<Branch, "next" | "continues_in" | "sequence">;

export interface Step {
  fork: Fork;
  branch: Branch;
}

/** The names of the branches from the first fork on. It tells apart the places at which one fork is drawn. */
export type Route = readonly string[];

export const MOST_PATHS = 10_000;
export const NO_ODDS: Odds = { probability: null, top: null, negated: false, surface: null, rest: false };
export const ENDS: Onward = { next: null, continues_in: null, sequence: null };

export function newBranch(named: { name: string; label: string }, more: Partial<Branch> = {}): Branch {
  return { ...named, ...NO_ODDS, houses: {}, damage: null, ...ENDS, ...more };
}

export function oddsOf({ probability, top, negated, surface, rest }: Branch): Odds {
  return { probability, top, negated, surface, rest };
}

export function onwardOf({ next, continues_in, sequence }: Branch): Onward {
  return { next, continues_in, sequence };
}

export function isBlank({ probability, top, surface, rest }: Odds): boolean {
  return probability === null && !top && !surface && !rest;
}

export function damagesOf({ damage }: Pick<Branch, "damage">) {
  const entries = Object.entries(damage ?? {}) as [keyof Schemas["Damage"], Branch["probability"]][];
  return entries.filter(([, amount]) => amount !== null);
}

/** Whether anything but its probability would be lost with the branch. */
export function isLaden(branch: Branch): boolean {
  return damagesOf(branch).length + Object.keys(branch.houses).length > 0;
}

export function quoted(item: { name: string; label: string }): string {
  return `“${shown(item)}”`;
}

/** Text that is the same for equal values, whatever the order of their keys and whether nulls are spelt out. */
export function print(value: unknown): string {
  return JSON.stringify(value, (_, part) => {
    if (typeof part === "number") return String(part);
    if (typeof part !== "object" || part === null || Array.isArray(part)) return part;
    const given = Object.entries(part).filter(([, entry]) => entry !== null);
    return given.length > 0 ? Object.fromEntries(given.sort(([a], [b]) => (a < b ? -1 : 1))) : undefined;
  });
}

export function byName(forks: readonly Fork[]): Map<string | null, Fork> {
  return new Map(forks.map((fork) => [fork.name, fork]));
}

/** The forks that can be reached from `start`, each before those that it leads to. */
export function reached(forks: readonly Fork[], start: string | null = forks[0]?.name ?? null): Fork[] {
  const [known, seen, order] = [byName(forks), new Set<Fork>(), [] as Fork[]];
  const stack: [string | null, boolean][] = [[start, false]];
  for (let top = stack.pop(); top; top = stack.pop()) {
    const fork = known.get(top[0]);
    if (fork && top[1]) order.push(fork);
    if (!fork || seen.has(fork)) continue;
    seen.add(fork);
    stack.push([fork.name, true], ...fork.branches.map(({ next }): [string | null, boolean] => [next, false]));
  }
  return order.reverse();
}

/** At how many places each fork is drawn. */
export function placeCounts(forks: readonly Fork[]): Map<string, number> {
  const counts = new Map(forks.slice(0, 1).map(({ name }) => [name, 1]));
  for (const { name, branches } of reached(forks)) {
    for (const { next } of branches) if (next) counts.set(next, (counts.get(next) ?? 0) + (counts.get(name) ?? 0));
  }
  return counts;
}

export function pathCount(forks: readonly Fork[]): number {
  const places = placeCounts(forks);
  const ends = (fork: Fork) => fork.branches.filter(({ next }) => !next).length;
  return forks.reduce((sum, fork) => sum + (places.get(fork.name) ?? 0) * ends(fork), 0);
}

/** As much of the route as the tree has. */
export function stepsAlong(forks: readonly Fork[], route: Route): Step[] {
  const [known, steps] = [byName(forks), [] as Step[]];
  let [fork] = forks;
  for (const name of route) {
    const branch = fork?.branches.find((each) => each.name === name);
    if (!fork || !branch) break;
    steps.push({ fork, branch });
    fork = known.get(branch.next);
  }
  return steps;
}

export function stepAt({ forks }: Shape, route: Route): Step {
  const step = stepsAlong(forks, route)[route.length - 1];
  if (!step) throw new Refused("Someone has changed this part of the tree meanwhile.");
  return step;
}

export function withFork(shape: Shape, name: string, change: (fork: Fork) => Partial<Fork>): Shape {
  const forks = shape.forks.map((fork) => (fork.name === name ? { ...fork, ...change(fork) } : fork));
  return { questions: shape.questions, forks };
}

export function withBranch(shape: Shape, { fork, branch }: Step, change: Partial<Branch>): Shape {
  return withFork(shape, fork.name, ({ branches }) => ({
    branches: branches.map((each) => (each.name === branch.name ? { ...each, ...change } : each)),
  }));
}

/** Whatever led to one of these forks goes where the map says. Forks to which nothing leads any more are dropped. */
export function redirected(shape: Shape, targets: ReadonlyMap<string | null, Onward>): Shape {
  const forks = shape.forks.map((fork) => ({
    ...fork,
    branches: fork.branches.map((branch) => ({ ...branch, ...targets.get(branch.next) })),
  }));
  const first = shape.forks[0]?.name ?? null;
  const start = targets.get(first) ?? { ...ENDS, next: first };
  if (start.continues_in) throw new Refused("A tree needs a first question before it can lead into another.");
  return pruned({ questions: shape.questions, forks }, start.next);
}

export function pruned({ questions, forks }: Shape, start: string | null = forks[0]?.name ?? null): Shape {
  const order = reached(forks, start);
  const others = new Set(order.slice(1));
  return { questions, forks: [...order.slice(0, 1), ...forks.filter((fork) => others.has(fork))] };
}

/** The trees with a path that continues in this one. */
export function leadersInto({ name }: Tree, trees: readonly Tree[]): Tree[] {
  return trees.filter(({ forks }) => forks.some(({ branches }) => branches.some((each) => each.continues_in === name)));
}
