import { expect, test } from "vitest";
import type { Schemas } from "../api/client";
import { arrange, type MatrixView, PLAIN_VIEW } from "./arrangement";

type Placement = Schemas["Placement"];

function at(likelihood: number | null, classes: Placement["classes"], more: Partial<Placement> = {}): Placement {
  const consequence = Math.max(0, ...Object.values(classes)) || null;
  const judged = Object.keys(classes) as Placement["judged"];
  return { likelihood, classes, consequence, level: null, judged, computed: false, magnitudes: null, ...more };
}

const counted = (basis: string) => ({ magnitudes: { basis, expected_count: 0.1 } as Schemas["Magnitudes"] });
const RATINGS: Schemas["Rating"][] = [
  { risk: "A", before: at(4, { cost: 3 }), after: at(2, { cost: 3 }) },
  { risk: "B", before: at(4, { cost: 3, delay: 1 }), after: at(2, { cost: 3, delay: 1 }) },
  { risk: "C", before: at(4, { cost: 2, people: 5 }, { ...counted("project"), judged: ["people"] }), after: null },
  { risk: "yearly", before: at(null, { cost: 1 }, counted("per_year")), after: null },
  { risk: "blank", before: at(null, {}), after: null },
  { risk: "gain", before: at(1, { cost: 1 }), after: null },
].map((rating) => ({ ...rating, opportunity: rating.risk === "gain" }));

function arranged(view: Partial<MatrixView>) {
  const { cells, arrows, unplaced } = arrange({ basis: "project" }, RATINGS, { ...PLAIN_VIEW, ...view });
  const marks = [...cells].map(([key, risks]) => [
    key,
    risks.map(({ risk, computed }) => (computed ? `[${risk}]` : risk)),
  ]);
  return { cells: Object.fromEntries(marks), arrows, unplaced: Object.fromEntries(unplaced) };
}

test("risks that go the same way share an arrow, and one that is not reassessed stays", () => {
  expect(arranged({ stage: "after", arrows: true })).toEqual({
    cells: { "2-3": ["A", "B"], "4-5": ["C"] },
    arrows: [{ from: { likelihood: 4, consequence: 3 }, to: { likelihood: 2, consequence: 3 }, risks: ["A", "B"] }],
    unplaced: { basis: ["yearly"], assessment: ["blank"] },
  });
});

test("on one scale a risk is computed, judged or left out by what it has there", () => {
  expect(arranged({ scale: "cost" }).cells).toEqual({ "4-3": ["A", "B"], "4-2": ["[C]"] });
  expect(arranged({ scale: "delay" })).toMatchObject({ cells: { "4-1": ["B"] }, unplaced: { scale: ["A", "C"] } });
});

test("opportunities have a matrix of their own", () => {
  expect(arranged({ opportunities: true })).toEqual({ cells: { "1-1": ["gain"] }, arrows: [], unplaced: {} });
});
