import { SimpleGrid, Text, Textarea, TextInput } from "@mantine/core";
import { useAccount } from "../accounts/session";
import { useDraft } from "../editing/draft";
import { counted } from "../look/numbers";
import { OwnerField } from "../projects/people";
import type { Risk } from "../register/risks";
import { useWrites } from "../sync/context";
import { update } from "../sync/edits";
import { LAST_DAY, today } from "./days";
import { FormDialog } from "./FormDialog";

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
    <FormDialog
      title={only ? `Accept risk ${only.name}` : `Accept ${counted(risks.length, "risk")}`}
      draft={draft}
      action="Accept"
      onClose={onClose}
    >
      <Text size="sm" c="dimmed">
        An accepted risk stays in the totals and the matrix.
      </Text>
      <SimpleGrid cols={2} spacing="xs">
        <OwnerField label="Accepted by" required value={draft.values.by} onChange={(by) => draft.set({ by })} />
        <TextInput type="date" label="On" required max={LAST_DAY} {...draft.text("on")} />
      </SimpleGrid>
      <Textarea label="Reason" required autosize minRows={3} data-autofocus {...draft.text("reason")} />
    </FormDialog>
  );
}
