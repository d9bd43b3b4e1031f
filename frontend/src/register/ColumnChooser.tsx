import { ActionIcon, Button, Checkbox, Group, Popover, Stack, Text } from "@mantine/core";
import { IconColumns3, IconPencil, IconPlus } from "@tabler/icons-react";
import { useState } from "react";
import type { RiskColumn } from "./columns/column";
import { EXTRA_TOPIC } from "./columns/extra";
import { COLUMN_SETS, REFERENCE, withColumn } from "./columns/sets";
import { type Choices, listText } from "./view";

interface Props {
  all: readonly RiskColumn[];
  shown: readonly string[];
  choose: (choices: Choices) => void;
  /** Opens the form for the project's own column of this key, or for a new one. Readers have none. */
  onEdit?: (key: string | null) => void;
}

export function ColumnChooser({ all, shown, choose, onEdit }: Props) {
  const [opened, setOpened] = useState(false);
  const [keys, topics] = [all.map(({ key }) => key), Map.groupBy(all, ({ topic }) => topic)];
  if (onEdit && !topics.has(EXTRA_TOPIC)) topics.set(EXTRA_TOPIC, []);
  const show = (wanted: readonly string[]) => choose({ columns: listText(wanted) });
  const toggle = (key: string) =>
    show(shown.includes(key) ? shown.filter((each) => each !== key) : withColumn(shown, key, keys));
  function edit(key: string | null) {
    setOpened(false);
    onEdit?.(key);
  }
  const set = (name: string, act: () => void) => (
    <Button key={name} variant="default" size="compact-xs" onClick={act}>
      {name}
    </Button>
  );
  return (
    <Popover opened={opened} onChange={setOpened} position="bottom" shadow="md" trapFocus returnFocus>
      <Popover.Target>
        <Button variant="default" leftSection={<IconColumns3 size={16} />} onClick={() => setOpened(!opened)}>
          Columns
        </Button>
      </Popover.Target>
      <Popover.Dropdown className="register-columns">
        <Group gap={6} mb="sm">
          {set("Usual", () => choose({ columns: null, widths: null }))}
          {Object.entries(COLUMN_SETS).map(([name, wanted]) => set(name, () => show([REFERENCE, ...wanted])))}
          {set("All", () => show(keys))}
        </Group>
        <Group align="flex-start" gap="lg">
          {[...topics].map(([topic, columns]) => (
            <Stack key={topic} gap={5} role="group" aria-label={topic} maw="12rem">
              <Text size="xs" fw={600}>
                {topic}
              </Text>
              {columns.map(({ key, title, heading = title }) => (
                <Group key={key} gap={4} wrap="nowrap" justify="space-between">
                  <Checkbox
                    size="xs"
                    label={key === REFERENCE ? title : heading}
                    checked={shown.includes(key)}
                    disabled={key === REFERENCE}
                    onChange={() => toggle(key)}
                  />
                  {onEdit && topic === EXTRA_TOPIC && (
                    <ActionIcon
                      size="xs"
                      variant="subtle"
                      color="gray"
                      aria-label={`Change column ${title}`}
                      onClick={() => edit(key)}
                    >
                      <IconPencil size={13} />
                    </ActionIcon>
                  )}
                </Group>
              ))}
              {onEdit && topic === EXTRA_TOPIC && (
                <Button
                  variant="light"
                  size="compact-xs"
                  leftSection={<IconPlus size={13} />}
                  onClick={() => edit(null)}
                >
                  Add a column
                </Button>
              )}
            </Stack>
          ))}
        </Group>
      </Popover.Dropdown>
    </Popover>
  );
}
