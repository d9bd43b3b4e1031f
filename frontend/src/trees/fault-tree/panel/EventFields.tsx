import { Anchor, Checkbox, NativeSelect, SimpleGrid, Text, Textarea, TextInput } from "@mantine/core";
import { Link } from "react-router";
import { choices, type Quantity, shown } from "../../../api/rows";
import { parameterIn, quantityText } from "../../../editing/laws";
import { QuantityField } from "../../../editing/QuantityField";
import { SavedField } from "../../../editing/SavedField";
import { ReasonField, SuggestedRange } from "../../../editing/SuggestedRange";
import { typed } from "../../../look/numbers";
import { placeOf } from "../../../problems/places";
import { useWrites } from "../../../sync/context";
import { creation, update, type Values } from "../../../sync/edits";
import { QuantityPlot } from "../../editor/QuantityPlot";
import { Namer } from "../../names";
import { asRole, quoted } from "../model/changes";
import type { Event, Graph } from "../model/graph";
import { EVENT_SHAPES, ROLES, type Role, roleOf } from "../model/kinds";

const VALUE_LABELS: Record<Role, string> = {
  condition: "Probability",
  per_metre: "Intensity, per metre",
  per_year: "Intensity, per year",
  house: "State, 1 or 0",
};

interface Props {
  graph: Graph;
  event: Event;
}

export function EventFields({ graph, event, section }: Props & { section: string | null }) {
  const { save, apply, project } = useWrites();
  const set = (values: Values<Event>) => apply(`Change ${quoted(event)}`, update("events", event, values));
  const parameter = parameterIn(event.value, graph.copy.parameters);
  const override = graph.copy.overrides.find(
    (each) => each.section === section && [event.name, parameter?.name].includes(each.input),
  );
  const symbols = Object.entries(EVENT_SHAPES).filter(([shape]) => shape !== "house");
  return (
    <>
      <SimpleGrid cols={2} spacing="xs" style={{ gridTemplateColumns: "4fr 3fr" }}>
        <NativeSelect
          label="Kind of event"
          data={Object.entries(ROLES).map(([value, label]) => ({ value, label }))}
          value={roleOf(event)}
          onChange={({ target }) => set(asRole(event, target.value as Role))}
        />
        {event.kind !== "house" && (
          <NativeSelect
            label="Symbol"
            data={symbols.map(([value, { title }]) => ({ value, label: title }))}
            value={event.symbol}
            onChange={({ target }) => set({ symbol: target.value as Event["symbol"] })}
          />
        )}
      </SimpleGrid>
      <SavedField<Quantity | null>
        value={event.value}
        what={`the value of ${quoted(event)}`}
        save={(value) => save(update("events", event, { value }))}
      >
        {(field) => (
          <QuantityField label={VALUE_LABELS[roleOf(event)]} components={event.kind === "condition"} {...field} />
        )}
      </SavedField>
      {(parameter || override) && (
        <Text size="xs" c="dimmed">
          {parameter && (
            <>
              The parameter{" "}
              <Anchor component={Link} to={placeOf(project, "parameters", parameter.name)}>
                {shown(parameter)}
              </Anchor>{" "}
              is {quantityText(parameter.value)}.{" "}
            </>
          )}
          {override && `In this section ${override.input} is ${quantityText(override.value)} instead.`}
        </Text>
      )}
      <SuggestedRange
        suggestion={event.suggestion}
        value={event.value}
        item={["events", event.name]}
        reason={event.range_reason}
      >
        <SavedField
          value={event.range_reason}
          what={`the reason for the value of ${quoted(event)}`}
          save={(range_reason) => save(update("events", event, { range_reason }))}
        >
          {({ onChange, ...field }) => <ReasonField {...field} onChange={({ target }) => onChange(target.value)} />}
        </SavedField>
      </SuggestedRange>
      <QuantityPlot value={event.value} section={section} label={VALUE_LABELS[roleOf(event)]} />
      {event.kind === "condition" && (
        <>
          <Checkbox
            size="xs"
            label="Project-wide: holds everywhere or nowhere"
            description="Such as a poor design. It leaves the expected loss as it is, and widens the simulated loss."
            checked={event.project_wide}
            onChange={({ target }) => set({ project_wide: target.checked })}
          />
          <DormancyField graph={graph} event={event} />
          <GroupField graph={graph} event={event} />
        </>
      )}
      <SavedField
        value={event.source}
        what={`the source of ${quoted(event)}`}
        save={(source) => save(update("events", event, { source }))}
      >
        {({ onChange, ...field }) => (
          <Textarea
            label="Source"
            placeholder="On whose word, or from which document"
            dir="auto"
            className="grows"
            {...field}
            onChange={({ target }) => onChange(target.value)}
          />
        )}
      </SavedField>
      <Checkbox
        size="xs"
        label="Illustrative: a placeholder, not an assessment"
        checked={event.illustrative}
        onChange={({ target }) => set({ illustrative: target.checked })}
      />
    </>
  );
}

function DormancyField({ graph, event }: Props) {
  const { save } = useWrites();
  const spares = graph.copy.gates.flatMap(({ kind, inputs }) => (kind === "warm_spare" ? inputs.slice(1) : []));
  if (!spares.some((spare) => graph.below(spare).includes(event))) return null;
  return (
    <SavedField
      value={typed(event.dormancy ?? "")}
      what={`the dormancy of ${quoted(event)}`}
      save={(text) => save(update("events", event, { dormancy: text.trim() || null } as object))}
    >
      {({ onChange, ...field }) => (
        <TextInput
          label="Dormancy"
          description="The part of its rate at which it fails while it waits as a spare"
          {...field}
          onChange={({ target }) => onChange(target.value)}
        />
      )}
    </SavedField>
  );
}

/** No name holds a backtick. */
const NEW_GROUP = "`";

function GroupField({ graph, event }: Props) {
  const { apply, project } = useWrites();
  const groups = graph.copy.common_cause_groups;
  const own = groups.find(({ members }) => members.includes(event.name));
  function join(name: string) {
    const group = groups.find((each) => each.name === name);
    const fresh = {
      model: "beta" as const,
      members: [event.name],
      factors: [],
      source: "",
      illustrative: false,
      notes: "",
    };
    apply(
      `Change the common-cause group of ${quoted(event)}`,
      ...(own
        ? [update("common_cause_groups", own, { members: own.members.filter((member) => member !== event.name) })]
        : []),
      ...(group ? [update("common_cause_groups", group, { members: [...group.members, event.name] })] : []),
      ...(name === NEW_GROUP
        ? [
            creation("common_cause_groups", {
              ...new Namer(graph.copy).named(`${shown(event).slice(0, 400)} and its like`),
              ...fresh,
            }),
          ]
        : []),
    );
  }
  return (
    <NativeSelect
      label="Common-cause group"
      inputWrapperOrder={["label", "input", "description"]}
      description={
        own && (
          <Anchor component={Link} to={placeOf(project, "common_cause_groups", own.name)}>
            {own.factors.length > 0 ? "Its model, members and factors" : "Give the group its factors"}
          </Anchor>
        )
      }
      data={[{ value: "", label: "None" }, ...choices(groups), { value: NEW_GROUP, label: "A new group" }]}
      value={own?.name ?? ""}
      onChange={({ target }) => join(target.value)}
    />
  );
}
