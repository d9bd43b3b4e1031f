import { ActionIcon, Group, Menu, Paper, Text, Title } from "@mantine/core";
import { IconChevronDown, IconChevronRight, IconDots, IconPlus } from "@tabler/icons-react";
import { useState } from "react";
import { shown } from "../api/rows";
import { counted } from "../look/numbers";
import { useCanEdit } from "../projects/project";
import { useWorkingCopy, useWrites } from "../sync/context";
import { type Element, type Entry, removal } from "./breakdown";
import { CategoryBadge } from "./CategoryBadge";
import { ElementDialog } from "./ElementDialog";
import type { Figures } from "./figures";

interface Props {
  entries: Entry[];
  figures: Figures;
  chosen: string | null;
  choose: (name: string | null) => void;
}

const INDENT = 12;
const DEEPEST_INDENT = 6;

/** The elements, each with the worst category and the highest RPN of the lines in and below it. */
export function BreakdownTree({ entries, figures, chosen, choose }: Props) {
  const [{ elements, failure_modes }, { apply, keyOf }, canEdit] = [useWorkingCopy(), useWrites(), useCanEdit()];
  const [folded, setFolded] = useState<string[]>([]);
  const [editing, edit] = useState<Element | { parent: string | null } | null>(null);
  const toggle = (name: string) =>
    setFolded(folded.includes(name) ? folded.filter((other) => other !== name) : [...folded, name]);

  function remove(element: Element) {
    apply(`Delete element “${shown(element)}”`, ...removal(element, elements, failure_modes));
    if (chosen === element.name) choose(element.parent);
  }

  function item({ element, above, path, hasParts }: Entry) {
    const [{ name }, title] = [element, shown(element)];
    const [worst, Chevron] = [figures.byElement.get(name), folded.includes(name) ? IconChevronRight : IconChevronDown];
    return (
      <li key={keyOf(element.id)} style={{ paddingLeft: INDENT * Math.min(above.length, DEEPEST_INDENT) }}>
        {hasParts ? (
          <button
            type="button"
            aria-label={`Parts of ${title}`}
            aria-expanded={!folded.includes(name)}
            onClick={() => toggle(name)}
          >
            <Chevron size={13} />
          </button>
        ) : (
          <span />
        )}
        <button
          type="button"
          className="fmeca-element"
          aria-current={chosen === name}
          title={`${path}: ${counted(worst?.lines ?? 0, "line")}`}
          onClick={() => choose(name)}
        >
          <span>{title}</span> <CategoryBadge category={worst?.category} /> <small>{worst?.rpn}</small>
        </button>
        {canEdit && (
          <Menu position="bottom-start">
            <Menu.Target>
              <button type="button" aria-label={`Change ${title}`}>
                <IconDots size={13} />
              </button>
            </Menu.Target>
            <Menu.Dropdown>
              <Menu.Item onClick={() => edit({ parent: name })}>Add a part</Menu.Item>
              <Menu.Item onClick={() => edit(element)}>Rename or move</Menu.Item>
              <Menu.Item color="red.9" onClick={() => remove(element)}>
                Delete, and keep its lines and parts
              </Menu.Item>
            </Menu.Dropdown>
          </Menu>
        )}
      </li>
    );
  }

  return (
    <Paper component="nav" aria-label="System breakdown" withBorder className="fmeca-breakdown">
      <Group justify="space-between" px={8} h={36} flex="none">
        <Title order={2} size="sm">
          System breakdown
        </Title>
        {canEdit && (
          <ActionIcon variant="subtle" size="sm" aria-label="Add an element" onClick={() => edit({ parent: chosen })}>
            <IconPlus size={15} />
          </ActionIcon>
        )}
      </Group>
      <ul>
        <li>
          <span />
          <button type="button" className="fmeca-element" aria-current={chosen === null} onClick={() => choose(null)}>
            <span>The whole system</span>
          </button>
        </li>
        {entries.filter(({ above }) => !above.some((name) => folded.includes(name))).map(item)}
      </ul>
      <Text size="xs" c="dimmed" p={8}>
        {entries.length > 0
          ? "With the worst category and the highest RPN in and below each element."
          : "Break the system down into subsystems and components. Each line belongs to one."}
      </Text>
      {editing && <ElementDialog start={editing} entries={entries} onClose={() => edit(null)} />}
    </Paper>
  );
}
