import { expect, test } from "vitest";
import { alarpBand, type Line } from "./lines";

const upper: Line = { name: "U", limit: "upper", constant: 0.1, slope: 2, smallest_n: 10 };
const lower: Line = { name: "L", limit: "lower", constant: 0.001, slope: 2, smallest_n: 1 };

test("the ALARP band lies between the lines, from where both hold", () => {
  const outline = alarpBand([upper, lower], 100);
  expect(outline[0]).toEqual([10, 0.001]);
  expect(outline.at(-1)).toEqual([10, 0.00001]);
});

test("there is no band without both kinds of line", () => {
  expect(alarpBand([upper], 100)).toEqual([]);
});
