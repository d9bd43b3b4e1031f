import * as fc from "fast-check";
import { expect, test } from "vitest";
import { atMost, between, brief, figure, percent, typed } from "./numbers";

const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
const read = (text: string) => Number(text.replaceAll(/[, ]/g, "").replace("−", "-"));

test.each([
  [0, "0"],
  [1, "1"],
  [0.9999, "0.9999"],
  [0.99999996, "0.99999996"],
  [1.0001, "1.0001"],
  [1e-18, "1e-18"],
  [0.000165, "1.65e-4"],
  [0.024801, "0.0248"],
  [2447730.0000000005, "2,447,730"],
  [-0.171, "−0.171"],
  [Number.POSITIVE_INFINITY, "∞"],
])("%s is shown as %s", (value, text) => {
  expect(figure(value)).toBe(text);
});

test("a figure is close to its value, and is 0 or 1 only when the value is", () => {
  const values = fc.oneof(
    fc.double({ min: -1e300, max: 1e300, noNaN: true }),
    fc.double({ min: 0.99, max: 1.01, noNaN: true }),
  );
  fc.assert(
    fc.property(values, (value) => {
      const shown = read(figure(value));
      expect(Math.abs(shown - value)).toBeLessThanOrEqual(Math.abs(value) * 0.0051);
      expect([shown === 0, shown === 1]).toEqual([value === 0, value === 1]);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test("an input keeps all its digits", () => {
  expect([typed(2000000), typed(12345.678901), typed(3e-5), typed(1400)]).toEqual([
    "2 000 000",
    "12 345.678901",
    "3e-5",
    "1400",
  ]);
  fc.assert(
    fc.property(finite, (value) => read(typed(value)) === value),
    { seed: 1, numRuns: 2000 },
  );
});

test("a share is never rounded to nothing or to everything", () => {
  expect([0, 1e-6, 0.4951, 0.9999, 1].map(percent)).toEqual(["0.0 %", "< 0.1 %", "49.5 %", "> 99.9 %", "100.0 %"]);
});

test("bounds are brief", () => {
  expect([30_000, 3e6, 0.003].map(brief)).toEqual(["30k", "3M", "0.003"]);
});

test("bounds still hold once they are rounded", () => {
  expect(between([0.12349, 0.12351])).toBe("0.123 to 0.124");
  expect(between([0.99999, 1])).toBe("0.999 to 1");
  expect(between([-1200.2, 1200.2])).toBe("−1,201 to 1,201");
  expect([atMost(1.001e-18), atMost(0.25), atMost(0)]).toEqual(["≤ 1.01e-18", "≤ 0.25", "≤ 0"]);
});
