import { Button, Group, Modal, Stack, Text } from "@mantine/core";
import { differences } from "../history/differences";
import { DataTable } from "../look/DataTable";

export interface Conflict {
  message: string;
  current: Record<string, unknown>;
  /** The fields that this user set, or null for a deletion. */
  mine: Record<string, unknown> | null;
  decide: (keepMine: boolean) => void;
}

/** It cannot be dismissed, because either answer drops someone's edit. */
export function ConflictDialog({ message, current, mine, decide }: Conflict) {
  return (
    <Modal
      opened
      onClose={() => undefined}
      withCloseButton={false}
      title="Someone else changed this"
      size="lg"
      zIndex={400}
    >
      <Stack>
        <Text size="sm">{message}</Text>
        {mine && (
          <DataTable
            rows={differences(current, { ...current, ...mine })}
            rowKey={(row) => row.place}
            columns={[
              { name: "Field", cell: (row) => row.place },
              { name: "Theirs", cell: (row) => row.before },
              { name: "Yours", cell: (row) => row.after },
            ]}
          />
        )}
        <Group justify="flex-end" gap="xs">
          <Button variant="default" onClick={() => decide(false)}>
            Keep theirs
          </Button>
          <Button onClick={() => decide(true)}>{mine ? "Use mine" : "Delete it anyway"}</Button>
        </Group>
      </Stack>
    </Modal>
  );
}
