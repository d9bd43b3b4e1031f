import { expect, test } from "vitest";
import { axisOver } from "./axis";

test("a linear axis has round ticks, and the middle value in its middle", () => {
  const { at, ticks } = axisOver([0.1, 0.5], "linear", 5);
  expect(ticks).toEqual([0.1, 0.2, 0.3, 0.4, 0.5]);
  expect(at(0.3)).toBeCloseTo(50);
});

test("a log axis has the geometric mean in its middle, and no more ticks than fit", () => {
  expect(axisOver([1e-4, 1], "log", 5).at(0.01)).toBeCloseTo(50);
  expect(axisOver([1e-4, 1], "log", 5).ticks).toEqual([1e-4, 1e-3, 0.01, 0.1, 1]);
  expect(axisOver([1e-12, 1], "log", 4).ticks).toEqual([1e-12, 1e-8, 1e-4, 1]);
  expect(axisOver([20, 40], "log", 4).ticks).toEqual([20, 30, 40]);
});
