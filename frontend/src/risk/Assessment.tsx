/** The two sides of a risk. Each is a class, a number or a tree. */
import { Anchor, Group, NativeSelect, Paper, SegmentedControl, Select, SimpleGrid, Stack, Text } from "@mantine/core";
import { type ComponentProps, type ReactNode, useState } from "react";
import { Link } from "react-router";
import { choices } from "../api/rows";
import { DamageFields, NO_DAMAGE } from "../editing/DamageFields";
import type { Draft, Unsaved } from "../editing/draft";
import { QuantityField } from "../editing/QuantityField";
import { pageOf } from "../look/address";
import { placeOf } from "../problems/places";
import { useProject, useProjectId } from "../projects/project";
import { LIKELIHOOD_UNITS, rangeOf, type Scale } from "../register/classes";
import { NO_CLASSES, type Risk } from "../register/risks";
import { useWorkingCopy } from "../sync/context";

interface Props {
  draft: Draft<Unsaved<"risks">>;
}

type Kinds<Side extends { kind: string }> = { label: string; blank: Side }[];

const LIKELIHOODS: Kinds<NonNullable<Risk["likelihood"]>> = [
  { label: "Number", blank: { kind: "number", value: "", unit: "probability" } },
  { label: "Fault tree", blank: { kind: "fault_tree", top: "" } },
];

const CONSEQUENCES: Kinds<NonNullable<Risk["consequence"]>> = [
  { label: "Amount", blank: { kind: "amount", damage: NO_DAMAGE, ...NO_CLASSES } },
  { label: "Event tree", blank: { kind: "event_tree", event_tree: "", ...NO_CLASSES } },
];

export function LikelihoodFields({ draft: { values, set, refused, changed } }: Props) {
  const [{ gates, events }, matrix, given] = [useWorkingCopy(), useProject().matrix, values.likelihood];
  const used = new Set(gates.flatMap((gate) => gate.inputs));
  return (
    <SideFrame title="Likelihood" kinds={LIKELIHOODS} given={given} onChange={(likelihood) => set({ likelihood })}>
      {(!given || given.kind === "class") && (
        <ClassChoice
          label="Likelihood class"
          scale={matrix.likelihood}
          unit="events"
          rank={given?.value}
          onChange={(value) => set({ likelihood: value ? { kind: "class", value } : null })}
        />
      )}
      {given?.kind === "number" && (
        <SimpleGrid cols={2} spacing="xs">
          <QuantityField
            label="Value"
            value={given.value}
            error={refused("likelihood")}
            onChange={(value) => set({ likelihood: { ...given, value: value ?? "" } })}
          />
          <NativeSelect
            label="Unit"
            data={Object.entries(LIKELIHOOD_UNITS).map(([value, { label }]) => ({ value, label }))}
            value={given.unit}
            onChange={({ target }) => set({ likelihood: { ...given, unit: target.value as typeof given.unit } })}
          />
        </SimpleGrid>
      )}
      {given?.kind === "fault_tree" && (
        <TreeChoice
          noun="fault tree"
          collection="gates"
          data={[
            { group: "Top gates", items: choices(gates.filter(({ name }) => !used.has(name))) },
            { group: "Other gates", items: choices(gates.filter(({ name }) => used.has(name))) },
            { group: "Events", items: choices(events) },
          ]}
          none={gates.length + events.length === 0}
          unsaved={changed}
          value={given.top}
          onChange={(top) => set({ likelihood: { ...given, top } })}
        />
      )}
    </SideFrame>
  );
}

export function ConsequenceFields({ draft: { values, set, refused, changed } }: Props) {
  const [{ event_trees }, matrix, { currency }] = [useWorkingCopy(), useProject().matrix, useProject()];
  const given = values.consequence;
  return (
    <SideFrame title="Consequence" kinds={CONSEQUENCES} given={given} onChange={(consequence) => set({ consequence })}>
      {(!given || given.kind === "class") && (
        <ClassChoice
          label="Consequence class"
          scale={matrix.cost}
          unit={currency}
          rank={given?.cost}
          onChange={(cost) => set({ consequence: cost ? { kind: "class", ...NO_CLASSES, ...given, cost } : null })}
        />
      )}
      {given?.kind === "amount" && (
        <DamageFields
          damage={given.damage}
          refused={(kind) => refused(`consequence.damage.${kind}`)}
          onChange={(damage) => set({ consequence: { ...given, damage } })}
        />
      )}
      {given?.kind === "event_tree" && (
        <TreeChoice
          noun="event tree"
          collection="event_trees"
          data={choices(event_trees)}
          none={event_trees.length === 0}
          unsaved={changed}
          value={given.event_tree}
          onChange={(event_tree) => set({ consequence: { ...given, event_tree } })}
        />
      )}
    </SideFrame>
  );
}

interface FrameProps<Side extends { kind: string }> {
  title: string;
  /** Those besides the class, which stands for a side that is not assessed too. */
  kinds: Kinds<Side>;
  given: Side | null;
  onChange: (side: Side | null) => void;
  children: ReactNode;
}

function SideFrame<Side extends { kind: string }>({ title, kinds, given, onChange, children }: FrameProps<Side>) {
  // A look at another kind does not lose what was entered for this one.
  const [left, setLeft] = useState<Record<string, Side | null>>({});
  const current = given?.kind ?? "class";
  function choose(kind: string) {
    setLeft({ ...left, [current]: given });
    onChange(left[kind] ?? kinds.find(({ blank }) => blank.kind === kind)?.blank ?? null);
  }
  return (
    <Paper withBorder p="sm" role="group" aria-label={title}>
      <Stack gap="xs">
        <Group justify="space-between">
          <Text fw={600}>{title}</Text>
          <SegmentedControl
            aria-label={`${title} given as`}
            data={[
              { label: "Class", value: "class" },
              ...kinds.map(({ label, blank }) => ({ label, value: blank.kind })),
            ]}
            value={current}
            onChange={choose}
          />
        </Group>
        {children}
      </Stack>
    </Paper>
  );
}

interface ClassProps {
  label: string;
  scale: Scale;
  unit: string;
  rank?: number | null;
  /** Gives 0 for no class. */
  onChange: (rank: number) => void;
}

function ClassChoice({ label, scale, unit, rank, onChange }: ClassProps) {
  const classes = scale.classes.map((name, index) => `${index + 1} ${name} (${rangeOf(scale, index + 1)} ${unit})`);
  return (
    <NativeSelect
      aria-label={label}
      data={["Not assessed", ...classes].map((text, index) => ({ value: String(index), label: text }))}
      value={rank ?? 0}
      onChange={(event) => onChange(Number(event.target.value))}
    />
  );
}

interface TreeProps {
  noun: string;
  collection: string;
  data: ComponentProps<typeof Select<string>>["data"];
  none: boolean;
  /** The form holds changes, so a link leaves it open and takes a new tab. */
  unsaved: boolean;
  value: string;
  onChange: (name: string) => void;
}

function TreeChoice({ noun, collection, data, none, unsaved, value, onChange }: TreeProps) {
  const project = useProjectId();
  const link = (to: string, text: string) => (
    <Anchor component={Link} to={to} target={unsaved ? "_blank" : undefined} fz="sm" flex="none">
      {text}
    </Anchor>
  );
  return (
    <Group gap="sm" wrap="nowrap">
      <Select
        aria-label={`The ${noun}`}
        placeholder={none ? `There is no ${noun} yet` : `Choose the ${noun}`}
        flex={1}
        required
        searchable
        selectFirstOptionOnChange
        nothingFoundMessage={`No such ${noun}`}
        data={data}
        value={value || null}
        onChange={(name) => name && onChange(name)}
      />
      {value
        ? link(placeOf(project, collection, value), `Open the ${noun}`)
        : link(pageOf(project, "trees"), "Draw one")}
    </Group>
  );
}
