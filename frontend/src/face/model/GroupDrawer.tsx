import { Switch, TextInput } from "@mantine/core";
import type { Schemas } from "../../api/client";
import { shown } from "../../api/rows";
import { DeleteButton } from "../../editing/DeleteButton";
import { FormDrawer } from "../../editing/FormDrawer";
import { typed } from "../../look/numbers";
import { useWrites } from "../../sync/context";
import { update } from "../../sync/edits";
import { useModel } from "../face";
import { pruned, texts, useModelDraft } from "./editing";
import { freeName } from "./FactorDrawer";
import { ListFields } from "./ListFields";

export type Group = Schemas["FaceGroup"];

export const INDICATORS = ["Casualties", "Economic", "Delay", "Environment", "Reputation"];

/** Edits a group, or adds one if none is given. */
export function GroupDrawer({ group, onClose }: { group?: Group; onClose: () => void }) {
  const [model, { save }] = [useModel(), useWrites()];
  const start = {
    label: group?.label ?? "",
    weight: typed(group?.weight ?? ""),
    scored: !group?.loss,
    loss: typed(group?.loss ?? ""),
    indicators: texts(group?.indicators ?? [], INDICATORS.length),
  };
  const draft = useModelDraft(
    start,
    ({ label, weight, scored, loss, indicators }, base) => {
      const own = {
        name: group?.name ?? freeName("B", base),
        label,
        weight: weight || null,
        loss: scored ? null : loss,
        indicators: scored ? indicators : [],
      };
      return {
        groups: group ? base.groups.map((each) => (each.name === group.name ? own : each)) : [...base.groups, own],
      };
    },
    onClose,
  );
  const { values, set } = draft;
  async function remove() {
    const [groups, factors] = [
      model.groups.filter(({ name }) => name !== group?.name),
      model.factors.filter((each) => each.group !== group?.name),
    ];
    await save(update("face_models", model, pruned({ ...model, groups, factors })));
    onClose();
  }
  return (
    <FormDrawer
      title={group ? `Group “${shown(group)}”` : "New group"}
      draft={draft}
      onClose={onClose}
      action={group ? undefined : "Add the group"}
      aside={
        group && (
          <DeleteButton
            action={`Delete group “${shown(group)}”`}
            consequence="Its factors go with it. Earlier assessments keep them."
            remove={remove}
          />
        )
      }
    >
      <TextInput label="Label" data-autofocus {...draft.text("label")} />
      <TextInput
        label="Weight in the collapse state"
        placeholder="The sum of its factors' weights"
        {...draft.text("weight")}
      />
      <Switch
        label="Give its loss level by the five indicators"
        checked={values.scored}
        onChange={(event) => set({ scored: event.target.checked })}
      />
      {values.scored ? (
        <ListFields
          label="Levels, from 1 for slight to 5 for disastrous"
          titles={INDICATORS}
          values={values.indicators}
          onChange={(indicators) => set({ indicators })}
        />
      ) : (
        <TextInput label="Loss level, up to 5" {...draft.text("loss")} />
      )}
    </FormDrawer>
  );
}
