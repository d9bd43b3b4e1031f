import { MultiSelect, NativeSelect, SimpleGrid, Textarea, TextInput } from "@mantine/core";
import { useState } from "react";
import { shown } from "../../api/rows";
import { DeleteRow } from "../../editing/DeleteButton";
import { type Unsaved, useRowDraft } from "../../editing/draft";
import { SourceFields } from "../../editing/Form";
import { FormDrawer } from "../../editing/FormDrawer";
import { typed } from "../../look/numbers";
import { useWorkingCopy } from "../../sync/context";
import { factorsOf, type Group, MODELS } from "./factors";

const BLANK: Unsaved<"common_cause_groups"> = {
  name: "",
  label: "",
  model: "beta",
  members: [],
  factors: [""],
  source: "",
  illustrative: false,
  notes: "",
};

/** Edits a group, or adds one if none is given. */
export function GroupDrawer({ group, onClose }: { group?: Group; onClose: () => void }) {
  const { events, common_cause_groups: groups } = useWorkingCopy();
  const draft = useRowDraft("common_cause_groups", group ?? BLANK, onClose);
  const { values, set } = draft;
  // One model's factors mean nothing in another, so each keeps its own while the form is open.
  const [left, setLeft] = useState<Partial<Record<Group["model"], Group["factors"]>>>({});
  const taken = new Set(groups.filter(({ id }) => id !== group?.id).flatMap(({ members }) => members));
  const free = events.filter(({ name, kind }) => kind === "condition" && !taken.has(name));

  function reshape({ model, members, factors }: Pick<Group, "model" | "members" | "factors">) {
    set({ model, members, factors: factorsOf(model, members.length).map((_, index) => factors[index] ?? "") });
  }

  function chooseModel(model: Group["model"]) {
    setLeft({ ...left, [values.model]: values.factors });
    reshape({ ...values, model, factors: left[model] ?? [] });
  }

  return (
    <FormDrawer
      title={group ? `Common-cause group “${shown(group)}”` : "New common-cause group"}
      draft={draft}
      onClose={onClose}
      action={group ? undefined : "Add the group"}
      aside={group && <DeleteRow collection="common_cause_groups" row={group} name={shown(group)} />}
    >
      <SimpleGrid cols={2} spacing="xs">
        <TextInput label="Name" data-autofocus {...draft.text("name")} />
        <TextInput label="Label" {...draft.text("label")} />
      </SimpleGrid>
      <MultiSelect
        label="Members"
        description="Two or more conditions of equal probability. An event can be in one group only."
        searchable
        selectFirstOptionOnChange
        hidePickedOptions
        limit={200}
        nothingFoundMessage="No such condition outside the other groups"
        data={free.map(({ name, label }) => ({ value: name, label: label ? `${label} (${name})` : name }))}
        value={values.members}
        error={draft.refused("members")}
        onChange={(members) => reshape({ ...values, members })}
      />
      <NativeSelect
        label="Model"
        description={MODELS[values.model].means}
        data={Object.entries(MODELS).map(([value, { title }]) => ({ value, label: title }))}
        value={values.model}
        onChange={(event) => chooseModel(event.target.value as Group["model"])}
      />
      <SimpleGrid cols={2} spacing="xs">
        {factorsOf(values.model, values.members.length).map(({ symbol, means }, index, all) => (
          <TextInput
            key={symbol}
            label={`${symbol}: ${means}`}
            placeholder="A number or a formula"
            required
            withAsterisk={false}
            value={typed(values.factors[index] ?? "")}
            error={draft.refused(`factors.${index}`)}
            onChange={({ target }) =>
              set({ factors: all.map((_, each) => (each === index ? target.value : (values.factors[each] ?? ""))) })
            }
          />
        ))}
      </SimpleGrid>
      <SourceFields values={values} set={set} />
      <Textarea label="Notes" autosize {...draft.text("notes")} />
    </FormDrawer>
  );
}
