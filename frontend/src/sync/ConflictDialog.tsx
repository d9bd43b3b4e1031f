import { Button, Group, Modal, Stack, Text } from "@mantine/core";
import { valueText } from "../history/differences";
import { DataTable } from "../look/DataTable";
import { words } from "../look/numbers";
import { useSnapshot } from "./context";

/** It cannot be dismissed, because either answer drops someone's edit. */
export function ConflictDialog() {
  const conflict = useSnapshot((snapshot) => snapshot.conflict);
  if (!conflict) return null;
  const { message, clashes, deletes, decide } = conflict;
  const title = "Someone else changed this";
  return (
    <Modal opened onClose={() => undefined} withCloseButton={false} title={title} size="lg" zIndex={400}>
      <Stack>
        {/* The focus rests here, so that a key meant for the page chooses nothing. */}
        <Text size="sm" tabIndex={-1} data-autofocus style={{ outline: "none" }}>
          {message}
        </Text>
        <DataTable
          rows={clashes.map((clash, index) => ({ ...clash, index }))}
          rowKey={(row) => row.index}
          columns={[
            { name: "Field", cell: (row) => words(row.field.replaceAll(".", " › ")) },
            { name: "Theirs", cell: (row) => valueText(row.theirs) },
            { name: "Yours", cell: (row) => valueText(row.yours) },
          ]}
        />
        <Group justify="flex-end" gap="xs">
          <Button variant="default" onClick={() => decide(false)}>
            Keep theirs
          </Button>
          <Button onClick={() => decide(true)}>{deletes ? "Delete it anyway" : "Use mine"}</Button>
        </Group>
      </Stack>
    </Modal>
  );
}
