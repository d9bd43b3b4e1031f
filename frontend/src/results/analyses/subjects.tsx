/** What an analysis is of. The address holds it as `of`, and the section whose values a fault tree takes as `section`. */
import { Group, Select } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import { choices } from "../../api/rows";
import { useChoice } from "../../look/address";
import type { Computed, Report, Result } from "../report";

type Kind = "loss" | "risk" | "gate" | "sequences";

export interface Subject {
  kind: Kind;
  name: string;
  /** The options of a run that limit its analyses to this subject. */
  top: string | null;
  section: string | null;
}

export function initiatingEventLabel({ label, study }: Computed, name: string): string {
  return study.risks?.some((risk) => risk.name === name) ? label.risks(name) : label.event_trees(name);
}

export function treeIn(result: Result, { name }: Subject) {
  return result.fault_trees.find(({ top }) => top === name);
}

function groupsOf(report: Report, kinds: string) {
  const { result, study, label } = report;
  const rows = result.risk?.risks ?? [];
  const tops = new Set(result.fault_trees.map(({ top }) => top));
  const entry = (kind: Kind, name: string, text: string) => ({ value: `${kind}:${name}`, label: text, kind, name });
  const gate = (name: string) => entry("gate", name, label.gates(name));
  const losses = [
    ...(rows.length > 0 ? [entry("loss", "", "The project's expected loss")] : []),
    ...rows.map(({ name }) => entry("risk", name, `Loss from ${label.risks(name)}`)),
  ];
  const sequences = result.event_trees.map(({ initiating_event: name }) =>
    entry("sequences", name, `Sequences of ${initiatingEventLabel(report, name)}`),
  );
  return [
    { group: "Expected loss", items: losses },
    { group: "Top events", items: [...tops].map(gate) },
    { group: "Event trees", items: sequences },
    { group: "Other gates", items: (study.gates ?? []).flatMap(({ name }) => (tops.has(name) ? [] : [gate(name)])) },
  ]
    .map(({ group, items }) => ({ group, items: items.filter(({ kind }) => kinds.includes(kind)) }))
    .filter(({ items }) => items.length > 0);
}

/** The chosen subject among those of these kinds, and the controls that choose it. */
export function useSubject(report: Report, ...kinds: Kind[]): [Subject, ReactNode] {
  const [[of, choose], [chosenSection, chooseSection]] = [useChoice("of"), useChoice("section")];
  const allowed = kinds.join();
  const groups = useMemo(() => groupsOf(report, allowed), [report, allowed]);
  const entries = groups.flatMap(({ items }) => items);
  const { kind, name, value } = entries.find((entry) => entry.value === of) ?? (entries[0] as (typeof entries)[number]);
  const sections = kind === "gate" ? (report.study.sections ?? []) : [];
  const section = sections.find((each) => each.name === chosenSection)?.name ?? null;
  const picker = (
    <Group gap="xs">
      <Select size="xs" w={280} label="Of" searchable data={groups} value={value} onChange={choose} />
      {sections.length > 0 && (
        <Select
          size="xs"
          w={180}
          label="In section"
          placeholder="Base values"
          searchable
          clearable
          clearButtonProps={{ "aria-label": "Use the base values" }}
          data={choices(sections)}
          value={section}
          onChange={chooseSection}
        />
      )}
    </Group>
  );
  return [{ kind, name, top: kind === "gate" ? name : null, section }, picker];
}
