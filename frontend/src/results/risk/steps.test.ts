import { expect, test } from "vitest";
import { decades, fnSteps } from "./steps";

test("events with 3 deaths count for N = 2 and N = 3, and not beyond", () => {
  const outline = fnSteps(
    [
      [1, 0.5],
      [3, 0.2],
      [10, 0.01],
    ],
    0.001,
  );
  expect(outline.join(" ")).toBe("1,0.5 1,0.5 1,0.2 3,0.2 3,0.01 10,0.01 10,0.001");
});

test("a curve whose least toll is above 1 still starts at 1", () => {
  expect(fnSteps([[5, 0.2]], 0.1).join(" ")).toBe("1,0.2 5,0.2 5,0.1");
});

test("a value on a power of ten does not lie on the edge of its axis", () => {
  expect(decades(0.001, 0.1)).toEqual({ min: 1e-4, max: 1 });
  expect(decades(0.002, 0.03)).toEqual({ min: 0.001, max: 0.1 });
});
