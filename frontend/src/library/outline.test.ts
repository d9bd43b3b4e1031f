import { expect, test } from "vitest";
import type { Fragment } from "./libraries";
import { inputsOf, outlineOf } from "./outline";

const fragment = {
  top: "flooded",
  gates: [
    { name: "no_pumps", inputs: ["power", "pump"] },
    { name: "flooded", inputs: ["inrush", "no_pumps", "power"] },
  ],
  events: [
    { name: "power", kind: "basic", value: 0.1 },
    { name: "pump", kind: "basic", value: "2 * wear" },
    { name: "inrush", kind: "initiator", unit: "per_metre", value: "karst" },
  ],
  parameters: [
    { name: "karst", value: 1e-4, unit: "" },
    { name: "wear", value: 0.01, unit: "a shift" },
  ],
} as Fragment;

test("a library's tree reads from the top down, with the other parameters after it", () => {
  const lines = outlineOf(fragment).map(({ item, depth, unit, again }) => [item.name, depth, unit, again]);
  expect(lines).toEqual([
    ["flooded", 0, "", false],
    ["inrush", 1, "/m", false],
    ["no_pumps", 1, "", false],
    ["power", 2, "", false],
    ["pump", 2, "", false],
    ["power", 1, "", true],
    ["wear", 0, "a shift", false],
  ]);
});

test("an event that names a parameter stands for it, and each input counts once", () => {
  expect(inputsOf(outlineOf(fragment)).map(({ name }) => name)).toEqual(["karst", "power", "pump", "wear"]);
});
