import { expect, test } from "vitest";
import { isOutside } from "./SuggestedRange";

const range = (low: number | null, high: number | null) => ({ value: null, low, high, source: "", origin: "" });

test("a plain number is judged against either end, and an end is inside", () => {
  expect([0.009, 0.01, "0.1", "2e-1"].map((value) => isOutside(range(0.01, 0.1), value))).toEqual([
    true,
    false,
    false,
    true,
  ]);
  expect([-5, 5].map((value) => isOutside(range(null, 0), value))).toEqual([false, true]);
});

test("any other value is left to the server", () => {
  for (const value of ["3 %", "2 * x", "", null]) expect(isOutside(range(0.01, 0.1), value)).toBeUndefined();
});
