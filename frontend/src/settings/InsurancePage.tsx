import { NativeSelect, Switch, TextInput } from "@mantine/core";
import type { Schemas } from "../api/client";
import { useDraft } from "../editing/draft";
import { Form } from "../editing/Form";
import { typed } from "../look/numbers";
import { Page, Panel } from "../look/Page";
import { useProject } from "../projects/project";
import type { Terms } from "../results/loss/terms";
import { useProjectWrite } from "./projectWrite";
import { TermsFields } from "./TermsFields";

type Project = Schemas["Project"];
type Entered = Omit<Project, "insurance" | "tail_percentile"> & {
  insurance: Terms | null;
  tail_percentile: number | string;
};

const MEANINGS: Record<Project["pml"], string> = {
  percentile: "The tail percentile of the loss",
  insured: "The tail percentile of the insured loss",
  worst_scenario: "The mean loss of the worst scenario",
};

export function InsurancePage() {
  const [project, write] = [useProject(), useProjectWrite()];
  const save = (changes: Partial<Entered>, seen: Entered) => write(changes, seen as Project);
  const [terms, tail] = [useDraft<Entered>(project, save), useDraft<Entered>(project, save)];
  const { insurance } = terms.values;
  return (
    <Page title="Insurance" note="A run splits each loss by these terms. Results shows the parts under Loss.">
      <div className="pair" style={{ alignItems: "start" }}>
        <Panel title="Terms" note="They apply in the order in which they stand here.">
          <Form draft={terms} readOnly={!project.canEdit}>
            <Switch
              label="The project is insured"
              checked={insurance !== null}
              onChange={(event) => terms.set({ insurance: event.target.checked ? (project.insurance ?? {}) : null })}
            />
            {insurance && (
              <TermsFields
                terms={insurance}
                currency={project.currency}
                onChange={(changed) => terms.set({ insurance: changed })}
              />
            )}
          </Form>
        </Panel>
        <Panel title="Extreme loss">
          <Form draft={tail} readOnly={!project.canEdit}>
            <TextInput
              label="The tail begins at the percentile"
              description="From 50 to 99.99. The tail mean and the shares of the tail are of the trials beyond it."
              value={typed(tail.values.tail_percentile)}
              error={tail.refused("tail_percentile")}
              onChange={(event) => tail.set({ tail_percentile: event.target.value })}
            />
            <NativeSelect
              label="Probable maximum loss means"
              description="Insurers differ in this. The meaning is printed beside the figure."
              data={Object.entries(MEANINGS).map(([value, label]) => ({ value, label }))}
              value={tail.values.pml}
              onChange={(event) => tail.set({ pml: event.target.value as Project["pml"] })}
            />
          </Form>
        </Panel>
      </div>
    </Page>
  );
}
