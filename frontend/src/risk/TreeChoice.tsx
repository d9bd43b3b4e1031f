import { Anchor, Group, Select } from "@mantine/core";
import { Link } from "react-router";
import { choices } from "../api/rows";
import { placeOf } from "../problems/places";
import { useProjectId } from "../projects/project";
import { useWorkingCopy } from "../sync/context";
import type { WorkingCopy } from "../sync/copy";

interface Props {
  kind: "fault_tree" | "event_tree";
  value: string;
  onChange: (name: string) => void;
  /** Whether a link leads to the chosen tree, and whether in a new tab. */
  link?: "here" | "apart";
}

function nodeChoices({ gates, events }: WorkingCopy) {
  const used = new Set(gates.flatMap((gate) => gate.inputs));
  return [
    { group: "Top gates", items: choices(gates.filter(({ name }) => !used.has(name))) },
    { group: "Other gates", items: choices(gates.filter(({ name }) => used.has(name))) },
    { group: "Events", items: choices(events) },
  ];
}

export function hasTrees({ gates, events, event_trees }: WorkingCopy, kind: Props["kind"]): boolean {
  return (kind === "fault_tree" ? gates.length + events.length : event_trees.length) > 0;
}

export function treeAddress(project: number, kind: Props["kind"], name: string): string {
  return placeOf(project, kind === "fault_tree" ? "gates" : "event_trees", name);
}

export function TreeChoice({ kind, value, onChange, link }: Props) {
  const [project, copy, noun] = [useProjectId(), useWorkingCopy(), kind.replace("_", " ")];
  return (
    <Group gap="sm" wrap="nowrap">
      <Select
        aria-label={`The ${noun}`}
        placeholder={hasTrees(copy, kind) ? `Choose the ${noun}` : "None yet: Deepen makes one from a guess"}
        flex={1}
        required
        searchable
        selectFirstOptionOnChange
        nothingFoundMessage={`No such ${noun}`}
        data={kind === "fault_tree" ? nodeChoices(copy) : choices(copy.event_trees)}
        value={value || null}
        onChange={(name) => name && onChange(name)}
      />
      {link && value && (
        <Anchor
          component={Link}
          to={treeAddress(project, kind, value)}
          target={link === "apart" ? "_blank" : undefined}
          fz="sm"
          flex="none"
        >
          Open the {noun}
        </Anchor>
      )}
    </Group>
  );
}
