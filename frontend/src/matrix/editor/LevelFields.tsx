import { Button, ColorInput, Group } from "@mantine/core";
import { IconArrowDown, IconArrowUp, IconPlus, IconTrash } from "@tabler/icons-react";
import { useState } from "react";
import { DataTable } from "../../look/DataTable";
import { Panel } from "../../look/Page";
import { useCanEdit } from "../../projects/project";
import { type DraftLevel, LEVELS, withLevel, withLevelRaised, withoutLevel } from "./draft";
import { type Editing, Field, Tool } from "./fields";

const SWATCHES = [
  ...["#e3f0e1", "#f7f2cf", "#fadcb4", "#f2b8b0", "#dbe9f1", "#d9c8e6"],
  ...["#4f9d55", "#f5d327", "#ee8f2b", "#c8322b", "#2a6e91", "#4a1420"],
];

export function LevelFields({ draft, change, faults }: Editing & { faults: string[] }) {
  const [canEdit, count] = [useCanEdit(), draft.levels.length];
  const set = (id: number, values: Partial<DraftLevel>) =>
    change((now) => ({
      ...now,
      levels: now.levels.map((level) => (level.id === id ? { ...level, ...values } : level)),
    }));
  const raise = (index: number) => change((now) => withLevelRaised(now, index));
  const add = canEdit && (
    <Button
      variant="default"
      leftSection={<IconPlus size={14} />}
      disabled={count >= LEVELS.most}
      onClick={() => change(withLevel)}
    >
      Add a level
    </Button>
  );
  return (
    <Panel title="Levels" note="The highest first." actions={add}>
      <DataTable
        sheet
        rows={draft.levels.map((level, index) => ({ ...level, index, title: `level ${index + 1}` })).toReversed()}
        rowKey={({ id }) => id}
        columns={[
          { name: "Level", heading: "", narrow: true, cell: ({ index }) => index + 1 },
          {
            name: "Name",
            cell: ({ id, name, index, title }) => (
              <Field
                label={`Name of ${title}`}
                value={name}
                invalid={faults.includes(`matrix.levels.${index}.name`)}
                onChange={(text) => set(id, { name: text })}
              />
            ),
          },
          {
            name: "Colour",
            width: 136,
            cell: ({ id, colour, title }) => (
              <ColourField
                label={`Colour of ${title}`}
                colour={colour}
                onChange={(chosen) => set(id, { colour: chosen })}
              />
            ),
          },
          canEdit && {
            name: "Actions",
            heading: "",
            narrow: true,
            cell: ({ index, title }) => (
              <Group gap={0} wrap="nowrap">
                <Tool
                  label={`Raise ${title}`}
                  icon={IconArrowUp}
                  disabled={index === count - 1}
                  onClick={() => raise(index)}
                />
                <Tool
                  label={`Lower ${title}`}
                  icon={IconArrowDown}
                  disabled={index === 0}
                  onClick={() => raise(index - 1)}
                />
                <Tool
                  label={`Remove ${title}`}
                  icon={IconTrash}
                  disabled={count <= LEVELS.fewest}
                  onClick={() => change((now) => withoutLevel(now, index))}
                />
              </Group>
            ),
          },
        ]}
      />
    </Panel>
  );
}

/** Half a colour stays in the field, and never reaches the draft. */
function ColourField({
  label,
  colour,
  onChange,
}: {
  label: string;
  colour: string;
  onChange: (colour: string) => void;
}) {
  const [text, setText] = useState<string | null>(null);
  function type(typed: string) {
    const isWhole = /^#[0-9a-f]{6}$/i.test(typed);
    setText(isWhole ? null : typed);
    if (isWhole) onChange(typed.toLowerCase());
  }
  return (
    <ColorInput
      size="xs"
      aria-label={label}
      value={text ?? colour}
      readOnly={!useCanEdit()}
      swatches={SWATCHES}
      swatchesPerRow={6}
      withEyeDropper={false}
      fixOnBlur={false}
      onChange={type}
      onBlur={() => setText(null)}
    />
  );
}
