/** What the keys and the mouse do in a grid. */
import type { KeyboardEvent, MouseEvent } from "react";
import { GroupLine, isRow } from "./columns";
import { filling, fillingDown } from "./commands";
import { LINE_HEIGHT } from "./layout";
import { moved, only, type Place } from "./selection";
import type { Sheet } from "./useSheet";

interface Extras<Row> {
  onOpen?: (row: Row) => void;
  widen: (column: number, by: number) => void;
}

export function clear<Row extends object>({ area, enter }: Sheet<Row>): void {
  enter(filling(area, "Clear", () => ""));
}

export function pressKey<Row extends object>(event: KeyboardEvent, sheet: Sheet<Row>, extras: Extras<Row>): void {
  if (event.target !== event.currentTarget) return;
  const { selection, extent, area } = sheet;
  const { key, shiftKey: shift, altKey: alt } = event;
  const mod = (event.ctrlKey || event.metaKey) && !event.getModifierState("AltGraph");
  const { active } = selection;
  const line = area.lines[active.line];
  const page = Math.max(1, Math.floor((sheet.scroller.current?.clientHeight ?? 0) / LINE_HEIGHT) - 3);
  const next = !alt && moved(selection, { key, shift, mod }, { ...extent, page });
  if (next) sheet.select(next, key.length === 1 ? null : next.corner);
  else if (key === "Tab") {
    // At either end of a line it leaves the grid, which would otherwise hold the keyboard for thousands of rows.
    if (active.column === (shift ? 0 : extent.columns - 1) || line instanceof GroupLine) return;
    sheet.step(shift ? "previous" : "next");
  } else if (alt && shift && (key === "ArrowLeft" || key === "ArrowRight")) {
    extras.widen(active.column, key === "ArrowLeft" ? -20 : 20);
  } else if (alt && key === "ArrowUp") {
    sheet.select(selection, active);
    event.currentTarget.querySelector<HTMLElement>(`[data-heading="${active.column}"] button`)?.click();
  } else if (key === " " && isRow(line)) extras.onOpen?.(line);
  else if (["Enter", "F2", " "].includes(key) || (alt && key === "ArrowDown")) sheet.edit(active);
  else if (key === "Delete" || key === "Backspace") clear(sheet);
  else if (key === "Escape") sheet.select(only(active));
  else if (mod && key.toLowerCase() === "d") {
    const entry = fillingDown(area);
    if (entry) sheet.enter(entry);
  } else if (!mod && [...key].length === 1) sheet.edit(active, key);
  else {
    if (key === "Dead" || key === "Process") sheet.edit(active, "");
    return;
  }
  event.preventDefault();
}

function placeOf({ target }: MouseEvent): Place | undefined {
  const cell = (target as HTMLElement).closest<HTMLElement>("[data-column]");
  const line = cell?.parentElement?.dataset.line;
  return cell && line ? { line: Number(line), column: Number(cell.dataset.column) } : undefined;
}

const isOnControl = ({ target }: MouseEvent) => (target as HTMLElement).closest("a, button") !== null;

/** `dragging` lasts from a press on a cell until the button is let go. */
export function mouseHandlers<Row extends object>(sheet: Sheet<Row>, dragging: { current: boolean }) {
  const { selection, select, area } = sheet;
  return {
    onMouseDown(event: MouseEvent) {
      const place = placeOf(event);
      if (!place || event.button !== 0) return;
      event.preventDefault();
      window.getSelection()?.removeAllRanges();
      sheet.focus();
      const isGroup = area.lines[place.line] instanceof GroupLine;
      select(event.shiftKey ? { ...selection, corner: place } : only(place), null);
      if (isGroup && !event.shiftKey) sheet.edit(place);
      dragging.current = !isGroup && !isOnControl(event);
      window.addEventListener("mouseup", () => Object.assign(dragging, { current: false }), { once: true });
    },
    onMouseOver(event: MouseEvent) {
      const place = dragging.current && placeOf(event);
      if (!place) return;
      // Showing one line more scrolls the grid when the mouse is at its edge.
      const ahead = place.line + Math.sign(place.line - selection.corner.line);
      select({ ...selection, corner: place }, { ...place, line: ahead });
    },
    onDoubleClick(event: MouseEvent) {
      const place = placeOf(event);
      if (place && !isOnControl(event) && !(area.lines[place.line] instanceof GroupLine)) sheet.edit(place);
    },
  };
}
