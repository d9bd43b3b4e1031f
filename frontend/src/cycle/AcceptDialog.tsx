import { Modal, SimpleGrid, Text, Textarea, TextInput } from "@mantine/core";
import { useAccount } from "../accounts/session";
import { useDraft } from "../editing/draft";
import { Form } from "../editing/Form";
import { counted } from "../look/numbers";
import { OwnerField } from "../projects/people";
import type { Risk } from "../register/risks";
import { useWrites } from "../sync/context";
import { update } from "../sync/edits";
import { today } from "./days";

/** Asks who accepts the risks and why, and saves that with the response. */
export function AcceptDialog({ risks, onClose }: { risks: readonly Risk[]; onClose: () => void }) {
  const [{ save }, account] = [useWrites(), useAccount()];
  const only = risks.length === 1 ? risks[0] : undefined;
  const standing = only?.response === "accept" ? only.acceptance : null;
  const start = { by: standing?.by ?? account.email, reason: standing?.reason ?? "", on: standing?.on ?? today() };
  const draft = useDraft(start, async (changes, seen) => {
    const acceptance = { ...seen, ...changes };
    await save(...risks.map((risk) => update("risks", risk, { response: "accept", acceptance })));
    onClose();
  });
  return (
    <Modal
      opened
      zIndex={250}
      title={only ? `Accept risk ${only.name}` : `Accept ${counted(risks.length, "risk")}`}
      closeOnClickOutside={!draft.changed}
      onClose={onClose}
    >
      <Form draft={draft} action="Accept">
        <Text size="sm" c="dimmed">
          An accepted risk stays in the totals and the matrix.
        </Text>
        <SimpleGrid cols={2} spacing="xs">
          <OwnerField label="Accepted by" required value={draft.values.by} onChange={(by) => draft.set({ by })} />
          <TextInput type="date" label="On" required max="9999-12-31" {...draft.text("on")} />
        </SimpleGrid>
        <Textarea label="Reason" required autosize minRows={3} data-autofocus {...draft.text("reason")} />
      </Form>
    </Modal>
  );
}
