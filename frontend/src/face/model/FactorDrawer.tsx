import { MultiSelect, NativeSelect, SimpleGrid, Switch, TextInput } from "@mantine/core";
import { choices, shown } from "../../api/rows";
import { DeleteButton } from "../../editing/DeleteButton";
import { FormDrawer } from "../../editing/FormDrawer";
import { typed } from "../../look/numbers";
import { useWrites } from "../../sync/context";
import { update } from "../../sync/edits";
import { FACTOR_STATES, type Factor, type Model, NUMERALS, useModel } from "../face";
import { pruned, texts, useModelDraft } from "./editing";
import { ListFields } from "./ListFields";

const FORMULAS = [
  { value: "", label: "None" },
  { value: "integrity", label: "Integrity, from wave velocities" },
  { value: "blasting", label: "Distance over the safe distance of a blast" },
];

export function freeName(stem: string, { groups, factors }: Model): string {
  const taken = new Set([...groups, ...factors].map(({ name }) => name));
  let number = 1;
  while (taken.has(stem + number)) number += 1;
  return stem + number;
}

/** Edits a factor, or adds one if none is given. */
export function FactorDrawer({ factor, onClose }: { factor?: Factor; onClose: () => void }) {
  const [model, { save }] = [useModel(), useWrites()];
  const start = {
    name: factor?.name ?? freeName("X", model),
    label: factor?.label ?? "",
    group: factor?.group ?? model.groups[0]?.name ?? "",
    weight: typed(factor?.weight ?? ""),
    exposure: texts(factor?.exposure ?? [], 4),
    grades: NUMERALS.map((_, place) => factor?.grades[place] ?? ""),
    measured: Boolean(factor?.bands.length),
    bands: texts(factor?.bands ?? [], 5),
    unit: factor?.unit ?? "",
    limits: texts(factor ? [factor.minimum, factor.maximum] : [0], 2),
    formula: factor?.formula ?? "",
    remedy: factor?.remedy ?? "",
    influenced_by: factor?.influenced_by ?? [],
  };
  /** A group whose factors' weights change goes back to their sum. */
  const withFactors = (base: Model, factors: unknown[], moved: (string | undefined)[]) =>
    pruned({
      ...base,
      factors: factors as Factor[],
      groups: base.groups.map((each) => (moved.includes(each.name) ? { ...each, weight: null } : each)),
    });
  const draft = useModelDraft(
    start,
    ({ measured, limits, bands, grades, formula, ...rest }, base) => {
      const own = {
        ...rest,
        grades: grades.some(Boolean) ? grades : [],
        bands: measured ? bands.map((edge) => edge || null) : [],
        minimum: limits[0] || null,
        maximum: limits[1] || null,
        formula: (measured && formula) || null,
      };
      const factors = factor
        ? base.factors.map((each) => (each.name === factor.name ? own : each))
        : [...base.factors, own];
      return withFactors(
        base,
        factors,
        rest.weight === start.weight && rest.group === start.group ? [] : [rest.group, factor?.group],
      );
    },
    onClose,
  );
  const { values, set } = draft;
  const remove = async () => {
    await save(
      update(
        "face_models",
        model,
        withFactors(
          model,
          model.factors.filter(({ name }) => name !== factor?.name),
          [factor?.group],
        ),
      ),
    );
    onClose();
  };
  return (
    <FormDrawer
      title={factor ? `Factor “${shown(factor)}”` : "New factor"}
      draft={draft}
      onClose={onClose}
      action={factor ? undefined : "Add the factor"}
      aside={
        factor && (
          <DeleteButton
            action={`Delete factor “${shown(factor)}”`}
            consequence="Earlier assessments keep it."
            remove={remove}
          />
        )
      }
    >
      <TextInput label="Label" data-autofocus {...draft.text("label")} />
      <SimpleGrid cols={3} spacing="xs">
        <TextInput label="Name" readOnly={factor !== undefined} {...draft.text("name")} />
        <NativeSelect
          label="Group"
          data={choices(model.groups)}
          value={values.group}
          onChange={(event) => set({ group: event.target.value })}
        />
        <TextInput label="Weight" {...draft.text("weight")} />
      </SimpleGrid>
      <ListFields
        label="Exposure, in hours of the cycle"
        titles={["Starts", "Is whole", "Starts to fade", "Ends"]}
        values={values.exposure}
        onChange={(exposure) => set({ exposure })}
      />
      <ListFields
        label="Grades in words"
        titles={NUMERALS.map((numeral, place) => `${FACTOR_STATES[place]} (${numeral})`)}
        values={values.grades}
        onChange={(grades) => set({ grades })}
      />
      <Switch
        label="It can be measured"
        checked={values.measured}
        onChange={(event) => set({ measured: event.target.checked })}
      />
      {values.measured && (
        <>
          <ListFields
            label="Edges of the bands"
            description="Leave an end empty for an open band."
            titles={["Best end", "I to II", "II to III", "III to IV", "Worst end"]}
            values={values.bands}
            onChange={(bands) => set({ bands })}
          />
          <ListFields
            label="Possible values"
            description="Only a value beyond these is refused."
            titles={["At least", "At most"]}
            values={values.limits}
            onChange={(limits) => set({ limits })}
          />
          <SimpleGrid cols={2} spacing="xs">
            <TextInput label="Unit" {...draft.text("unit")} />
            <NativeSelect
              label="Formula"
              data={FORMULAS}
              value={values.formula}
              onChange={(event) => set({ formula: event.target.value })}
            />
          </SimpleGrid>
        </>
      )}
      <TextInput
        label="Remedy"
        description="Offered as advice. Leave it empty if nothing on site can change the factor."
        {...draft.text("remedy")}
      />
      <MultiSelect
        label="Influenced by"
        description="For weights by ANP"
        searchable
        data={choices(model.factors.filter(({ name }) => name !== values.name))}
        value={values.influenced_by}
        onChange={(influenced_by) => set({ influenced_by })}
      />
    </FormDrawer>
  );
}
