import { NativeSelect, SimpleGrid, Textarea, TextInput } from "@mantine/core";
import type { Schemas } from "../api/client";
import { useDraft } from "../editing/draft";
import { Form } from "../editing/Form";
import { typed, words } from "../look/numbers";
import { Panel } from "../look/Page";
import { PHASES, useProject } from "../projects/project";
import { useProjectWrite } from "./projectWrite";

type Project = Schemas["Project"];
type Amount = "value_of_life" | "value_of_injury" | "mission_time";
/** Numbers are held as the user typed them. */
type Entered = Omit<Project, Amount> & Record<Amount, number | string | null>;

const WEIGHTINGS: Record<Project["weighting"], string> = {
  count: "The expected number of events",
  at_least_one: "The probability of at least one event",
};

export function ProjectForm() {
  const [project, write] = [useProject(), useProjectWrite()];
  const draft = useDraft<Entered>(project, (changes, seen) => write(changes, seen as Project));
  const { values, set } = draft;
  const amount = (field: Amount, empty: null | "") => ({
    value: typed(values[field] ?? ""),
    error: draft.refused(field),
    onChange: ({ target }: { target: HTMLInputElement }) => set({ [field]: target.value || empty }),
  });
  return (
    <Panel title="Project">
      <Form draft={draft} readOnly={!project.canEdit}>
        <TextInput label="Name" {...draft.text("name")} />
        <Textarea label="Description" autosize minRows={3} maxRows={12} {...draft.text("description")} />
        <SimpleGrid cols={2} spacing="sm" style={{ alignItems: "end" }}>
          <NativeSelect
            label="Phase"
            data={PHASES.map((value) => ({ value, label: words(value) }))}
            value={values.phase}
            onChange={(event) => set({ phase: event.target.value as Project["phase"] })}
          />
          <TextInput label="Currency" description="Changing it converts no amount" {...draft.text("currency")} />
          <TextInput
            label={`Value of a life, ${project.currency}`}
            description="If given, deaths are priced into the loss"
            placeholder="Not priced"
            {...amount("value_of_life", null)}
          />
          <TextInput
            label={`Value of an injury, ${project.currency}`}
            description="If given, injuries are priced into the loss"
            placeholder="Not priced"
            {...amount("value_of_injury", null)}
          />
        </SimpleGrid>
        <NativeSelect
          label="Weight the damage by"
          description="A run gives both. The probability of at least one event leaves out repeats."
          data={Object.entries(WEIGHTINGS).map(([value, label]) => ({ value, label }))}
          value={values.weighting}
          onChange={(event) => set({ weighting: event.target.value as Project["weighting"] })}
        />
        <TextInput
          label="Mission time, h"
          description="How long components with a failure rate must work. A year has 8760 hours."
          {...amount("mission_time", "")}
        />
      </Form>
    </Panel>
  );
}
