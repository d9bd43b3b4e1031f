import { useMemo, useState } from "react";
import { type Column, GroupLine, type Line } from "./columns";
import { inside, type Place, type Selection } from "./selection";

export type RowKey = string | number;

const NEW_LINE = "\0new";

/** A place that follows its row and its column. Where they are gone, it stays where they were. */
interface Mark extends Place {
  rowKey?: RowKey;
  columnKey?: string;
}

export function keyOfLine<Row>(line: Line<Row> | undefined, rowKey: (row: Row) => RowKey): RowKey {
  return line === undefined ? NEW_LINE : line instanceof GroupLine ? `\0group ${line.key}` : rowKey(line);
}

/** The selection, which stays on its rows while others come, go and move. `count` includes the line for a new row. */
export function useSelection<Row>(
  lines: readonly Line<Row>[],
  count: number,
  columns: readonly Column<Row>[],
  rowKey: (row: Row) => RowKey,
) {
  const [marks, setMarks] = useState<[Mark, Mark]>([
    { line: 0, column: 0 },
    { line: 0, column: 0 },
  ]);
  const selection = useMemo((): Selection => {
    function find(mark: Mark): Place {
      const isIt = (line?: Line<Row>) => keyOfLine(line, rowKey) === mark.rowKey;
      const stays = mark.rowKey === undefined || isIt(lines[mark.line]);
      const line = mark.rowKey === NEW_LINE ? lines.length : stays ? mark.line : lines.findIndex(isIt);
      const column = columns.findIndex(({ key }) => key === mark.columnKey);
      return { line, column: column < 0 ? mark.column : column };
    }
    const [active, corner] = [find(marks[0]), find(marks[1])];
    // A range that has lost an end would take in rows that the user never chose.
    const isLost = active.line < 0 || corner.line < 0;
    const extent = { lines: count, columns: columns.length };
    const first = inside(
      active.line < 0 ? { ...active, line: Math.min(marks[0].line, marks[1].line) } : active,
      extent,
    );
    return { active: first, corner: isLost ? first : inside(corner, extent) };
  }, [marks, lines, count, columns, rowKey]);

  /** `key` names a row that is not among the lines yet. */
  function select({ active, corner }: Selection, key?: RowKey): void {
    const mark = (place: Place): Mark => ({
      ...place,
      rowKey: key ?? keyOfLine(lines[place.line], rowKey),
      columnKey: columns[place.column]?.key,
    });
    setMarks([mark(active), mark(corner)]);
  }
  return [selection, select] as const;
}
