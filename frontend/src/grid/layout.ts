/** Where cells lie, in pixels. All lines have one height, so nothing needs measuring. */
import type { CSSProperties } from "react";
import type { Column } from "./columns";
import type { Place } from "./selection";

export const LINE_HEIGHT = 28;
export const NARROWEST = 40;
export const WIDEST = 900;

export interface Layout {
  /** The left edge of each column, and the right edge of the last. */
  edges: number[];
  frozen: number;
  headerLines: number;
}

export function layoutOf<Row>(columns: readonly Column<Row>[], widths: Record<string, number>, frozen: number): Layout {
  const edges = [0];
  for (const { key, width } of columns) edges.push((edges.at(-1) ?? 0) + (widths[key] ?? width));
  return { edges, frozen: Math.min(frozen, columns.length), headerLines: columns.some(({ band }) => band) ? 2 : 1 };
}

export function spanOf({ edges }: Layout, column: number, columns = 1): { left: number; width: number } {
  const left = edges[column] ?? 0;
  return { left, width: (edges[column + columns] ?? left) - left };
}

export function styleOf(layout: Layout, column: number, columns = 1): CSSProperties {
  const { left, width } = spanOf(layout, column, columns);
  return column < layout.frozen ? { width, left, position: "sticky", zIndex: 1 } : { width };
}

/** Scrolls no further than brings the cell out from under the header and the frozen columns. */
export function reveal(scroller: HTMLElement, layout: Layout, { line, column }: Place): void {
  const top = line * LINE_HEIGHT;
  const bottom = top + (layout.headerLines + 1) * LINE_HEIGHT;
  scroller.scrollTop = Math.min(top, Math.max(scroller.scrollTop, bottom - scroller.clientHeight));
  if (column < layout.frozen) return;
  const { left, width } = spanOf(layout, column);
  const least = Math.max(scroller.scrollLeft, left + width - scroller.clientWidth);
  scroller.scrollLeft = Math.min(left - spanOf(layout, layout.frozen).left, least);
}
