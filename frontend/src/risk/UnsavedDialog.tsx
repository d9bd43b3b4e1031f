import { Button, Group, Modal, Text } from "@mantine/core";
import type { RiskDraft } from "./SideFrame";

interface Props {
  draft: RiskDraft;
  onLeave: () => void;
  onClose: () => void;
}

/** Asks what becomes of typed changes when the user moves on. */
export function UnsavedDialog({ draft, onLeave, onClose }: Props) {
  async function save() {
    const isSaved = await draft.save();
    onClose();
    if (isSaved) onLeave();
  }
  function discard() {
    draft.discard();
    onClose();
    onLeave();
  }
  return (
    <Modal opened zIndex={250} title="Save the changes?" onClose={onClose}>
      <Text size="sm">What you typed into this risk is not saved yet.</Text>
      <Group justify="flex-end" gap="xs" mt="md">
        <Button variant="default" onClick={discard}>
          Discard
        </Button>
        <Button variant="default" onClick={onClose}>
          Keep editing
        </Button>
        <Button data-autofocus loading={draft.saving} onClick={save}>
          Save
        </Button>
      </Group>
    </Modal>
  );
}
