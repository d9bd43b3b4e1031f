import { expect, test } from "vitest";
import { BLANK_RISK, NO_CLASSES } from "../register/risks";
import { type Change, detailsOf } from "./wording";

function lines(collection: string, before: object | null, after: object): string[] {
  const details = detailsOf({ collection, before, after } as Change, (owner) => owner.replace("a@example.org", "Ann"));
  return details.map((each) => `${each.place}: ${each.before} → ${each.after}`);
}

test("each new field of a risk is told in words", () => {
  const changes = {
    consequence_after: { kind: "class", ...NO_CLASSES, delay: 2 },
    chainage: { tube: "north", start: 1400, end: 1450 },
    status: "in_progress",
    acceptance: { by: "a@example.org", reason: "Insured", on: null },
    occurrences: [{ on: "2026-03-04", cost: 25000, delay_days: null, notes: "" }],
    extra: { Contract: "C2" },
  };
  expect(lines("risks", BLANK_RISK, { ...BLANK_RISK, ...changes })).toEqual([
    "Delay after measures: – → class 2",
    "Chainage: – → 1,400–1,450 m of north",
    "Status: Open → In progress",
    "Acceptance: – → by Ann: “Insured”",
    "Occurrences: – → 2026-03-04, cost 25 000",
    "Column › Contract: – → C2",
  ]);
});

test("a change to the matrix names its scale or its row", () => {
  const project = (bound: number, level: string) => ({
    weighting: "count",
    matrix: { basis: "project", cost: { classes: ["a", "b"], bounds: [bound] }, levels: [], cells: [["Low", level]] },
  });
  expect(lines("project", project(10, "Low"), project(20, "High"))).toEqual([
    "Matrix › Cost scale › Bounds: 10 → 20",
    "Matrix › Levels at likelihood 1: Low, Low → Low, High",
  ]);
  expect(lines("project", null, project(10, "Low"))).toContain("Matrix: – → 1 × 2");
});
