/** From text in cells to changes of rows. Every cell is either written or named with the cause. */
import type { Ambiguity, Doubt } from "./ambiguity";
import type { Block } from "./clipboard";
import { type Column, type Editor, Refused, type Writing } from "./columns";
import { dateOrders } from "./dates";
import { decimalMarks } from "./numbers";

/** Texts for some columns of some rows. Texts below the last row are for new rows. */
export interface Entry<Row> {
  label: string;
  rows: readonly Row[];
  /** Texts to the right of the last column have nowhere to go. */
  columns: readonly Column<Row>[];
  block: Block;
}

export interface Refusal {
  /** The line of the block, from 0. */
  line: number;
  column: string;
  text: string;
  cause: string;
}

export interface Outcome<Row> extends Writing<Row> {
  /** The number of cells that change. */
  cells: number;
  refusals: Refusal[];
}

/** A block is repeated over a selection that holds it a whole number of times, as one value is over any. */
export function tiled(block: Block, height: number, width: number): Block {
  const breadth = block.reduce((most, cells) => Math.max(most, cells.length), 1);
  if (height < block.length || height % block.length > 0 || (width > 1 && width % breadth > 0)) return block;
  const across = Array.from({ length: Math.max(width, breadth) }, (_, index) => index % breadth);
  return Array.from({ length: height }, (_, line) => across.map((index) => block[line % block.length]?.[index] ?? ""));
}

export interface Question extends Doubt {
  key: string;
  column: string;
}

function ambiguitiesOf<Row>(editor?: Editor<Row>): Ambiguity[] {
  return [editor?.kind === "date" && dateOrders, editor?.kind === "number" && decimalMarks, editor?.ambiguity].filter(
    (each) => typeof each === "function",
  );
}

/** Rewrites what its column or an answer settles. `answers` holds the index of a reading for a question's key. */
export function settled<Row>(entry: Entry<Row>, answers: Record<string, number>): [Entry<Row>, Question[]] {
  const [block, questions] = [entry.block.map((cells) => [...cells]), [] as Question[]];
  for (const [index, { key: column, title, editor }] of entry.columns.entries()) {
    for (const [turn, ambiguity] of ambiguitiesOf(editor).entries()) {
      const [doubt, key] = [ambiguity(block.map((cells) => cells[index]?.trim() ?? "")), `${turn} ${column}`];
      if (!doubt) continue;
      if (!doubt.shown) questions.push({ ...doubt, key, column: title });
      const reading = doubt.shown ?? doubt.readings[answers[key] ?? -1];
      for (const cells of reading ? block : []) {
        if (reading && cells[index]) cells[index] = reading.rewrite(cells[index].trim());
      }
    }
  }
  return [{ ...entry, block }, questions];
}

function written<Row>(row: Row, column: Column<Row> | undefined, text: string, taken: Set<string>): Row {
  if (!column) throw new Refused("It falls to the right of the last column.");
  const { editor } = column;
  if (!editor) throw new Refused("This column cannot be edited.");
  const lock = editor.locked?.(row);
  if (lock) throw new Refused(lock);
  const fields = editor.write(text, row);
  if (editor.unique) {
    if (taken.has(`${column.key} ${text}`)) throw new Refused(`“${text}” is given to another row too.`);
    taken.add(`${column.key} ${text}`);
  }
  return { ...row, ...fields };
}

export function differences<Row extends object>(before: Row, after: Row): Partial<Row> {
  const differs = ([field, value]: [string, unknown]) =>
    value !== before[field as keyof Row] && JSON.stringify(value) !== JSON.stringify(before[field as keyof Row]);
  return Object.fromEntries(Object.entries(after).filter(differs)) as Partial<Row>;
}

/** New rows start from `blank`. Without it, none can be added. */
export function outcomeOf<Row extends object>({ label, rows, columns, block }: Entry<Row>, blank?: Row): Outcome<Row> {
  const outcome: Outcome<Row> = { label, changed: [], added: [], cells: 0, refusals: [] };
  const taken = new Set<string>();
  for (const [line, cells] of block.entries()) {
    const seen = rows[line] ?? blank;
    let row = seen;
    for (const [index, cell] of cells.entries()) {
      const [column, text] = [columns[index], cell.trim()];
      const isAsItWas = row && column && line < rows.length && text === column.text(row).trim();
      if (isAsItWas || (!text && (line >= rows.length || !column?.editor))) continue;
      try {
        if (!row) throw new Refused("It falls below the last row.");
        row = written(row, column, text, taken);
        outcome.cells += 1;
      } catch (error) {
        if (!(error instanceof Refused)) throw error;
        outcome.refusals.push({ line, column: column?.title ?? "No column", text, cause: error.message });
      }
    }
    if (!seen || !row || row === seen) continue;
    const fields = differences(seen, row);
    if (line >= rows.length) outcome.added.push(row);
    else if (Object.keys(fields).length > 0) outcome.changed.push({ seen, fields });
  }
  return outcome;
}
