import { useVirtualizer } from "@tanstack/react-virtual";
import { type Ref, useEffect, useId, useImperativeHandle, useMemo, useRef, useState } from "react";
import { CellEditor } from "./CellEditor";
import type { Column } from "./columns";
import { copied, pasting, rowsIn } from "./commands";
import { GridHeader, type Heading } from "./GridHeader";
import { GridLine } from "./GridLine";
import { clear, mouseHandlers, pressKey } from "./gestures";
import { LINE_HEIGHT, layoutOf, spanOf } from "./layout";
import { only } from "./selection";
import { useClipboard } from "./useClipboard";
import { keyOfLine } from "./useSelection";
import { type SheetProps, useSheet } from "./useSheet";
import { useWidths, type Widths } from "./useWidths";
import type { Entry } from "./writing";
import "./grid.css";

export interface GridHandle<Row> {
  focus: () => void;
  /** Starts typing a new row in this column, or else in the first that takes text. */
  addRow: (column?: string) => void;
  /** Scrolls a column into view, as soon as it is among the columns. */
  showColumn: (key: string) => void;
  /** Writes texts into any rows and columns, with the checks of a paste. */
  enter: (entry: Entry<Row>) => void;
}

interface Props<Row> extends SheetProps<Row> {
  label: string;
  /** How many of the first columns stay in view. */
  frozen?: number;
  /** Stands in the line for a new row. */
  invitation?: string;
  /** Gives the rows that the selection touches. */
  onSelect?: (rows: Row[]) => void;
  headingOf?: (column: Column<Row>) => Heading;
  widths?: Widths;
  onResize?: (key: string, width: number) => void;
  ref?: Ref<GridHandle<Row>>;
}

/**
 * A spreadsheet over any rows, of which only those in view are drawn. `columns.ts` says what a column is. Without
 * `onWrite` it is read-only. It is as high as its rows, up to the CSS variable `--grid-height`.
 */
export function Grid<Row extends object>(props: Props<Row>) {
  const { label, columns, rows: lines, rowKey, frozen = 1, invitation = "Add a row", onSelect, onOpen } = props;
  const [widths, resize] = useWidths(props.widths, props.onResize);
  const layout = useMemo(() => layoutOf(columns, widths, frozen), [columns, widths, frozen]);
  const sheet = useSheet(props, layout);
  const { scroller, grid, extent, selection, area, editing } = sheet;
  const [{ active }, { top, bottom, left, right }] = [selection, area.range];
  const [activeId, dragging] = [useId(), useRef(false)];
  const headerHeight = layout.headerLines * LINE_HEIGHT;
  const virtual = useVirtualizer({
    count: extent.lines,
    getScrollElement: () => scroller.current,
    estimateSize: () => LINE_HEIGHT,
    scrollMargin: headerHeight,
    overscan: 6,
  });
  const inView = virtual.getVirtualItems().map(({ index }) => index);
  // The active cell is always drawn, as a screen reader is pointed at it.
  const drawn = [...new Set([...inView, active.line])].filter((index) => index < extent.lines).sort((a, b) => a - b);

  useEffect(() => onSelect?.(rowsIn(lines, { top, bottom })), [onSelect, lines, top, bottom]);
  const [awaited, setAwaited] = useState<string>();
  useEffect(() => {
    const column = columns.findIndex(({ key }) => key === awaited);
    if (column < 0) return;
    sheet.select(only({ line: active.line, column }));
    setAwaited(undefined);
  });
  useClipboard(grid, {
    copy: () => copied(area),
    clear: () => clear(sheet),
    paste: (block) => sheet.enter(pasting(area, block), true),
  });
  useImperativeHandle(props.ref, () => ({
    focus: sheet.focus,
    enter: sheet.enter,
    showColumn: setAwaited,
    addRow(key) {
      const named = columns.findIndex((column) => column.key === key);
      const column = named >= 0 ? named : columns.findIndex(({ editor }) => editor && !editor.unique);
      const place = { line: lines.length, column: Math.max(column, 0) };
      sheet.select(only(place));
      sheet.edit(place);
    },
  }));
  const widen = (index: number, by: number) =>
    resize(columns[index]?.key ?? "", spanOf(layout, index).width + by, true);

  return (
    <div ref={scroller} className="grid" data-range={top < bottom || left < right || undefined}>
      <div
        ref={grid}
        role="grid"
        aria-label={label}
        aria-rowcount={extent.lines + layout.headerLines}
        aria-colcount={columns.length}
        aria-multiselectable={true}
        aria-readonly={!props.onWrite}
        aria-activedescendant={extent.lines > 0 ? activeId : undefined}
        tabIndex={0}
        onKeyDown={(event) => pressKey(event, sheet, { onOpen, widen })}
        {...mouseHandlers(sheet, dragging)}
        style={{ width: layout.edges.at(-1) }}
      >
        <GridHeader columns={columns} layout={layout} headingOf={props.headingOf} resize={resize} />
        <div role="rowgroup" className="grid-body" style={{ height: extent.lines * LINE_HEIGHT }}>
          {drawn.map((index) => (
            <GridLine
              key={keyOfLine(lines[index], rowKey)}
              line={lines[index]}
              {...{ index, columns, layout, activeId, invitation }}
              left={index >= top && index <= bottom ? left : -1}
              right={index >= top && index <= bottom ? right : -1}
              active={index === active.line ? active.column : -1}
            />
          ))}
        </div>
      </div>
      {editing && (
        <CellEditor
          label={`${editing.column.title} of ${editing.isNew ? "a new row" : props.rowName(editing.row)}`}
          editor={editing.editor}
          row={editing.row}
          start={editing.start}
          typing={editing.typing}
          style={{
            top: headerHeight + active.line * LINE_HEIGHT,
            left: editing.left,
            minWidth: spanOf(layout, active.column).width,
          }}
          finish={sheet.finish}
          cancel={sheet.cancel}
        />
      )}
      {sheet.dialog}
    </div>
  );
}
