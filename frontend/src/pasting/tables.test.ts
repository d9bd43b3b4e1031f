import { expect, test } from "vitest";
import { isBlock, withColumns, withField, withRows } from "./tables";

test("a column that takes a field leaves its former holder out", () => {
  const shown = [
    { column: "A", field: "name" },
    { column: "B", field: "label" },
  ];
  expect(withField({}, shown, "B", "name").columns).toEqual([
    { column: "A", field: "ignored" },
    { column: "B", field: "name", name: null },
  ]);
});

test("an answer keeps what was chosen for the column before", () => {
  const plan = withColumns({ columns: [{ column: "B", field: "end" }] }, ["B"], { decimal_mark: "," });
  expect(plan.columns).toEqual([{ column: "B", field: "end", decimal_mark: "," }]);
});

test("a row that is left out and taken in again is the reader's to judge", () => {
  expect(withRows(withRows({}, [4], false), [4], true)).toEqual({ keep_rows: [], skip_rows: [] });
});

test("one copied cell is no block, although a spreadsheet ends it with a line break", () => {
  expect(["1+200\r\n", "a\t1", "a\nb"].map(isBlock)).toEqual([false, true, true]);
});
