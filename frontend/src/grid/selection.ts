/** A selection is a rectangle between the active cell and a far corner. */

export interface Place {
  line: number;
  column: number;
}

export interface Selection {
  active: Place;
  corner: Place;
}

/** Its edges are inside it. */
export interface Range {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

export interface Extent {
  lines: number;
  columns: number;
  /** The lines that fit on the screen. */
  page: number;
}

export interface Key {
  key: string;
  shift: boolean;
  /** Ctrl, or ⌘. */
  mod: boolean;
}

export function only(place: Place): Selection {
  return { active: place, corner: place };
}

export function rangeOf({ active, corner }: Selection): Range {
  return {
    top: Math.min(active.line, corner.line),
    bottom: Math.max(active.line, corner.line),
    left: Math.min(active.column, corner.column),
    right: Math.max(active.column, corner.column),
  };
}

export function inside({ line, column }: Place, { lines, columns }: Omit<Extent, "page">): Place {
  const clamped = (index: number, count: number) => Math.max(0, Math.min(index, count - 1));
  return { line: clamped(line, lines), column: clamped(column, columns) };
}

/** The selection after a key, or nothing if the key does not move it. */
export function moved(selection: Selection, { key, shift, mod }: Key, extent: Extent): Selection | undefined {
  const { active, corner } = selection;
  const last = { line: extent.lines - 1, column: extent.columns - 1 };
  if (mod && key.toLowerCase() === "a") return { active: { line: 0, column: 0 }, corner: last };
  if (shift && key === " ") return { active: { ...active, column: 0 }, corner: { ...corner, column: last.column } };
  if (mod && key === " ") return { active: { ...active, line: 0 }, corner: { ...corner, line: last.line } };
  const [step, far] = [mod ? Number.POSITIVE_INFINITY : 1, Number.POSITIVE_INFINITY];
  const steps: Record<string, [lines: number, columns: number]> = {
    ArrowUp: [-step, 0],
    ArrowDown: [step, 0],
    ArrowLeft: [0, -step],
    ArrowRight: [0, step],
    PageUp: [-extent.page, 0],
    PageDown: [extent.page, 0],
    Home: [mod ? -far : 0, -far],
    End: [mod ? far : 0, far],
  };
  const by = steps[key];
  if (!by) return undefined;
  const from = shift ? corner : active;
  const to = inside({ line: from.line + by[0], column: from.column + by[1] }, extent);
  return shift ? { active, corner: to } : only(to);
}
