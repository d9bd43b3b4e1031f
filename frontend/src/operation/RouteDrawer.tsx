import { NativeSelect, SimpleGrid, Textarea, TextInput } from "@mantine/core";
import { useState } from "react";
import { choices, shown } from "../api/rows";
import { DeleteRow } from "../editing/DeleteButton";
import { useRowDraft } from "../editing/draft";
import { Entries } from "../editing/Entries";
import { SourceFields } from "../editing/Form";
import { FormDrawer } from "../editing/FormDrawer";
import { typed } from "../look/numbers";
import { useWorkingCopy } from "../sync/context";
import { HAZARDS, type Hazard, newRoute, ROLES, type Route } from "./routes";

const options = (titles: Record<string, string>) => Object.entries(titles).map(([value, label]) => ({ value, label }));
const NONE = { value: "", label: "Choose" };

/** Edits a route, or adds one if none is given. */
export function RouteDrawer({ route, onClose }: { route?: Route; onClose: () => void }) {
  const copy = useWorkingCopy();
  const [blank] = useState(() => newRoute(copy));
  const draft = useRowDraft("routes", route ?? blank, onClose);
  const { values, set } = draft;
  const number = (field: "length" | "traffic" | "occupancy" | "threshold", label: string) => (
    <TextInput
      label={label}
      value={typed(values[field])}
      error={draft.refused(field)}
      onChange={({ target }) => set({ [field]: target.value })}
    />
  );
  return (
    <FormDrawer
      title={route ? `Route “${shown(route)}”` : "New route"}
      draft={draft}
      onClose={onClose}
      action={route ? undefined : "Add the route"}
      aside={route && <DeleteRow collection="routes" row={route} name={shown(route)} />}
    >
      <SimpleGrid cols={2} spacing="xs">
        <TextInput label="Name" data-autofocus {...draft.text("name")} />
        <NativeSelect
          label="Role"
          data={options(ROLES)}
          value={values.role}
          onChange={({ target }) => set({ role: target.value as Route["role"] })}
        />
      </SimpleGrid>
      <SimpleGrid cols={3} spacing="xs">
        {number("length", "Length, m")}
        {number("traffic", "Vehicles a day")}
        {number("occupancy", "People in a vehicle")}
      </SimpleGrid>
      <Entries
        label="Incidents"
        description="Each rate is for a million vehicle-km of all the traffic. It may be a parameter or a formula."
        noun="incident"
        entries={values.incidents}
        next={{ hazard: "collision" as Hazard, rate: "", event_tree: "" }}
        onChange={(incidents) => set({ incidents })}
      >
        {({ hazard, rate, event_tree }, change, place) => (
          <>
            <NativeSelect
              size="xs"
              flex={3}
              aria-label="Hazard"
              data={options(HAZARDS)}
              value={hazard}
              onChange={({ target }) => change({ hazard: target.value as Hazard })}
            />
            <TextInput
              size="xs"
              flex={3}
              aria-label="Rate"
              placeholder="Rate"
              value={typed(rate)}
              error={draft.refused(`incidents.${place}.rate`)}
              onChange={({ target }) => change({ rate: target.value })}
            />
            <NativeSelect
              size="xs"
              flex={4}
              aria-label="Event tree"
              data={[{ ...NONE, label: "Choose its event tree" }, ...choices(copy.event_trees)]}
              value={event_tree}
              onChange={({ target }) => change({ event_tree: target.value })}
            />
          </>
        )}
      </Entries>
      <Entries
        label="What differs on this route"
        description="Other values for parameters of the event trees, such as the chance that ventilation fails."
        noun="value"
        entries={values.values}
        next={{ parameter: "", value: "" }}
        onChange={(own) => set({ values: own })}
      >
        {({ parameter, value }, change) => (
          <>
            <NativeSelect
              size="xs"
              flex={7}
              aria-label="Parameter"
              data={[NONE, ...choices(copy.parameters)]}
              value={parameter}
              onChange={({ target }) => change({ parameter: target.value })}
            />
            <TextInput
              size="xs"
              flex={3}
              aria-label="Value"
              value={typed(value)}
              onChange={({ target }) => change({ value: target.value })}
            />
          </>
        )}
      </Entries>
      {values.role === "tunnel" && number("threshold", "Threshold for dangerous goods, deaths a year")}
      <SourceFields values={values} set={set} />
      <Textarea label="Notes" autosize {...draft.text("notes")} />
    </FormDrawer>
  );
}
