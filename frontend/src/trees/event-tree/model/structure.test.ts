import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Refused } from "../../editor/refusal";
import {
  addBranch,
  askNext,
  bySurface,
  leadOn,
  moveBranch,
  removeBranch,
  setDamage,
  setHouse,
  setOdds,
  skipFork,
} from "./branches";
import { columnsOf } from "./columns";
import { draw } from "./drawing";
import { addQuestion, answering, removeQuestion, YES_OR_NO } from "./questions";
import { swapQuestions } from "./reordering";
import { newBranch, pathCount, placeCounts, type Route, type Shape, stepAt, type Tree } from "./shape";
import { share, splitAfter, splitAlong } from "./sharing";
import { readLine } from "./typing";

fc.configureGlobal({ seed: 4, numRuns: 300 });

const EMPTY: Shape = { questions: [], forks: [] };
const named = (name: string) => ({ name, label: name });

function ask(shape: Shape, name: string, probability = 0.25, column = shape.questions.length): Shape {
  return addQuestion(shape, column, named(name), answering(YES_OR_NO, { probability }));
}

const asking = (...names: string[]) => names.reduce((shape, name) => ask(shape, name), EMPTY);

interface Outcome {
  route: string[];
  answers: string[];
  probability: number;
  damage: Record<string, number>;
}

/** Every path by brute force, with the rules of the study format. */
function outcomes({ forks }: Shape, name = forks[0]?.name ?? null): Outcome[] {
  const fork = forks.find((each) => each.name === name);
  if (!fork) return [{ route: [], answers: [], probability: 1, damage: {} }];
  const taken = fork.branches.reduce((sum, each) => sum + Number(each.probability), 0);
  return fork.branches.flatMap((branch) =>
    outcomes({ forks, questions: [] }, branch.next).map((after) => {
      const damage = { ...after.damage };
      for (const [kind, amount] of Object.entries(branch.damage ?? {})) {
        if (amount === null) continue;
        damage[kind] =
          kind === "delay_cost_per_day" ? (damage[kind] ?? Number(amount)) : (damage[kind] ?? 0) + Number(amount);
      }
      return {
        route: [branch.name, ...after.route],
        answers: [`${fork.question}=${branch.name}`, ...after.answers],
        probability: (branch.rest ? 1 - taken : Number(branch.probability)) * after.probability,
        damage,
      };
    }),
  );
}

/** What a tree says, whatever the order of its questions. The probabilities are eighths, so products are exact. */
function meaning(shape: Shape) {
  return Object.fromEntries(
    outcomes(shape).map(({ answers, probability, damage }) => [answers.toSorted().join(), { probability, damage }]),
  );
}

const routes = (shape: Shape) => outcomes(shape).map(({ route }) => route.join("/"));

function expectWellFormed(shape: Shape) {
  const [names, turns] = [shape.forks.map(({ name }) => name), shape.questions.map(({ name }) => name)];
  expect(new Set(names).size).toBe(names.length);
  expect([...placeCounts(shape.forks).keys()].toSorted()).toEqual(names.toSorted());
  for (const { answers } of outcomes(shape)) {
    const asked = answers.map((answer) => answer.split("=")[0]);
    expect(asked).toEqual(turns.filter((name) => asked.includes(name)));
  }
  expect(outcomes(shape).reduce((sum, { probability }) => sum + probability, 0)).toBe(1);
}

/** The route to some branch, chosen by a number. */
function routeBy(shape: Shape, pick: number): Route {
  const all = outcomes(shape);
  const { route } = all[pick % all.length];
  return route.slice(0, 1 + (Math.floor(pick / all.length) % Math.max(1, route.length)));
}

const KINDS = ["repair", "deaths", "delay_cost_per_day"] as const;
const EDITS: ((shape: Shape, route: Route, n: number) => Shape)[] = [
  (shape, route, n) =>
    setOdds(shape, route, { probability: stepAt(shape, route).fork.branches.length > 2 ? 0 : (n % 8) / 8 }),
  (shape, route, n) => setDamage(shape, route, KINDS[n % 3], 1 + (n % 5)),
  (shape, route, n) => setDamage(splitAlong(shape, route), route, KINDS[n % 3], 1 + (n % 5)),
  (shape, route) => splitAfter(shape, route),
  (shape, route) => leadOn(shape, route, {}),
  (shape, route) => askNext(shape, route),
  (shape, route) => (route.length > 1 ? skipFork(shape, route) : shape),
  (shape, route, n) => moveBranch(shape, route, n % 2 ? 1 : -1),
  (shape, _, n) => swapQuestions(shape, n % shape.questions.length),
];

function unlessRefused(shape: Shape, edit: () => Shape): Shape {
  try {
    return edit();
  } catch (error) {
    if (error instanceof Refused) return shape;
    throw error;
  }
}

const pick = fc.nat(9999);
const shapes = fc
  .array(fc.tuple(fc.constantFrom(...EDITS), pick, pick), { maxLength: 10 })
  .map((edits) =>
    edits.reduce(
      (shape, [edit, at, n]) => unlessRefused(shape, () => edit(shape, routeBy(shape, at), n)),
      asking("a", "b", "c", "d"),
    ),
  );

describe("any tree that edits can make", () => {
  test("has no loose fork, asks its questions in turn, and adds to 1", () => {
    fc.assert(fc.property(shapes, expectWellFormed));
  });

  test("is drawn with a row for each path, in order", () => {
    fc.assert(
      fc.property(shapes, (shape) => {
        expect(draw(shape, [])?.rows.map(({ key }) => key.replaceAll("`", "/"))).toEqual(routes(shape));
        expect(pathCount(shape.forks)).toBe(routes(shape).length);
      }),
    );
  });

  test("keeps every outcome when two questions change places, or refuses", () => {
    let swapped = 0;
    fc.assert(
      fc.property(shapes, fc.nat(2), (shape, index) => {
        const after = unlessRefused(shape, () => swapQuestions(shape, index));
        if (after !== shape) swapped += 1;
        expectWellFormed(after);
        expect(meaning(after)).toEqual(meaning(shape));
      }),
    );
    expect(swapped).toBeGreaterThan(100);
  });

  test("keeps every outcome when forks are split", () => {
    fc.assert(
      fc.property(shapes, pick, (shape, at) => {
        for (const split of [splitAlong, splitAfter]) {
          expectWellFormed(split(shape, routeBy(shape, at)));
          expect(outcomes(split(shape, routeBy(shape, at)))).toEqual(outcomes(shape));
        }
      }),
    );
  });

  test("changes only the paths through a route once that is split", () => {
    fc.assert(
      fc.property(shapes, pick, (shape, at) => {
        const route = routeBy(shape, at);
        const after = outcomes(setDamage(splitAlong(shape, route), route, "injured", 1));
        expect(after.map(({ damage }) => "injured" in damage)).toEqual(
          after.map((each) => route.every((name, index) => each.route[index] === name)),
        );
      }),
    );
  });

  test("is as before when a question is added and removed again", () => {
    fc.assert(
      fc.property(shapes, fc.nat(4), (shape, column) => {
        const longer = ask(shape, "new", 0.5, column);
        expectWellFormed(longer);
        expect(removeQuestion(longer, "new", "no")).toEqual(shape);
      }),
    );
  });
});

describe("a question", () => {
  test("is entered once for all paths", () => {
    expect(asking("a", "b", "c").forks.map(({ name }) => name)).toEqual(["a", "b", "c"]);
    expect(routes(asking("a", "b"))).toEqual(["yes/yes", "yes/no", "no/yes", "no/no"]);
  });

  test("is not asked of a path that ended early", () => {
    expect(routes(ask(leadOn(asking("a", "b"), ["no"], {}), "c")).slice(-2)).toEqual(["yes/no/no", "no"]);
  });

  test("comes before a path's named end", () => {
    const shape = ask(leadOn(asking("a"), ["no"], { sequence: "safe" }), "b");
    expect([stepAt(shape, ["no", "yes"]).branch.sequence, stepAt(shape, ["yes", "yes"]).branch.sequence]).toEqual([
      "safe",
      null,
    ]);
  });

  test("that is removed leaves what followed the kept answer", () => {
    const shape = leadOn(asking("a", "b"), ["no"], {});
    expect(routes(removeQuestion(shape, "a", "yes"))).toEqual(["yes", "no"]);
    expect(removeQuestion(shape, "a", "no").forks).toEqual([]);
  });

  test("that moves keeps the names of its forks", () => {
    expect(
      swapQuestions(asking("a", "b", "c"), 0)
        .forks.map(({ name, question }) => [name, question])
        .toSorted(),
    ).toEqual([
      ["a", "a"],
      ["b", "b"],
      ["c", "c"],
    ]);
  });

  const pair = asking("a", "b");
  const own = splitAlong(pair, ["no", "yes"]);
  test.each([
    ["not asked after the answer “No”", leadOn(pair, ["no"], {})],
    ["depend on the answer before it", setOdds(own, ["no", "yes"], { probability: 0.5 })],
    ["house events", setOdds(setHouse(pair, ["yes"], "power", true), ["yes", "yes"], { top: "pump" })],
    ["damages of one kind", setDamage(setDamage(own, ["no"], "repair", 1), ["no", "yes"], "repair", 2)],
  ])("does not move for the reason: %s", (reason, shape) => {
    expect(() => swapQuestions(shape, 0)).toThrow(reason);
  });
});

describe("a fork", () => {
  test("that is shared again undoes the whole split", () => {
    const [shape, route] = [asking("a", "b", "c"), ["no", "no", "yes"]];
    const split = splitAlong(shape, route);
    expect(split.forks.map(({ name }) => name)).toEqual(["a", "b", "c", "b_after_no", "c_after_no_no"]);
    expect(share(split, route, "c")).toEqual(shape);
  });

  test("is joined again by a path that is continued", () => {
    const shape = asking("a", "b", "c");
    expect(askNext(leadOn(shape, ["no"], {}), ["no"])).toEqual(shape);
  });

  test("of two branches gives the rest to the one that was not typed in", () => {
    const [yes, no] = setOdds(asking("a"), ["no"], { top: "pump", negated: true }).forks[0].branches;
    expect([yes.rest, yes.probability, no.rest, no.top]).toEqual([true, null, false, "pump"]);
  });

  test("keeps its rest last, and at least two branches", () => {
    const three = addBranch(asking("a"), ["no"], named("partly"), { probability: 0.125 });
    expect(routes(three)).toEqual(["yes", "partly", "no"]);
    expect(removeBranch(three, ["partly"])).toEqual(asking("a"));
    expect(() => removeBranch(three, ["no"])).toThrow("takes the rest");
    expect(() => removeBranch(asking("a"), ["yes"])).toThrow("two branches");
    expect(() => setOdds(three, ["yes"], { top: "pump" })).toThrow("two branches");
  });

  test("by surface gains the new categories, and never drops a damage", () => {
    const road = setDamage(bySurface(asking("a", "b"), "a", [named("road")]), ["road"], "repair", 1);
    const both = bySurface(road, "a", [named("road"), named("open")]).forks[0].branches;
    expect(both.map((each) => [each.surface, each.damage?.repair, each.next])).toEqual([
      ["road", 1, "b"],
      ["open", undefined, "b"],
    ]);
    expect(() => bySurface(setDamage(asking("a"), ["yes"], "repair", 1), "a", [named("road")])).toThrow(
      "“Yes” would go",
    );
  });
});

describe("an imported tree", () => {
  const link = (name: string, question: string | null, more = {}) => ({
    name,
    question,
    partial: true,
    branches: [newBranch(named("on"), more)],
  });

  test("has columns of their own for forks with no question or out of turn", () => {
    const forks = [link("s", null, { next: "y" }), link("y", "b", { next: "x" }), link("x", "a")];
    const { heads, of } = columnsOf({ questions: [named("a"), named("b")], forks });
    expect(heads.map((head) => head?.name)).toEqual([undefined, "a", "b", undefined]);
    expect([...of]).toEqual([
      ["s", 0],
      ["y", 2],
      ["x", 3],
    ]);
  });

  test("has a row for each path of the tree that it leads into", () => {
    const after = { name: "after", ...asking("z") } as Tree;
    const rows = draw(leadOn(asking("a"), ["yes"], { continues_in: "after" }), [after])?.rows;
    expect(rows?.map(({ key }) => key)).toEqual(["yes`yes", "yes`no", "no"]);
  });

  test("is not drawn if it is ten thousand forks deep", () => {
    const forks = Array.from({ length: 10_000 }, (_, n) =>
      link(`f${n}`, null, { next: n < 9999 ? `f${n + 1}` : null }),
    );
    expect(draw({ questions: [], forks }, [])).toBeNull();
  });
});

test.each([
  ["Harms people? = 15 %", { label: "Harms people?", answers: null, value: "15 %" }],
  ["Ground? [Rock, Clay, Sand] = 0,2", { label: "Ground?", answers: ["Rock", "Clay", "Sand"], value: "0,2" }],
  ["Depth? [under 2,5 m; more]", { label: "Depth?", answers: ["under 2,5 m", "more"], value: "" }],
  ["Settlement >= 20 [mm]", { label: "Settlement >= 20 [mm]", answers: null, value: "" }],
])("reads the line %s", (line, expected) => {
  expect(readLine(line)).toEqual(expected);
});
