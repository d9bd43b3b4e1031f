import { notifications } from "@mantine/notifications";
import { useState } from "react";
import { counted } from "../look/numbers";
import type { Writing } from "./columns";
import { EntryDialog } from "./EntryDialog";
import type { RowKey } from "./useSelection";
import { type Entry, outcomeOf, settled } from "./writing";

/** The server takes this many edits in one batch. */
export const MOST_ROWS = 5_000;

export interface Writer<Row> {
  /** Saves one step. It may give the keys of the added rows, so that the selection can follow them. */
  onWrite?: (writing: Writing<Row>) => RowKey[] | undefined;
  /** What a new row starts from. With it, the last line takes a new row, and so do lines pasted beyond the end. */
  blank?: Row;
  rowName: (row: Row) => string;
  /** Follows the refusal of a step that is too large. */
  beyondLimit?: string;
}

export function refuse(title: string, message: string): void {
  notifications.show({ color: "red", title, message, autoClose: 10_000 });
}

/** Writes blocks of text at once where that leaves no doubt, and else through a dialog. */
export function useEntries<Row extends object>(
  { onWrite, blank, rowName, beyondLimit = "" }: Writer<Row>,
  done: () => void,
) {
  const [waiting, wait] = useState<{ entry: Entry<Row>; pasted: boolean }>();

  function write(writing: Writing<Row>): RowKey[] | undefined {
    return writing.changed.length + writing.added.length > 0 ? onWrite?.(writing) : undefined;
  }

  function enter(entry: Entry<Row>, pasted = false): void {
    if (!onWrite) return;
    if (entry.block.length > MOST_ROWS) {
      const size = `It has ${counted(entry.block.length, "row")}, and one step can change ${counted(MOST_ROWS, "row")}.`;
      refuse(`Not done: ${entry.label}`, `${size} ${beyondLimit}`);
      return;
    }
    const [read, questions] = pasted ? settled(entry, {}) : [entry, []];
    const outcome = outcomeOf(read, blank);
    if (questions.length > 0 || outcome.refusals.length > 0) wait({ entry, pasted });
    else write(outcome);
  }

  function close() {
    wait(undefined);
    window.setTimeout(done); // Until the dialog is gone, it holds the focus.
  }
  const dialog = waiting && <EntryDialog {...waiting} blank={blank} rowName={rowName} write={write} onClose={close} />;
  return { write, enter, dialog };
}
