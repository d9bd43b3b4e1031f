/** What a grid needs to know of its columns. It knows nothing else about its rows. */
import type { ReactNode } from "react";
import type { Ambiguity } from "./ambiguity";

export interface Column<Row> {
  key: string;
  /** Names the column in menus and messages, and heads it unless `heading` does. */
  title: string;
  heading?: string;
  /** A heading over this column and those of its neighbours that have the same. */
  band?: string;
  /** In pixels, until the user drags its edge. */
  width: number;
  numeric?: boolean;
  /** What is copied, and what editing starts from. The editor reads it back as the same value. */
  text: (row: Row) => string;
  /** What is shown, if not the text. Links and buttons in it take `tabIndex={-1}`, as the grid is one tab stop. */
  cell?: (row: Row) => ReactNode;
  /** A column without one is read-only. */
  editor?: Editor<Row>;
}

export interface Choice {
  text: string;
  note?: string;
}

export interface Editor<Row> {
  /** `lines` keeps line breaks, and `choice` completes what is typed to one of the choices. */
  kind: "text" | "lines" | "number" | "date" | "choice";
  /** The fields that typed or pasted text changes. Empty text clears the cell. It throws a `Refused` with the cause. */
  write: (text: string, row: Row) => Partial<Row>;
  /** Any other kind than `choice` only suggests them. */
  choices?: () => readonly Choice[];
  /** Shown under the field: what the cell takes, or how the text so far is understood. It may throw a `Refused`. */
  explain?: (text: string, row: Row) => string;
  /** Why this row's cell cannot be changed in the grid. */
  locked?: (row: Row) => string | undefined;
  /** One paste or fill may not give two rows the same text. */
  unique?: boolean;
  /** What else must be settled in a pasted column, besides how its numbers or dates are written. */
  ambiguity?: Ambiguity;
}

/** Text that a cell cannot take. Its message is a sentence for the user. */
export class Refused extends Error {}

/** A line that heads a group of rows. */
export class GroupLine {
  constructor(
    readonly key: string,
    readonly title: string,
    readonly count: number,
    readonly collapsed: boolean,
  ) {}
}

export type Line<Row> = Row | GroupLine;

export function isRow<Row>(line: Line<Row> | undefined): line is Row {
  return line !== undefined && !(line instanceof GroupLine);
}

/** One step of undo: a cell, a paste, a fill. */
export interface Writing<Row> {
  label: string;
  /** `seen` is the row as it was when editing began, and `fields` holds only what differs from it. */
  changed: { seen: Row; fields: Partial<Row> }[];
  added: Row[];
}
