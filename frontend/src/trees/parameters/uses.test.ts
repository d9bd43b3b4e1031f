import { expect, test } from "vitest";
import { namesIn } from "./uses";

test.each([
  [0.5, []],
  ["2 * design_error + 1e-5", ["design_error"]],
  ["max(a, `rock class`) * 2.5M", ["a", "rock class"]],
  ["40 k * k2 / mission_time()", ["k2"]],
  ["přítok^2", ["přítok"]],
  [{ kind: "lognormal", mean: "rate", error_factor: 3 }, ["rate"]],
  [{ kind: "discrete", values: [0, "few"], probabilities: ["p", "1 - p"] }, ["few", "p", "p"]],
])("%j names %j", (quantity, names) => {
  expect(namesIn(quantity)).toEqual(names);
});
