import { ActionIcon, Stack } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { type ComponentProps, type KeyboardEvent, useId } from "react";
import { DataTable } from "../look/DataTable";
import { Refusal } from "../look/states";
import { useProject } from "../projects/project";
import { useDraft } from "./draft";

/** The last row of a sheet, in which a new one is typed. Enter adds it and goes back to its first field. */
export function useNewRow<Field extends string>(
  noun: string,
  blank: Record<Field, string>,
  add: (values: Record<Field, string>) => Promise<unknown>,
) {
  const { canEdit } = useProject();
  const form = useId();
  const draft = useDraft<Record<string, string>>(blank, async (changes) => {
    await add({ ...blank, ...changes });
    const fields = [...((document.getElementById(form) as HTMLFormElement | null)?.elements ?? [])];
    if (fields.some((field) => field === document.activeElement)) (fields[0] as HTMLElement).focus();
  });
  const field = (name: Field, title: string, more: ComponentProps<"input"> = {}) =>
    canEdit && (
      <input
        className="cell"
        form={form}
        size={1}
        autoComplete="off"
        aria-label={`${title} of the new ${noun}`}
        aria-invalid={draft.refused(name)}
        placeholder={title}
        value={draft.values[name]}
        readOnly={draft.saving}
        onFocus={(event) => event.target.select()}
        onChange={(event) => draft.set({ [name]: event.target.value })}
        onKeyDown={(event) => event.key === "Escape" && draft.discard()}
        {...more}
      />
    );
  const button = canEdit && (
    <ActionIcon type="submit" form={form} variant={draft.changed ? "filled" : "light"} aria-label={`Add the ${noun}`}>
      <IconPlus size={16} />
    </ActionIcon>
  );
  return { form, draft, field, button };
}

type Props<Row> = ComponentProps<typeof DataTable<Row>> & {
  newRow?: Pick<ReturnType<typeof useNewRow>, "form" | "draft">;
};

/** A table of fields. The up and down arrows move along a column. */
export function Sheet<Row>({ newRow, ...table }: Props<Row>) {
  return (
    <Stack gap="xs" onKeyDown={moveAlongColumn}>
      <DataTable sheet {...table} />
      {newRow && <form id={newRow.form} onSubmit={newRow.draft.submit} hidden />}
      <Refusal error={newRow?.draft.refusal} />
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
