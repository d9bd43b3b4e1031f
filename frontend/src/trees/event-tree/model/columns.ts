import { byName, type Fork, type Question, type Route, reached, type Shape } from "./shape";

export interface Columns {
  /** Null heads a column of forks that ask no question, or ask theirs out of turn. Imported trees have those. */
  heads: (Question | null)[];
  /** By the name of each fork that a path reaches. */
  of: Map<string | null, number>;
}

/** Every fork stands to the right of those that lead to it, and under its own question if that allows. */
export function columnsOf({ questions, forks }: Shape): Columns {
  const turn = new Map<string | null, number>(questions.map(({ name }, index) => [name, index + 1]));
  // A place is a question's turn, and how many columns after that question. Turn 0 is the start.
  const width = forks.length + 1;
  const [after, places] = [new Map<string | null, number>(), new Map<string, number>()];
  for (const { name, question, branches } of reached(forks)) {
    const place = Math.max((turn.get(question) ?? 0) * width, (after.get(name) ?? 0) + 1);
    places.set(name, place);
    for (const { next } of branches) after.set(next, Math.max(after.get(next) ?? 0, place));
  }
  const asked = new Map(questions.map((question, index) => [(index + 1) * width, question]));
  const used = [...new Set([...asked.keys(), ...places.values()])].sort((a, b) => a - b);
  const column = new Map(used.map((place, index) => [place, index]));
  return {
    heads: used.map((place) => asked.get(place) ?? null),
    of: new Map([...places].map(([name, place]) => [name, column.get(place) ?? 0])),
  };
}

/** For each fork that a path reaches, the uppermost way to it. */
export function firstRoutes(forks: readonly Fork[]): Map<string, Route> {
  const [known, routes] = [byName(forks), new Map<string, Route>()];
  const stack: [Fork | undefined, Route][] = [[forks[0], []]];
  for (let top = stack.pop(); top; top = stack.pop()) {
    const [fork, route] = top;
    if (!fork || routes.has(fork.name)) continue;
    routes.set(fork.name, route);
    for (const { name, next } of fork.branches.toReversed()) stack.push([known.get(next), [...route, name]]);
  }
  return routes;
}
