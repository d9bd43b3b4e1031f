import { ActionIcon, Stack } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { type ComponentProps, type FormEvent, useId, useLayoutEffect, useState, useSyncExternalStore } from "react";
import { Refusal } from "../look/states";
import { useCanEdit } from "../projects/project";
import { Entry, type Terms } from "./entry";

/** The last row of a sheet, in which a new one is typed. Enter adds it, and goes back to its first field. */
export function useNewRow<Field extends string>(
  noun: string,
  blank: Record<Field, string>,
  add: (values: Record<Field, string>) => Promise<unknown>,
) {
  const [canEdit, id, terms] = [useCanEdit(), useId(), { blank, add: add as Terms["add"] }];
  const [entry] = useState(() => new Entry(terms));
  useLayoutEffect(() => {
    entry.terms = terms;
  });
  const field = (name: Field, title: string, more: ComponentProps<"input"> = {}) =>
    canEdit && (
      <EntryField
        entry={entry}
        field={name}
        untouched={blank[name]}
        form={id}
        aria-label={`${title} of the new ${noun}`}
        placeholder={title}
        {...more}
      />
    );
  const button = canEdit && (
    <ActionIcon type="submit" form={id} variant="light" aria-label={`Add the ${noun}`}>
      <IconPlus size={16} />
    </ActionIcon>
  );
  return { field, button, form: <EntryForm id={id} entry={entry} /> };
}

type FieldProps = ComponentProps<"input"> & { entry: Entry; field: string; untouched: string };

function EntryField({ entry, field, untouched, ...input }: FieldProps) {
  const { typed } = useSyncExternalStore(entry.subscribe, entry.read);
  return (
    <input
      className="cell"
      size={1}
      autoComplete="off"
      value={typed?.[field] ?? untouched}
      onFocus={(event) => event.target.select()}
      onChange={(event) => entry.type(field, event.target.value)}
      onKeyDown={(event) => event.key === "Escape" && entry.discard()}
      {...input}
    />
  );
}

/** It stands under the sheet, as a form cannot be a row of a table. */
function EntryForm({ id, entry }: { id: string; entry: Entry }) {
  const { refusals } = useSyncExternalStore(entry.subscribe, entry.read);
  function submit(event: FormEvent<HTMLFormElement>) {
    event.preventDefault();
    (event.currentTarget.elements[0] as HTMLElement).focus();
    entry.submit();
  }
  return (
    <form id={id} onSubmit={submit} hidden={refusals.length === 0}>
      <Stack gap={4}>
        {refusals.map(({ message }) => (
          <Refusal key={message} error={new Error(message)} />
        ))}
      </Stack>
    </form>
  );
}
