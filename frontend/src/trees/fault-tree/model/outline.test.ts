import { expect, test } from "vitest";
import { type Line, MOST_LINES, readLine, readOutline } from "./outline";

test.each([
  ["Pump fails", { text: "Pump fails" }],
  ["Rock and soil", { text: "Rock and soil" }],
  ["Cover >= 5 m", { text: "Cover >= 5 m" }],
  ["Flooding = 3 %", { text: "Flooding", event: { value: "3 %", kind: "condition", unit: null } }],
  ["Odds=1/1000", { text: "Odds", event: { value: "1/1000", kind: "condition", unit: null } }],
  ["Cave-in = 1e-3 /m", { text: "Cave-in", event: { value: "1e-3", kind: "initiator", unit: "per_metre" } }],
  ["Fire = 2 per year", { text: "Fire", event: { value: "2", kind: "initiator", unit: "per_year" } }],
  ["Both [AND]", { text: "Both", gate: { kind: "and", minimum: null } }],
  ["xor: Either", { text: "Either", gate: { kind: "xor", minimum: null } }],
  ["Fans (2 of 3)", { text: "Fans", gate: { kind: "at_least", minimum: 2 } }],
])("reads the line %s", (typed, expected) => {
  expect(readLine(typed)).toEqual({ ...expected, children: [] });
});

const shape = (lines: Line[]): string =>
  lines.map(({ text, children }) => text + (children.length ? `(${shape(children)})` : "")).join(" ");

test.each([
  "a\n\tb\n\t\tc\n\td\ne",
  "- a\r\n  * b\r\n\r\n    • c\r\n  * d\r\n- e\r\n",
  "1. a\n1.1 b\n1.1.1 c\n1.2 d\n2. e",
  "   a\n        b\n          c\n      d\ne",
])("reads the depth of %j", (outline) => {
  expect(shape(readOutline(outline))).toBe("a(b(c) d) e");
});

test("keeps a decimal number that starts a label", () => {
  expect(shape(readOutline("Overbreak\n  0.5 m deep\n  1.5 m deep"))).toBe("Overbreak(0.5 m deep 1.5 m deep)");
});

test("refuses an outline past the limit", () => {
  expect(() => readOutline("a\n".repeat(MOST_LINES + 1))).toThrow("may have 2000 lines");
});
