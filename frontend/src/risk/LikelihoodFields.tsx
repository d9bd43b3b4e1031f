import { NativeSelect, SimpleGrid, Text } from "@mantine/core";
import { QuantityField } from "../editing/QuantityField";
import { useProject } from "../projects/project";
import { LIKELIHOOD_UNITS } from "../register/classes";
import { ClassLine } from "./ClassLine";
import { atStage, SideFrame, type SideProps } from "./SideFrame";
import { fieldOf, type Likelihood } from "./sides";
import { likelihoodStanding, placementAt } from "./standing";
import { TreeChoice } from "./TreeChoice";

const COUNTED = { project: "over the works", per_year: "a year" };

export function LikelihoodFields({ draft: { values, set, refused, changed }, stage, rating, onDeepen }: SideProps) {
  const [{ matrix }, field, placement] = [useProject(), fieldOf("likelihood", stage), placementAt(rating, stage)];
  const [given, standing] = [values[field], likelihoodStanding(values, stage, placement)];
  const change = (likelihood: Likelihood | null) => set({ [field]: likelihood });
  const basis = placement?.magnitudes?.basis ?? matrix.basis;
  const usual = matrix.basis === "per_year" ? "per_year" : "probability";
  const unit = values.likelihood?.kind === "number" ? values.likelihood.unit : usual;
  const choice = {
    rank: given?.kind === "class" ? given.value : null,
    onChange: (value: number | null) => change(value ? { kind: "class", value } : null),
  };
  return (
    <SideFrame<Likelihood>
      side="likelihood"
      stage={stage}
      blanks={{ class: null, number: { kind: "number", value: "", unit }, fault_tree: { kind: "fault_tree", top: "" } }}
      given={given}
      onChange={change}
      onDeepen={onDeepen}
    >
      {given?.kind === "number" && (
        <SimpleGrid cols={2} spacing="xs">
          <QuantityField
            label="Value"
            value={given.value}
            error={refused(field)}
            onChange={(value) => change({ ...given, value: value ?? "" })}
          />
          <NativeSelect
            label="Unit"
            data={Object.entries(LIKELIHOOD_UNITS).map(([value, { label }]) => ({ value, label }))}
            value={given.unit}
            onChange={({ target }) => change({ ...given, unit: target.value as typeof given.unit })}
          />
        </SimpleGrid>
      )}
      {given?.kind === "fault_tree" && (
        <TreeChoice
          kind="fault_tree"
          link={changed ? "apart" : "here"}
          value={given.top}
          onChange={(top) => change({ ...given, top })}
        />
      )}
      <ClassLine
        label={`${atStage("likelihood", stage)} class`}
        scale={matrix.likelihood}
        unit={`events ${COUNTED[standing.figure === null ? matrix.basis : basis]}`}
        standing={standing}
        choice={!given || given.kind === "class" ? choice : undefined}
      />
      {standing.figure !== null && basis !== matrix.basis && (
        <Text size="xs" c="dimmed">
          It has no class, since the project's matrix counts events {COUNTED[matrix.basis]}.
        </Text>
      )}
    </SideFrame>
  );
}
