import * as fc from "fast-check";
import { expect, test } from "vitest";
import type { Schemas } from "../../api/client";
import * as edits from "./draft";

const scale = { classes: ["a", "b", "c"], bounds: [1, 100], descriptions: [], illustrative: false };
const MATRIX: Schemas["Matrix"] = {
  basis: "project",
  ...{ likelihood: scale, cost: scale, delay: scale, people: scale, environment: scale },
  levels: ["Low", "Medium", "High"].map((name) => ({ name, colour: "#ffffff" })),
  cells: [
    ["Low", "Low", "Medium"],
    ["Low", "Medium", "High"],
    ["Medium", "High", "High"],
  ],
  illustrative: false,
};
const DRAFT = edits.draftOf(MATRIX);

test("a matrix that is not edited comes back as it was", () => {
  expect(edits.matrixOf(DRAFT)).toEqual(MATRIX);
});

test("a new class splits a neighbour, on all four consequence scales", () => {
  const bounds = [0, 1, 2, 3].map((index) => edits.matrixOf(edits.withClassAt(DRAFT, "cost", index)).people.bounds);
  expect(bounds).toEqual([
    [0.1, 1, 100],
    [0.1, 1, 100],
    [1, 10, 100],
    [1, 100, 1000],
  ]);
});

test("a removed class or level gives what it had to the one above", () => {
  expect(edits.matrixOf(edits.withoutClass(DRAFT, "likelihood", 1)).likelihood).toMatchObject({
    classes: ["a", "c"],
    bounds: [1],
  });
  expect(edits.matrixOf(edits.withoutLevel(DRAFT, 1)).cells[0]).toEqual(["Low", "Low", "High"]);
});

test("a cell is marked when it is lower than a milder neighbour", () => {
  const draft = edits.painted(DRAFT, { likelihood: 1, consequence: 2 }, 2);
  const marks = [1, 2, 3].map((likelihood) =>
    [1, 2, 3].map((consequence) => Number(edits.isBelowMilder(draft, { likelihood, consequence }))),
  );
  expect(marks).toEqual([
    [0, 0, 1],
    [0, 1, 0],
    [0, 0, 0],
  ]);
});

test("any classes and levels that are added and removed leave a valid matrix", () => {
  const step = fc.tuple(fc.constantFrom(...edits.SCALE_NAMES), fc.nat(4), fc.nat());
  const property = fc.property(fc.array(step, { maxLength: 20 }), (steps) => {
    let draft = DRAFT;
    for (const [name, kind, place] of steps) {
      const [classes, levels] = [draft[name].classes.length, draft.levels.length];
      if (kind === 0 && classes < 10) draft = edits.withClassAt(draft, name, place % (classes + 1));
      if (kind === 1 && classes > 3) draft = edits.withoutClass(draft, name, place % classes);
      if (kind === 2) draft = edits.withLevel(draft);
      if (kind === 3 && levels > 2) draft = edits.withoutLevel(draft, place % levels);
      if (kind === 4) draft = edits.withLevelRaised(draft, place % (levels - 1));
    }
    const matrix = edits.matrixOf(draft);
    for (const name of edits.SCALE_NAMES) {
      const { classes, bounds } = matrix[name];
      expect(new Set(classes).size).toBe(name === "likelihood" ? matrix.cells.length : matrix.cells[0]?.length);
      expect(bounds.every((bound, index) => bound > (bounds[index - 1] ?? 0))).toBe(true);
    }
    expect(matrix.levels.map(({ name }) => name)).toEqual(expect.arrayContaining(matrix.cells.flat()));
  });
  fc.assert(property, { seed: 1 });
});
