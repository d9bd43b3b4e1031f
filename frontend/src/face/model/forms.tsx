/** The model's cycle, and what turns its score into advice and alarms. */
import { NativeSelect, Select, SimpleGrid, Textarea, TextInput } from "@mantine/core";
import { Entries } from "../../editing/Entries";
import { Form, SourceFields } from "../../editing/Form";
import { typed } from "../../look/numbers";
import { Panel } from "../../look/Page";
import { useCanEdit } from "../../projects/project";
import { useSnapshot } from "../../sync/context";
import { COLLAPSE_STATES, useModel } from "../face";
import { texts, useModelDraft } from "./editing";
import { INDICATORS } from "./GroupDrawer";
import { ListFields } from "./ListFields";

interface RowsProps<Row> {
  noun: string;
  rows: Row[];
  /** Each field's title and its part of the width. */
  fields: Record<keyof Row, [string, number]>;
  next: Row;
  onChange: (rows: Row[]) => void;
}

function Rows<Row extends Record<string, number | string>>({ noun, rows, fields, next, onChange }: RowsProps<Row>) {
  return (
    <Entries noun={noun} entries={rows} next={next} onChange={onChange}>
      {(row, set, place) =>
        Object.entries<[string, number]>(fields).map(([field, [title, flex]]) => (
          <TextInput
            key={field}
            size="xs"
            flex={flex}
            label={place === 0 && title}
            aria-label={`${title} of ${noun} ${place + 1}`}
            value={typed(row[field] ?? "")}
            onChange={(event) => set({ [field]: event.target.value } as Partial<Row>)}
          />
        ))
      }
    </Entries>
  );
}

export function CycleForm() {
  const draft = useModelDraft(
    { steps: useModel().steps as Record<"name" | "start" | "end", number | string>[] },
    (values) => values,
  );
  const { steps } = draft.values;
  return (
    <Panel title="Cycle" note="Steps may overlap. Moving one does not move the factors' exposures.">
      <Form draft={draft} readOnly={!useCanEdit()}>
        <Rows
          noun="step"
          rows={steps}
          fields={{ name: ["Name", 4], start: ["From hour", 1], end: ["To hour", 1] }}
          next={{ name: "", start: steps.at(-1)?.end ?? 0, end: "" }}
          onChange={(changed) => draft.set({ steps: changed })}
        />
      </Form>
    </Panel>
  );
}

export function AlarmForm() {
  const [model, risks] = [useModel(), useSnapshot(({ copy }) => copy.risks)];
  const start = {
    risk: model.risk,
    score: typed(model.trigger_score ?? ""),
    state: String(model.trigger_state ?? ""),
    levels: model.levels as Record<"name" | "start" | "advice", number | string>[],
  };
  const draft = useModelDraft(start, ({ score, state, ...rest }) => ({
    ...rest,
    trigger_score: score || null,
    trigger_state: state || null,
  }));
  const { values, set } = draft;
  return (
    <Panel
      title="Levels and alarms"
      note="An assessment that reaches either trigger flags the row, and its owner is told."
    >
      <Form draft={draft} readOnly={!useCanEdit()}>
        <Select
          label="Row of the register"
          placeholder="None: the project's owners are told"
          searchable
          clearable
          data={risks.map(({ name, label }) => ({ value: name, label: `${name} ${label}` }))}
          value={values.risk}
          onChange={(risk) => set({ risk })}
        />
        <SimpleGrid cols={2} spacing="xs">
          <TextInput label="Trigger: peak score" placeholder="None" {...draft.text("score")} />
          <NativeSelect
            label="Trigger: likeliest state"
            data={[
              { value: "", label: "None" },
              ...COLLAPSE_STATES.map((label, place) => ({ value: String(place + 1), label })),
            ]}
            value={values.state}
            onChange={(event) => set({ state: event.target.value })}
          />
        </SimpleGrid>
        <Rows
          noun="level"
          rows={values.levels}
          fields={{ name: ["Name", 2], start: ["From", 1], advice: ["Advice", 6] }}
          next={{ name: "", start: "", advice: "" }}
          onChange={(levels) => set({ levels })}
        />
      </Form>
    </Panel>
  );
}

export function BasisForm() {
  const { label, scale, indicator_weights, source, illustrative, notes } = useModel();
  const draft = useModelDraft(
    {
      label,
      scale: typed(scale),
      indicator_weights: texts(indicator_weights, INDICATORS.length),
      source,
      illustrative,
      notes,
    },
    (values) => values,
  );
  return (
    <Panel title="Basis">
      <Form draft={draft} readOnly={!useCanEdit()}>
        <SimpleGrid cols={2} spacing="xs" style={{ alignItems: "end" }}>
          <TextInput label="Title" {...draft.text("label")} />
          <TextInput
            label="Scale"
            description="Times a state weight from 1 to 7. By default 10/7."
            {...draft.text("scale")}
          />
        </SimpleGrid>
        <ListFields
          label="Weights of the loss indicators"
          titles={INDICATORS}
          values={draft.values.indicator_weights}
          onChange={(changed) => draft.set({ indicator_weights: changed })}
        />
        <SourceFields values={draft.values} set={draft.set} />
        <Textarea label="Notes" autosize {...draft.text("notes")} />
      </Form>
    </Panel>
  );
}
