import { Stack } from "@mantine/core";
import type { ComponentProps, KeyboardEvent, ReactNode } from "react";
import { DataTable } from "../look/DataTable";

type Props<Row> = ComponentProps<typeof DataTable<Row>> & {
  newRow?: { form: ReactNode };
  /** It scrolls within the window, and its headings, first column and last row stay in sight. */
  tall?: boolean;
};

/** A table of fields. The up and down arrows move along a column. */
export function Sheet<Row>({ newRow, tall, ...table }: Props<Row>) {
  return (
    <Stack gap="xs" className={tall ? "tall-sheet" : undefined} onKeyDown={moveAlongColumn}>
      <DataTable sheet {...table} />
      {newRow?.form}
    </Stack>
  );
}

function moveAlongColumn(event: KeyboardEvent) {
  const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  const field = event.target as HTMLElement;
  const [cell, row] = [field.closest("td"), field.closest("tr")];
  if (!step || !cell || !row || !field.matches(".cell:not(select, [list])")) return;
  event.preventDefault();
  const next = row.closest("table")?.rows[row.rowIndex + step]?.cells[cell.cellIndex];
  next?.querySelector<HTMLElement>(".cell")?.focus();
}
