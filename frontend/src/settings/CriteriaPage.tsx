import {
  Box,
  Button,
  CloseButton,
  Group,
  NativeSelect,
  Paper,
  SimpleGrid,
  Stack,
  Switch,
  TextInput,
} from "@mantine/core";
import type { Schemas } from "../api/client";
import { useDraft } from "../editing/draft";
import { Form } from "../editing/Form";
import { metres, typed } from "../look/numbers";
import { Page, Panel } from "../look/Page";
import { useProject } from "../projects/project";
import { useWorkingCopy } from "../sync/context";
import { Namer } from "../trees/names";
import { useProjectWrite } from "./projectWrite";

type Criteria = Schemas["CriteriaRequest"];
type Line = Schemas["FnLineRequest"];
type Exposure = Schemas["PeopleExposedRequest"];
type Entered = Omit<Schemas["Project"], "criteria"> & { criteria: Criteria };

const DUTCH: Line = {
  name: "Dutch line",
  limit: "upper",
  constant: 0.1,
  slope: 2,
  smallest_n: 1,
  basis: "per_km_year",
  source: "For road tunnels in operation, as reported by Prívara (2009)",
};
const DUTCH_EXPOSURE: Exposure = { amount: "", unit: "person_km", basis: "per_year", limit: 1e-7 };
const BLANK: Line = { name: "Line", limit: "upper", constant: "", slope: 2, smallest_n: 1, basis: "project" };
const MOST_LINES = 10;

const LIMITS = { upper: "Above: intolerable", lower: "Below: negligible" };
const SPANS = { project: "The whole works", per_year: "A year" };
const BASES = { ...SPANS, per_km: "A km of the works", per_km_year: "A km and a year" };
const UNITS = { person_km: "Person-kilometres", person_year: "Person-years" };

/** The properties that tie fields to the parts of a value. An emptied field gives `empty`. */
function fieldsOf<Value extends object>(value: Value, onChange: (value: Value) => void) {
  const set = (field: keyof Value, to: string | null) => onChange({ ...value, [field]: to });
  return {
    text: (field: keyof Value, empty: "" | null = "") => ({
      value: typed((value[field] as number | string | null) ?? ""),
      onChange: ({ target }: { target: HTMLInputElement }) => set(field, target.value || empty),
    }),
    choice: (field: keyof Value, titles: Record<string, string>) => ({
      data: Object.entries(titles).map(([key, label]) => ({ value: key, label })),
      value: String(value[field]),
      onChange: ({ target }: { target: HTMLSelectElement }) => set(field, target.value),
    }),
  };
}

export function CriteriaPage() {
  const [project, write, { sections }] = [useProject(), useProjectWrite(), useWorkingCopy()];
  const draft = useDraft<Entered>(project, (changes, seen) => write(changes, seen as Schemas["Project"]));
  const { criteria } = draft.values;
  const { lines = [], exposure = null } = criteria;
  const set = (changes: Criteria) => draft.set({ criteria: { ...criteria, ...changes } });
  const add = (line: Line) => set({ lines: [...lines, { ...line, name: new Namer(lines).free(line.name) }] });
  const { text } = fieldsOf(criteria, set);
  const length = sections.reduce((sum, { start, end }) => sum + end - start, 0);
  const adding = project.canEdit && lines.length < MOST_LINES && (
    <>
      <Button variant="default" onClick={() => add(DUTCH)}>
        Add the Dutch line
      </Button>
      <Button variant="default" onClick={() => add(BLANK)}>
        Add a line
      </Button>
    </>
  );
  return (
    <Page
      title="Risk to people"
      note="What the project tolerates. A run judges its FN curve against this, under People."
    >
      <Form draft={draft} readOnly={!project.canEdit}>
        <Panel
          title="Criterion lines"
          note="Each is F = constant / N to the power of the slope. Between an upper and a lower line, risk is tolerable only if it is as low as reasonably practicable (ALARP)."
          actions={adding}
        >
          {lines.map((line, place) => (
            <LineFields
              // biome-ignore lint/suspicious/noArrayIndexKey: a line's name changes as it is typed
              key={place}
              line={line}
              refused={draft.refused(`criteria.lines.${place}`)}
              onChange={(changed) => set({ lines: changed ? lines.with(place, changed) : lines.toSpliced(place, 1) })}
            />
          ))}
        </Panel>
        <div className="pair">
          <Panel
            title="Conversion"
            note="A line on another basis than the curve's is converted by these. Without them it is refused."
          >
            <SimpleGrid cols={2} spacing="xs" style={{ alignItems: "end" }}>
              <TextInput
                label="Length, m"
                description={length > 0 && `The sections add up to ${metres(length)} m`}
                error={draft.refused("criteria.length")}
                {...text("length", null)}
              />
              <TextInput
                label="Duration, years"
                description="Also sets yearly savings against a measure's cost"
                error={draft.refused("criteria.years")}
                {...text("years", null)}
              />
            </SimpleGrid>
          </Panel>
          <Panel
            title="Individual risk"
            note="The expected deaths over the exposure. The limit offered is the Dutch one."
          >
            <Switch
              label="The exposure is known"
              checked={exposure !== null}
              onChange={(event) => set({ exposure: event.target.checked ? DUTCH_EXPOSURE : null })}
            />
            {exposure && <ExposureFields exposure={exposure} onChange={(changed) => set({ exposure: changed })} />}
          </Panel>
        </div>
      </Form>
    </Page>
  );
}

function LineFields({
  line,
  refused,
  onChange,
}: {
  line: Line;
  refused: boolean;
  onChange: (line: Line | null) => void;
}) {
  const { text, choice } = fieldsOf(line, onChange);
  return (
    <Paper
      role="group"
      aria-label={line.name}
      withBorder
      p="xs"
      bd={refused ? "1px solid var(--mantine-color-error)" : undefined}
    >
      <Stack gap={6}>
        <Group gap="xs" align="flex-end">
          <TextInput size="xs" flex="1 1 10rem" label="Name" {...text("name")} />
          <NativeSelect size="xs" label="Limit" {...choice("limit", LIMITS)} />
          <TextInput size="xs" w={90} label="Constant" {...text("constant")} />
          <TextInput size="xs" w={70} label="Slope" {...text("slope")} />
          <TextInput size="xs" w={70} label="From N" {...text("smallest_n")} />
          <NativeSelect size="xs" label="F is counted over" {...choice("basis", BASES)} />
          <Box>
            <CloseButton aria-label={`Remove ${line.name}`} onClick={() => onChange(null)} />
          </Box>
        </Group>
        <TextInput size="xs" aria-label="Source" placeholder="Source: who requires this line" {...text("source")} />
      </Stack>
    </Paper>
  );
}

function ExposureFields({ exposure, onChange }: { exposure: Exposure; onChange: (exposure: Exposure) => void }) {
  const { text, choice } = fieldsOf(exposure, onChange);
  return (
    <SimpleGrid cols={2} spacing="xs">
      <TextInput label="Exposure" {...text("amount")} />
      <NativeSelect label="Unit" {...choice("unit", UNITS)} />
      <NativeSelect label="Over" {...choice("basis", SPANS)} />
      <TextInput label="Most deaths for one unit" placeholder="No limit" {...text("limit", null)} />
    </SimpleGrid>
  );
}
