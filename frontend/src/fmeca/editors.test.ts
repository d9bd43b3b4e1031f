import { expect, test } from "vitest";
import { outline } from "./breakdown";
import { elementEditor, rankEditor } from "./editors";
import { BLANK_LINE } from "./lines";
import type { RankTables } from "./ranks";

const LINE = { ...BLANK_LINE, id: 1, revision: 1, name: "F1" };
const bands = [1, 4, 7, 10].map((lowest) => ({ lowest, name: `From ${lowest}`, meaning: `Means ${lowest}` }));
const severity = rankEditor("severity", { severity: { bands } } as RankTables);

test.each([
  ["8", 8],
  ["10 - Catastrophic", 10],
  ["", null],
])("the rank %j is %j", (text, rank) => {
  expect(severity.write(text, LINE)).toEqual({ severity: rank });
});

test.each(["0", "11", "7.5", "7-9", "high"])("%j is no rank", (text) => {
  expect(() => severity.write(text, LINE)).toThrow("not a rank from 1 to 10");
});

test("a rank is explained by its band", () => {
  expect(severity.explain?.("9", LINE)).toBe("Means 7");
  expect(severity.choices?.()[8]).toEqual({ text: "9", note: "From 7 (II)" });
});

test("an element is found by its path, or by a title that no other has", () => {
  const rows = [
    ["a", "Air", null],
    ["w", "Water", null],
    ["ap", "Pump", "a"],
    ["wp", "Pump", "w"],
    ["s", "Seal", "wp"],
  ] as const;
  const { write } = elementEditor(
    outline(rows.map(([name, label, parent], id) => ({ id, revision: 1, name, label, parent }))),
  );
  expect([write("seal", LINE), write("Water › Pump", LINE)]).toEqual([{ element: "s" }, { element: "wp" }]);
  expect(() => write("Pump", LINE)).toThrow("“Air › Pump” or “Water › Pump”");
});
