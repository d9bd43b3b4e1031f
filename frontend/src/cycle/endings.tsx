/** The two ways in which a risk can leave the totals: it is closed, or it occurs. */
import { Button, Group, Radio, SimpleGrid, Text, Textarea, TextInput } from "@mantine/core";
import { useDraft } from "../editing/draft";
import { counted, typed } from "../look/numbers";
import { useProject } from "../projects/project";
import { isLive, type Risk } from "../register/risks";
import { useWorkingCopy, useWrites } from "../sync/context";
import { update } from "../sync/edits";
import { today } from "./days";
import { FormDialog } from "./FormDialog";

interface Props {
  risk: Risk;
  onClose: () => void;
}

export function CloseDialog({ risk, onClose }: Props) {
  const [{ save }, { actions }] = [useWrites(), useWorkingCopy()];
  const left = actions.filter((action) => action.risk === risk.name && action.status === "open");
  const draft = useDraft({ closing_note: risk.closing_note, actions: "cancel" }, async (changes, seen) => {
    const { closing_note, actions: fate } = { ...seen, ...changes };
    const cancelled = fate === "cancel" ? left.map((action) => update("actions", action, { status: "cancelled" })) : [];
    await save(update("risks", risk, { status: "closed", closing_note }), ...cancelled);
    onClose();
  });
  return (
    <FormDialog title={`Close risk ${risk.name}`} draft={draft} action="Close the risk" onClose={onClose}>
      <Text size="sm" c="dimmed">
        It leaves the totals and the matrix, and its flags are cleared. It can be reopened.
      </Text>
      <Textarea label="Why it is closed" required autosize minRows={3} data-autofocus {...draft.text("closing_note")} />
      {left.length > 0 && (
        <Radio.Group
          label={`It has ${counted(left.length, "open action")}`}
          value={draft.values.actions}
          onChange={(fate) => draft.set({ actions: fate })}
        >
          <Group mt={6}>
            <Radio size="xs" value="cancel" label={left.length > 1 ? "Cancel them" : "Cancel it"} />
            <Radio size="xs" value="keep" label={left.length > 1 ? "Keep them open" : "Keep it open"} />
          </Group>
        </Radio.Group>
      )}
    </FormDialog>
  );
}

/** Records an occurrence, or corrects the one at `index`. */
export function OccurrenceDialog({ risk, index, onClose }: Props & { index?: number }) {
  const [{ save, apply }, { currency }] = [useWrites(), useProject()];
  const old = index === undefined ? undefined : risk.occurrences[index];
  const start = {
    // As the user saw it, so that a colleague's entry in the meantime is not written over.
    risk,
    on: old?.on ?? today(),
    cost: typed(old?.cost ?? ""),
    delay: typed(old?.delay_days ?? ""),
    notes: old?.notes ?? "",
    again: "",
  };
  const asks = !old && isLive(risk);
  const draft = useDraft(start, async (changes, seen) => {
    const { on, cost, delay, notes, again } = { ...seen, ...changes };
    // Numbers go as they were typed, and the server reads them.
    const entry = {
      on,
      cost: cost.trim() || null,
      delay_days: delay.trim() || null,
      notes,
    } as Risk["occurrences"][number];
    const occurrences = seen.risk.occurrences.toSpliced(index ?? seen.risk.occurrences.length, 1, entry);
    await save(update("risks", seen.risk, { occurrences, ...(again === "no" && { status: "occurred" }) }));
    onClose();
  });
  function remove() {
    const occurrences = risk.occurrences.filter((each) => each !== old);
    const reopens = occurrences.length === 0 && risk.status === "occurred";
    apply(
      `Remove an occurrence of risk ${risk.name}`,
      update("risks", risk, { occurrences, ...(reopens && { status: "open" }) }),
    );
    onClose();
  }
  return (
    <FormDialog
      title={`Occurrence of risk ${risk.name}`}
      draft={draft}
      action={old ? undefined : "Record it"}
      aside={
        old && (
          <Button variant="subtle" color="red.9" onClick={remove}>
            Remove it
          </Button>
        )
      }
      onClose={onClose}
    >
      <SimpleGrid cols={3} spacing="xs">
        <TextInput
          type="date"
          label="On"
          required
          max={old && old.on > today() ? old.on : today()}
          {...draft.text("on")}
        />
        <TextInput label={`Real cost, ${currency}`} data-autofocus {...draft.text("cost")} />
        <TextInput label="Real delay, days" {...draft.text("delay")} />
      </SimpleGrid>
      <Textarea label="What happened" autosize minRows={2} {...draft.text("notes")} />
      {asks && (
        <Radio.Group
          label="Can it happen again?"
          withAsterisk
          value={draft.values.again}
          onChange={(again) => draft.set({ again })}
        >
          <Radio mt={6} size="xs" required value="yes" label="Yes: the risk stays open" />
          <Radio
            mt={6}
            size="xs"
            required
            value="no"
            label="No: it has occurred, and leaves the totals and the matrix"
          />
        </Radio.Group>
      )}
    </FormDialog>
  );
}
