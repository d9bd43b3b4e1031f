import { Button, Group, MultiSelect, NativeSelect, SimpleGrid, Textarea, TextInput } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { choices, shown } from "../api/rows";
import { DeleteRow } from "../editing/DeleteButton";
import { type Unsaved, useDraft } from "../editing/draft";
import { SourceFields } from "../editing/Form";
import { FormDrawer } from "../editing/FormDrawer";
import { typed } from "../look/numbers";
import { useProject } from "../projects/project";
import { useWorkingCopy, useWrites } from "../sync/context";
import { creation, update } from "../sync/edits";
import { Namer } from "../trees/names";
import { type Change, ChangeFields } from "./ChangeFields";
import { type Measure, STATUS_CHOICES, type Status } from "./statuses";

type Entered = Omit<Unsaved<"measures">, "cost" | "changes"> & { cost: number | string; changes: Change[] };

const NO_CHANGE: Change = { input: "", value: null, factor: "", sections: [] };
const BLANK: Entered = {
  name: "",
  label: "",
  cost: "",
  status: "proposed",
  changes: [NO_CHANGE],
  requires: [],
  excludes: [],
  owner: "",
  source: "",
  illustrative: false,
  notes: "",
};

/** Edits a measure, or adds one if none is given. */
export function MeasureDrawer({ measure, onClose }: { measure?: Measure; onClose: () => void }) {
  const [{ currency }, { measures }, { save }] = [useProject(), useWorkingCopy(), useWrites()];
  const draft = useDraft<Entered>(measure ?? BLANK, async (touched, seen) => {
    const values = { ...seen, ...touched };
    const begun = values.changes.filter(({ input, value, factor }) => input || value || factor);
    const written: object = { ...touched, ...(touched.changes && { changes: begun }) };
    const name = values.name || (values.label && new Namer(measures).named(values.label).name);
    await save(
      measure
        ? update("measures", seen as Measure, written)
        : creation("measures", { ...values, name, changes: begun } as object),
    );
    onClose();
  });
  const { values, set } = draft;
  const others = choices(measures.filter(({ id }) => id !== measure?.id));
  const tie = (field: "requires" | "excludes", label: string) => (
    <MultiSelect
      label={label}
      searchable
      data={others}
      value={values[field]}
      error={draft.refused(field)}
      onChange={(names) => set({ [field]: names })}
    />
  );
  return (
    <FormDrawer
      title={measure ? `Measure “${shown(measure)}”` : "New measure"}
      draft={draft}
      onClose={onClose}
      action={measure ? undefined : "Add the measure"}
      aside={measure && <DeleteRow collection="measures" row={measure} name={shown(measure)} />}
    >
      <TextInput label="Title" data-autofocus {...draft.text("label")} />
      <SimpleGrid cols={2} spacing="xs">
        <TextInput
          label={`Cost, ${currency}`}
          value={typed(values.cost)}
          error={draft.refused("cost")}
          onChange={(event) => set({ cost: event.target.value })}
        />
        <NativeSelect
          label="Status"
          data={STATUS_CHOICES}
          value={values.status}
          onChange={(event) => set({ status: event.target.value as Status })}
        />
      </SimpleGrid>
      {values.changes.map((change, place) => (
        <ChangeFields
          // biome-ignore lint/suspicious/noArrayIndexKey: a change has no identity but its place
          key={place}
          change={change}
          refused={draft.refused(`changes.${place}`)}
          onChange={(changed) =>
            set({ changes: changed ? values.changes.with(place, changed) : values.changes.toSpliced(place, 1) })
          }
        />
      ))}
      <Group>
        <Button
          variant="default"
          leftSection={<IconPlus size={14} />}
          onClick={() => set({ changes: [...values.changes, NO_CHANGE] })}
        >
          Change {values.changes.length > 0 ? "another" : "an"} input
        </Button>
      </Group>
      <SimpleGrid cols={2} spacing="xs">
        {others.length > 0 && tie("requires", "Requires")}
        {others.length > 0 && tie("excludes", "Excludes")}
        <TextInput label="Owner" {...draft.text("owner")} />
        <TextInput label="Name" placeholder="From the title" {...draft.text("name")} />
      </SimpleGrid>
      <SourceFields values={values} set={set} />
      <Textarea label="Notes" autosize {...draft.text("notes")} />
    </FormDrawer>
  );
}
