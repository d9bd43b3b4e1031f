/** What copying, pasting, clearing and filling make of a range. */
import { counted } from "../look/numbers";
import { type Block, blockText } from "./clipboard";
import { type Column, isRow, type Line } from "./columns";
import type { Range } from "./selection";
import { type Entry, tiled } from "./writing";

export interface Area<Row> {
  lines: readonly Line<Row>[];
  columns: readonly Column<Row>[];
  range: Range;
}

export function rowsIn<Row>(lines: readonly Line<Row>[], { top, bottom }: Pick<Range, "top" | "bottom">): Row[] {
  return lines.slice(top, bottom + 1).filter(isRow);
}

function columnsIn<Row>({ columns, range }: Area<Row>): Column<Row>[] {
  return columns.slice(range.left, range.right + 1);
}

export function copied<Row>(area: Area<Row>): string {
  const columns = columnsIn(area);
  return blockText(rowsIn(area.lines, area.range).map((row) => columns.map((column) => column.text(row))));
}

export function pasting<Row>({ lines, columns, range }: Area<Row>, clipboard: Block): Entry<Row> {
  const block = tiled(clipboard, rowsIn(lines, range).length, range.right - range.left + 1);
  const rows = rowsIn(lines, { top: range.top, bottom: lines.length }).slice(0, block.length);
  return { label: `Paste ${counted(block.length, "row")}`, rows, columns: columns.slice(range.left), block };
}

/** Gives every editable cell of the range the text for its column. */
export function filling<Row>(area: Area<Row>, verb: string, textOf: (column: Column<Row>) => string): Entry<Row> {
  const [rows, columns] = [rowsIn(area.lines, area.range), columnsIn(area).filter(({ editor }) => editor)];
  const texts = columns.map(textOf);
  return {
    label: `${verb} ${counted(rows.length * columns.length, "cell")}`,
    rows,
    columns,
    block: rows.map(() => texts),
  };
}

/** The first row's cells go into those below it. A single row takes those of the row above. */
export function fillingDown<Row>(area: Area<Row>): Entry<Row> | undefined {
  const { top, bottom } = area.range;
  const source = top === bottom ? area.lines.slice(0, top).findLast(isRow) : rowsIn(area.lines, area.range)[0];
  const below = { ...area, range: { ...area.range, top: Math.min(top + 1, bottom) } };
  return source === undefined ? undefined : filling(below, "Fill", (column) => column.text(source));
}
