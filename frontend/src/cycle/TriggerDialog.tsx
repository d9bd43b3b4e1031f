import { NativeSelect, Select, SimpleGrid, Text, TextInput } from "@mantine/core";
import { type Rows, shown } from "../api/rows";
import { DeleteRow } from "../editing/DeleteButton";
import { type Unsaved, useRowDraft } from "../editing/draft";
import { typed } from "../look/numbers";
import { useProject } from "../projects/project";
import { nextReference, type Risk } from "../register/risks";
import { useWorkingCopy } from "../sync/context";
import { FormDialog } from "./FormDialog";
import { optionsOf, useRiskOptions } from "./options";

export type Trigger = Rows["triggers"];

export const FIGURES: Record<Trigger["watches"], string> = {
  level: "Level",
  expected_count: "Expected number of events",
  expected_loss: "Expected loss",
  expected_delay_days: "Expected delay",
  expected_fatalities: "Expected number of deaths",
};

export function unitOf(watches: Trigger["watches"], currency: string): string {
  return watches === "expected_loss" ? currency : watches === "expected_delay_days" ? "days" : "";
}

interface Props {
  /** Without it, one is added. */
  trigger?: Trigger;
  /** The risk that a new one watches at first. */
  risk?: Risk;
  onClose: () => void;
}

export function TriggerDialog({ trigger, risk, onClose }: Props) {
  const [{ triggers }, { matrix, currency }, risks] = [useWorkingCopy(), useProject(), useRiskOptions()];
  const highest = matrix.levels.length;
  const start: Unsaved<"triggers"> = trigger ?? {
    name: nextReference(triggers, "T"),
    label: "",
    risk: risk?.name ?? null,
    watches: "level",
    threshold: highest,
    stage: "after",
  };
  const draft = useRowDraft("triggers", start, onClose);
  const { values, set } = draft;
  const unit = unitOf(values.watches, currency);
  // A number goes as it was typed, and the server reads it.
  const setThreshold = (text: string) => set({ threshold: text as unknown as number });
  function watch(watches: Trigger["watches"]) {
    set({ watches });
    setThreshold(watches === "level" ? String(highest) : "");
  }
  return (
    <FormDialog
      title={trigger ? `Trigger ${trigger.name}` : "New trigger"}
      draft={draft}
      action={trigger ? undefined : "Add the trigger"}
      aside={trigger && <DeleteRow collection="triggers" row={trigger} name={shown(trigger)} />}
      onClose={onClose}
    >
      <SimpleGrid cols={2} spacing="xs">
        <NativeSelect
          label="Watches"
          data-autofocus
          data={optionsOf(FIGURES)}
          value={values.watches}
          onChange={(event) => watch(event.target.value as Trigger["watches"])}
        />
        {values.watches === "level" ? (
          <NativeSelect
            label="Threshold"
            data={matrix.levels.map(({ name }, index) => ({ value: String(index + 1), label: name }))}
            value={String(values.threshold)}
            onChange={(event) => setThreshold(event.target.value)}
          />
        ) : (
          <TextInput
            label={unit ? `Threshold, ${unit}` : "Threshold"}
            required
            value={typed(values.threshold)}
            error={draft.refused("threshold")}
            onChange={(event) => setThreshold(event.target.value)}
          />
        )}
        <NativeSelect
          label="Assessment"
          data={optionsOf({ after: "After measures", before: "Before measures" })}
          value={values.stage}
          onChange={(event) => set({ stage: event.target.value as Trigger["stage"] })}
        />
        <TextInput label="Reference" required {...draft.text("name")} />
      </SimpleGrid>
      <Select
        label="Risk"
        placeholder="Each risk of the register"
        searchable
        clearable
        allowDeselect
        clearButtonProps={{ "aria-label": "Watch each risk" }}
        nothingFoundMessage="No such risk"
        data={risks}
        value={values.risk}
        onChange={(name) => set({ risk: name })}
      />
      <TextInput
        label="Title"
        placeholder="What the flag calls for, such as “Tell the client”"
        {...draft.text("label")}
      />
      <Text size="xs" c="dimmed">
        A risk at or above the threshold is flagged, and its owner is notified. One with a tree is rated by the last
        run.
      </Text>
    </FormDialog>
  );
}
