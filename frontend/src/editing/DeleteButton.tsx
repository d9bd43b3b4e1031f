import { ActionIcon, Button, Group, Modal, Stack, Text } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconTrash } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { type Collection, NOUNS, type Rows } from "../api/rows";
import { Refusal } from "../look/states";
import { useCanEdit } from "../projects/project";
import { useWrites } from "../sync/context";
import { deletion } from "../sync/edits";

interface Props {
  /** The verb and its object, such as `Delete section “Portal”`. */
  action: string;
  consequence: string;
  remove: () => Promise<unknown>;
}

export function DeleteButton({ action, consequence, remove }: Props) {
  const [opened, { open, close }] = useDisclosure();
  const removal = useMutation({ mutationFn: remove, onSuccess: close });
  return (
    <>
      <ActionIcon variant="subtle" color="gray" aria-label={action} onClick={open}>
        <IconTrash size={16} />
      </ActionIcon>
      {opened && (
        <Modal opened onClose={close} title={`${action}?`} zIndex={300}>
          <Stack>
            <Text size="sm">{consequence}</Text>
            <Refusal error={removal.error} />
            <Group justify="flex-end" gap="xs">
              <Button variant="default" onClick={close}>
                Cancel
              </Button>
              <Button color="red.9" loading={removal.isPending} onClick={() => removal.mutate()}>
                {action.split(" ")[0]}
              </Button>
            </Group>
          </Stack>
        </Modal>
      )}
    </>
  );
}

export function DeleteRow<C extends Collection>({
  collection,
  row,
  name,
}: {
  collection: C;
  row: Rows[C];
  name: string;
}) {
  const { save } = useWrites();
  if (!useCanEdit()) return null;
  return (
    <DeleteButton
      action={`Delete ${NOUNS[collection]} “${name}”`}
      consequence="It leaves the working copy. The history and earlier runs keep it."
      remove={() => save(deletion(collection, row))}
    />
  );
}
