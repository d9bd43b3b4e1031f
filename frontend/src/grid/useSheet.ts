import { useRef, useState } from "react";
import { flushSync } from "react-dom";
import type { Ending } from "./CellEditor";
import { type Column, type Editor, GroupLine, isRow, type Line } from "./columns";
import { filling } from "./commands";
import { type Layout, reveal, spanOf } from "./layout";
import { inside, only, type Place, rangeOf, type Selection } from "./selection";
import { refuse, useEntries, type Writer } from "./useEntries";
import { type RowKey, useSelection } from "./useSelection";
import { outcomeOf } from "./writing";

export interface SheetProps<Row> extends Writer<Row> {
  columns: readonly Column<Row>[];
  /** Rows, in groups or not. */
  rows: readonly Line<Row>[];
  rowKey: (row: Row) => RowKey;
  /** Space asks for it, and so does Enter on a cell that cannot be edited. */
  onOpen?: (row: Row) => void;
  onToggle?: (group: GroupLine) => void;
}

/** It keeps the row as it was when editing began, which is what a colleague's edit is merged against. */
interface Editing<Row> {
  row: Row;
  isNew: boolean;
  column: Column<Row>;
  editor: Editor<Row>;
  start: string;
  typing: boolean;
  left: number;
}

const STEPS: Partial<Record<Ending, [lines: number, columns: number]>> = {
  up: [-1, 0],
  down: [1, 0],
  enter: [1, 0],
  left: [0, -1],
  previous: [0, -1],
  right: [0, 1],
  next: [0, 1],
};

export type Sheet<Row extends object> = ReturnType<typeof useSheet<Row>>;

/** The state of a grid, and what keys and clicks can do to it. */
export function useSheet<Row extends object>(props: SheetProps<Row>, layout: Layout) {
  const { columns, rows: lines, rowKey, rowName, onWrite, onOpen, onToggle } = props;
  const blank = onWrite && props.blank;
  const extent = { lines: lines.length + (blank ? 1 : 0), columns: columns.length };
  const [scroller, grid] = [useRef<HTMLDivElement>(null), useRef<HTMLDivElement>(null)];
  const [selection, setSelection] = useSelection(lines, extent.lines, columns, rowKey);
  const [editing, setEditing] = useState<Editing<Row>>();
  /** Enter after a run of Tabs goes back to the column where it began. */
  const firstTabbed = useRef<number>(undefined);
  const focus = () => grid.current?.focus({ preventScroll: true });
  const { write, enter, dialog } = useEntries(props, focus);
  const area = { lines, columns, range: rangeOf(selection) };

  function select(next: Selection, shown: Place | null = next.corner, key?: RowKey): void {
    firstTabbed.current = undefined;
    setSelection(next, key);
    if (scroller.current && shown) reveal(scroller.current, layout, shown);
  }

  function step(ending: Ending, added?: RowKey): void {
    const [{ active }, [down, across] = [0, 0], first] = [selection, STEPS[ending], firstTabbed.current];
    const column = ending === "enter" ? (first ?? active.column) : active.column + across;
    const place = inside({ line: active.line + down, column }, extent);
    select(only(place), added === undefined ? place : { ...place, line: place.line + 1 }, down > 0 ? undefined : added);
    if (ending === "next") firstTabbed.current = first ?? active.column;
  }

  /** With `typed`, it replaces the cell's text. */
  function edit(place: Place, typed?: string): void {
    const [line, column] = [lines[place.line], columns[place.column]];
    const row = isRow(line) ? line : blank;
    if (line instanceof GroupLine) {
      if (typed === undefined) onToggle?.(line);
      return;
    }
    if (!row || !column || !scroller.current) return;
    const editor = onWrite && column.editor;
    const lock = editor?.locked?.(row);
    if (!editor || lock) {
      if (line && typed === undefined && onOpen) onOpen(row);
      else if (lock) refuse(`${column.title} of ${rowName(row)} is not changed here`, lock);
      return;
    }
    reveal(scroller.current, layout, place);
    const left = spanOf(layout, place.column).left + (place.column < layout.frozen ? scroller.current.scrollLeft : 0);
    const start = typed ?? (line ? column.text(row) : "");
    // The field must have the focus before the key's default action, for an accent or an input method to reach it.
    flushSync(() => setEditing({ row, isNew: !line, column, editor, start, typing: typed !== undefined, left }));
  }

  function cancel(): void {
    setEditing(undefined);
    focus();
  }

  function finish(text: string, ending: Ending): string | undefined {
    if (!editing) return undefined;
    const { row, isNew, column } = editing;
    const label = isNew ? "Add a row" : `Change ${column.title} of ${rowName(row)}`;
    const outcome = outcomeOf({ label, rows: isNew ? [] : [row], columns: [column], block: [[text]] }, blank);
    const cause = outcome.refusals[0]?.cause;
    if (cause && ending !== "blur") return cause;
    if (cause) refuse(`${column.title}: “${text}” was not saved`, cause);
    if (ending === "blur") setEditing(undefined);
    else cancel();
    if (ending === "fill" && area.range.top + area.range.left < area.range.bottom + area.range.right) {
      enter(filling(area, "Fill", () => text));
    } else {
      const added = write(outcome)?.[0];
      if (ending !== "blur") step(ending, added);
    }
    return undefined;
  }

  return { scroller, grid, extent, selection, area, editing, dialog, focus, select, step, edit, cancel, finish, enter };
}
