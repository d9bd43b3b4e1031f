import { NativeSelect, Select, SimpleGrid, Textarea, TextInput } from "@mantine/core";
import { shown } from "../api/rows";
import { DeleteRow } from "../editing/DeleteButton";
import { type Unsaved, useRowDraft } from "../editing/draft";
import { OwnerField } from "../projects/people";
import { nextReference, type Risk } from "../register/risks";
import { useWorkingCopy } from "../sync/context";
import { LAST_DAY } from "./days";
import { FormDialog } from "./FormDialog";
import { optionsOf, useRiskOptions } from "./options";
import type { Action } from "./standing";

export const ACTION_STATUSES: Record<Action["status"], string> = { open: "Open", done: "Done", cancelled: "Cancelled" };

interface Props {
  /** Without it, one is added. */
  action?: Action;
  /** Without it, the user chooses the risk. */
  risk?: Risk;
  onClose: () => void;
}

export function ActionDialog({ action, risk, onClose }: Props) {
  const [{ actions }, risks] = [useWorkingCopy(), useRiskOptions()];
  const start: Unsaved<"actions"> = action ?? {
    name: nextReference(actions, "A"),
    label: "",
    risk: risk?.name ?? "",
    owner: risk?.owner ?? "",
    due: null,
    status: "open",
    notes: "",
  };
  const draft = useRowDraft("actions", start, onClose);
  const { values, set } = draft;
  return (
    <FormDialog
      title={action ? `Action ${action.name}` : "New action"}
      draft={draft}
      action={action ? undefined : "Add the action"}
      aside={action && <DeleteRow collection="actions" row={action} name={shown(action)} />}
      onClose={onClose}
    >
      <TextInput label="What to do" required data-autofocus {...draft.text("label")} />
      {!risk && (
        <Select
          label="Risk"
          required
          searchable
          nothingFoundMessage="No such risk"
          data={risks}
          value={values.risk || null}
          error={draft.refused("risk")}
          onChange={(name) => set({ risk: name ?? "" })}
        />
      )}
      <SimpleGrid cols={2} spacing="xs">
        <OwnerField value={values.owner} onChange={(owner) => set({ owner })} />
        <TextInput
          type="date"
          label="Due"
          max={LAST_DAY}
          value={values.due ?? ""}
          onChange={(event) => set({ due: event.target.value || null })}
        />
        <NativeSelect
          label="Status"
          data={optionsOf(ACTION_STATUSES)}
          value={values.status}
          onChange={(event) => set({ status: event.target.value as Action["status"] })}
        />
        <TextInput label="Reference" required {...draft.text("name")} />
      </SimpleGrid>
      <Textarea label="Notes" autosize minRows={2} {...draft.text("notes")} />
    </FormDialog>
  );
}
