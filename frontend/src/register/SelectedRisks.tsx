import { Button, Group, Text } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { useState } from "react";
import type { GridHandle } from "../grid/Grid";
import { counted } from "../look/numbers";
import { useCanEdit } from "../projects/project";
import { useWrites } from "../sync/context";
import { deletion } from "../sync/edits";
import { BulkEdit } from "./BulkEdit";
import type { RiskColumn } from "./columns/column";
import type { Risk } from "./risks";

interface Props {
  selected: readonly Risk[];
  all: readonly RiskColumn[];
  grid: { current: GridHandle<Risk> | null };
  open: (name: string) => void;
}

/** What can be done with the rows that the selection touches. */
export function SelectedRisks({ selected, all, grid, open }: Props) {
  const [canEdit, { apply }, [editing, setEditing]] = [useCanEdit(), useWrites(), useState(false)];
  const [first] = selected;
  if (!first) return null;
  const these = selected.length > 1 ? counted(selected.length, "risk") : first.name;
  function remove() {
    apply(`Delete ${these}`, ...selected.map((risk) => deletion("risks", risk)));
    notifications.show({
      title: `Deleting ${these}`,
      message: "Undo takes it back, and so does the list of deleted risks.",
    });
    grid.current?.focus();
  }
  function stopEditing() {
    setEditing(false);
    window.setTimeout(() => document.activeElement === document.body && grid.current?.focus());
  }
  return (
    <Group gap={6} wrap="nowrap" role="group" aria-label="Selected risks" ml="auto">
      <Text size="xs" c="dimmed" truncate maw="12rem">
        {these} selected
      </Text>
      {selected.length === 1 && (
        <Button variant="default" size="compact-xs" onClick={() => open(first.name)}>
          Open
        </Button>
      )}
      {canEdit && selected.length > 1 && (
        <Button variant="default" size="compact-xs" onClick={() => setEditing(true)}>
          Edit together
        </Button>
      )}
      {canEdit && (
        <Button variant="default" size="compact-xs" onClick={remove}>
          Delete
        </Button>
      )}
      {editing && (
        <BulkEdit risks={selected} all={all} enter={(entry) => grid.current?.enter(entry)} onClose={stopEditing} />
      )}
    </Group>
  );
}
