import { Button, Group, NativeSelect, SegmentedControl, Stack, Text } from "@mantine/core";
import { Sheet } from "../editing/Sheet";
import type { Column } from "../look/DataTable";
import { type ClassTable, withNewClass, withoutClass, withRow } from "./classRows";
import { FormCell, RemoveLine } from "./FormCell";

const MOST_CLASSES = 20;
const FORMS = [
  { value: "lengths", label: "Mean lengths and what follows" },
  { value: "intensities", label: "Intensity matrix Q" },
];

interface Props {
  table: ClassTable;
  onChange: (table: ClassTable) => void;
  /** Missing while the table has numbers that the server has not seen. */
  convert?: (form: ClassTable["form"]) => void;
}

export function ClassFields({ table, onChange, convert }: Props) {
  const { form, rows, removed } = table;
  const titleOf = (place: number) => rows[place]?.title || `class ${place + 1}`;
  const following = rows.map(
    (_, other): Column<number> => ({
      name: `to ${other}`,
      heading: `→ ${titleOf(other)}`,
      numeric: true,
      cell: (place) =>
        place !== other && (
          <FormCell
            label={`From ${titleOf(place)} to ${titleOf(other)}`}
            placeholder="0"
            value={rows[place]?.to[other]}
            onChange={(text) => onChange(withRow(table, place, { to: rows[place]?.to.with(other, text) }))}
          />
        ),
    }),
  );
  const own = (field: "title" | "length", label: (place: number) => string) => (place: number) => (
    <FormCell
      label={label(place)}
      value={rows[place]?.[field]}
      onChange={(text) => onChange(withRow(table, place, { [field]: text }))}
    />
  );
  return (
    <Stack gap={6}>
      <SegmentedControl
        aria-label="Form of the numbers"
        data={FORMS}
        value={form}
        disabled={!convert}
        title={convert ? undefined : "Save the classes first, and the other form is worked out from them"}
        onChange={(value) => convert?.(value as ClassTable["form"])}
      />
      <Text size="xs" c="dimmed">
        {form === "lengths"
          ? "List the classes from best to worst. Each row's probabilities of the next class, towards rising chainage, add to 1."
          : "Changes per metre from each row's class to each other one, towards rising chainage. The diagonal follows."}
      </Text>
      <Sheet
        rows={rows.map((_, place) => place)}
        rowKey={(place) => place}
        columns={[
          { name: "Class", cell: own("title", (place) => `Name of class ${place + 1}`) },
          form === "lengths" && {
            name: "Mean length, m",
            numeric: true,
            cell: own("length", (place) => `Mean length of ${titleOf(place)}`),
          },
          ...following,
          {
            name: "Remove",
            heading: "",
            narrow: true,
            cell: (place) => (
              <RemoveLine
                label={`Remove ${titleOf(place)}`}
                disabled={rows.length <= 2}
                onClick={() => onChange(withoutClass(table, place))}
              />
            ),
          },
        ]}
      />
      <Group>
        <Button variant="default" disabled={rows.length >= MOST_CLASSES} onClick={() => onChange(withNewClass(table))}>
          Add a class
        </Button>
      </Group>
      {Object.entries(removed).map(([name, heir]) => (
        <NativeSelect
          key={name}
          size="xs"
          label={`Where a borehole, a face or a value names “${name}”`}
          data={[
            { value: "", label: "Forget that class" },
            ...[...new Set(rows.map(({ title }) => title).filter(Boolean))].map((value) => ({
              value,
              label: `Take ${value}`,
            })),
          ]}
          value={heir}
          onChange={({ target }) => onChange({ ...table, removed: { ...removed, [name]: target.value } })}
        />
      ))}
    </Stack>
  );
}
