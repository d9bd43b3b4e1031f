import { Autocomplete, Button, Group, Modal, Select, Stack } from "@mantine/core";
import { type FormEvent, useState } from "react";
import type { Entry } from "../grid/writing";
import { counted } from "../look/numbers";
import type { RiskColumn } from "./columns/column";
import type { Risk } from "./risks";

interface Props {
  risks: readonly Risk[];
  all: readonly RiskColumn[];
  enter: (entry: Entry<Risk>) => void;
  onClose: () => void;
}

/** Gives one field the same value in many rows, whether or not its column is shown. */
export function BulkEdit({ risks, all, enter, onClose }: Props) {
  const editable = all.filter(({ editor }) => editor && !editor.unique);
  const [[key, setKey], [text, setText]] = [useState<string | null>("owner"), useState("")];
  const [column, these] = [editable.find((each) => each.key === key), counted(risks.length, "risk")];
  function submit(event: FormEvent) {
    event.preventDefault();
    if (!column) return;
    onClose();
    enter({
      label: `Change ${column.title} of ${these}`,
      rows: risks,
      columns: [column],
      block: risks.map(() => [text]),
    });
  }
  return (
    <Modal opened onClose={onClose} title={`Edit ${these}`} returnFocus={false}>
      <Stack component="form" onSubmit={submit}>
        <Select
          label="Field"
          searchable
          data={[...Map.groupBy(editable, ({ topic }) => topic)].map(([group, columns]) => ({
            group,
            items: columns.map((each) => ({ value: each.key, label: each.title })),
          }))}
          value={key}
          onChange={(next) => {
            setKey(next);
            setText("");
          }}
        />
        <Autocomplete
          label="New value"
          data-autofocus
          openOnFocus={false}
          limit={50}
          data={[...new Set(column?.editor?.choices?.().map((choice) => choice.text))]}
          value={text}
          onChange={setText}
        />
        <Group justify="flex-end" gap="xs">
          <Button variant="default" onClick={onClose}>
            Cancel
          </Button>
          <Button type="submit">{text.trim() ? `Set it in ${these}` : `Clear it in ${these}`}</Button>
        </Group>
      </Stack>
    </Modal>
  );
}
