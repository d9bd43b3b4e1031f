import { Button, Checkbox, Fieldset, Group, SegmentedControl, Tabs, Text } from "@mantine/core";
import { IconPlus, IconRowInsertBottom, IconTrash } from "@tabler/icons-react";
import { useState } from "react";
import { DataTable } from "../../look/DataTable";
import { typed, words } from "../../look/numbers";
import { Panel } from "../../look/Page";
import { useProject } from "../../projects/project";
import { CONSEQUENCE_SCALES, measureOf } from "../../register/classes";
import { CLASSES, type Draft, type DraftClass, SCALE_NAMES, type ScaleName, withClassAt, withoutClass } from "./draft";
import { type Editing, Field, Tool } from "./fields";

interface Props extends Editing {
  scale: ScaleName;
  showScale: (scale: ScaleName) => void;
  /** The fields that the server refused. */
  faults: string[];
}

function withClass(draft: Draft, scale: ScaleName, index: number, values: Partial<DraftClass>): Draft {
  const classes = draft[scale].classes.map((each, place) => (place === index ? { ...each, ...values } : each));
  return { ...draft, [scale]: { ...draft[scale], classes } };
}

function renamed(draft: Draft, scale: ScaleName, index: number, name: string, together: boolean): Draft {
  const scales = together && scale !== "likelihood" ? CONSEQUENCE_SCALES : [scale];
  return scales.reduce<Draft>((next, each) => withClass(next, each, index, { name }), draft);
}

export function ScaleFields({ draft, change, scale, showScale, faults }: Props) {
  const { canEdit, currency } = useProject();
  const { classes, illustrative } = draft[scale];
  const namesOf = (each: ScaleName) => JSON.stringify(draft[each].classes.map(({ name }) => name));
  const [wantsShared, share] = useState(true);
  const sharesNames = wantsShared && new Set(CONSEQUENCE_SCALES.map(namesOf)).size === 1;
  const set = (index: number, values: Partial<DraftClass>) => change((now) => withClass(now, scale, index, values));
  const isRefused = (list: string, index: number) => faults.includes(`matrix.${scale}.${list}.${index}`);
  const add = (index: number) => change((now) => withClassAt(now, scale, index));
  const isFull = classes.length >= CLASSES.most;
  function shareNames(wanted: boolean) {
    share(wanted);
    if (wanted)
      change((now) => classes.reduce((next, { name }, index) => renamed(next, scale, index, name, true), now));
  }
  return (
    <Panel title="Classes" note="A value on a bound is in the higher class. Bounds can be typed as 3e-4, 3 % or 2.5M.">
      <Tabs value={scale} onChange={(value) => showScale(SCALE_NAMES.find((name) => name === value) ?? scale)}>
        <Tabs.List>
          {SCALE_NAMES.map((name) => (
            <Tabs.Tab key={name} value={name} px="sm">
              {words(name)}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        <Tabs.Panel value={scale} pt="sm">
          <Group justify="space-between" gap="xs" mih={30}>
            <Text size="sm">{words(measureOf(scale, draft.basis, currency))}</Text>
            {scale === "likelihood" && (
              <SegmentedControl
                aria-label="Events are counted"
                readOnly={!canEdit}
                value={draft.basis}
                data={[
                  { value: "project", label: "Over the works" },
                  { value: "per_year", label: "Per year" },
                ]}
                onChange={(basis) => change((now) => ({ ...now, basis: basis === "per_year" ? basis : "project" }))}
              />
            )}
          </Group>
          <DataTable
            sheet
            rows={classes.map((each, index) => ({ ...each, index, title: `${scale} class ${index + 1}` })).toReversed()}
            rowKey={({ title }) => title}
            columns={[
              { name: "Class", heading: "", narrow: true, cell: ({ index }) => index + 1 },
              {
                name: "Name",
                width: "25%",
                cell: ({ name, index, title }) => (
                  <Field
                    label={`Name of ${title}`}
                    value={name}
                    invalid={isRefused("classes", index)}
                    onChange={(text) => change((now) => renamed(now, scale, index, text, sharesNames))}
                  />
                ),
              },
              {
                name: "From",
                numeric: true,
                width: 108,
                cell: ({ from, index, title }) =>
                  index === 0 ? (
                    "0"
                  ) : (
                    <Field
                      label={`Lower bound of ${title}`}
                      value={typed(from)}
                      invalid={isRefused("bounds", index - 1)}
                      onChange={(text) => set(index, { from: text })}
                    />
                  ),
              },
              {
                name: "Description, for those who judge",
                cell: ({ description, index, title }) => (
                  <Field
                    label={`Description of ${title}`}
                    value={description}
                    onChange={(text) => set(index, { description: text })}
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
                      label={`Add a class below ${title}`}
                      icon={IconRowInsertBottom}
                      disabled={isFull}
                      onClick={() => add(index)}
                    />
                    <Tool
                      label={`Remove ${title}`}
                      icon={IconTrash}
                      disabled={classes.length <= CLASSES.fewest}
                      onClick={() => change((now) => withoutClass(now, scale, index))}
                    />
                  </Group>
                ),
              },
            ]}
          />
        </Tabs.Panel>
      </Tabs>
      {canEdit && (
        <Group gap="xs">
          <Button
            variant="default"
            leftSection={<IconPlus size={14} />}
            disabled={isFull}
            onClick={() => add(classes.length)}
          >
            Add a highest class
          </Button>
          <Text size="xs" c="dimmed" flex={1}>
            From {CLASSES.fewest} to {CLASSES.most}.
            {scale !== "likelihood" && " A class is added to or removed from all four consequence scales."}
          </Text>
        </Group>
      )}
      <Fieldset variant="unstyled" disabled={!canEdit}>
        <Group>
          <Checkbox
            size="xs"
            label="These bounds are illustrative"
            checked={illustrative}
            onChange={({ target: { checked } }) =>
              change((now) => ({ ...now, [scale]: { ...now[scale], illustrative: checked } }))
            }
          />
          {scale !== "likelihood" && (
            <Checkbox
              size="xs"
              label="The same names on all four consequence scales"
              checked={sharesNames}
              onChange={({ target }) => shareNames(target.checked)}
            />
          )}
        </Group>
      </Fieldset>
    </Panel>
  );
}
