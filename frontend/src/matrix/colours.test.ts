import * as fc from "fast-check";
import { expect, test } from "vitest";
import { contrast, filled } from "./colours";

test("contrast is that of WCAG 2", () => {
  expect(contrast("#000000", "#ffffff")).toBeCloseTo(21);
  expect(contrast("#767676", "#ffffff")).toBeCloseTo(4.54);
});

test("text can be read on any colour", () => {
  const colours = fc.nat(0xffffff).map((value) => `#${value.toString(16).padStart(6, "0")}`);
  fc.assert(
    fc.property(colours, (colour) => contrast(colour, filled(colour).color) >= 4.5),
    { seed: 1 },
  );
});
