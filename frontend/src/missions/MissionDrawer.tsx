import { Paper, Select, SimpleGrid, Textarea, TextInput } from "@mantine/core";
import { choices, type Rows, shown } from "../api/rows";
import { DeleteRow } from "../editing/DeleteButton";
import { type Unsaved, useRowDraft } from "../editing/draft";
import { Entries } from "../editing/Entries";
import { SourceFields } from "../editing/Form";
import { FormDrawer } from "../editing/FormDrawer";
import { typed } from "../look/numbers";
import { useWorkingCopy } from "../sync/context";

type Mission = Rows["missions"];
type Phase = Mission["phases"][number];

/** The server reads a number from what is typed. */
const asTyped = (text: string) => text as unknown as number;
const phase = (number: number): Phase => ({ name: `Phase ${number}`, duration: asTyped(""), top: "", rates: [] });
const BLANK: Unsaved<"missions"> = {
  name: "",
  label: "",
  phases: [phase(1)],
  source: "",
  illustrative: false,
  notes: "",
};

/** Edits a mission, or adds one if none is given. */
export function MissionDrawer({ mission, onClose }: { mission?: Mission; onClose: () => void }) {
  const draft = useRowDraft("missions", mission ?? BLANK, onClose);
  const { values, set } = draft;
  return (
    <FormDrawer
      title={mission ? `Mission “${shown(mission)}”` : "New mission"}
      draft={draft}
      onClose={onClose}
      action={mission ? undefined : "Add the mission"}
      aside={mission && <DeleteRow collection="missions" row={mission} name={shown(mission)} />}
    >
      <TextInput label="Name" data-autofocus {...draft.text("name")} />
      <Entries
        label="Phases, in their order"
        description="An event with no rate of its own in a phase follows its own value."
        noun="phase"
        entries={values.phases}
        next={phase(values.phases.length + 1)}
        onChange={(phases) => set({ phases })}
      >
        {(each, change) => <PhaseFields phase={each} set={change} />}
      </Entries>
      <SourceFields values={values} set={set} />
      <Textarea label="Notes" autosize {...draft.text("notes")} />
    </FormDrawer>
  );
}

function PhaseFields({ phase, set }: { phase: Phase; set: (changes: Partial<Phase>) => void }) {
  const { gates, events } = useWorkingCopy();
  const choice = { size: "xs", searchable: true, limit: 200, comboboxProps: { zIndex: 350 } };
  return (
    <Paper withBorder p="xs" flex={1}>
      <SimpleGrid cols={3} spacing={6} style={{ gridTemplateColumns: "3fr 2fr 5fr" }}>
        <TextInput size="xs" label="Phase" value={phase.name} onChange={({ target }) => set({ name: target.value })} />
        <TextInput
          size="xs"
          label="Hours"
          value={typed(phase.duration)}
          onChange={({ target }) => set({ duration: asTyped(target.value) })}
        />
        <Select
          {...choice}
          label="It fails if"
          data={choices([...gates, ...events])}
          value={phase.top || null}
          onChange={(top) => set({ top: top ?? "" })}
        />
      </SimpleGrid>
      <Entries noun="rate" entries={phase.rates} next={{ event: "", rate: "" }} onChange={(rates) => set({ rates })}>
        {({ event, rate }, change) => (
          <>
            <Select
              {...choice}
              flex={3}
              aria-label="Event"
              placeholder="Event"
              data={choices(events.filter(({ kind }) => kind === "condition"))}
              value={event || null}
              onChange={(name) => change({ event: name ?? "" })}
            />
            <TextInput
              size="xs"
              flex={2}
              aria-label="Failures an hour"
              placeholder="Failures an hour"
              value={typed(rate)}
              onChange={({ target }) => change({ rate: target.value })}
            />
          </>
        )}
      </Entries>
    </Paper>
  );
}
