import { Checkbox, Group, ScrollArea, Stack, Text, TextInput } from "@mantine/core";
import { useMemo, useState } from "react";
import { Refused } from "../grid/columns";
import { readDate } from "../grid/dates";
import { folded } from "../grid/fields";
import { readNumber } from "../grid/numbers";
import { counted } from "../look/numbers";
import { useWorkingCopy } from "../sync/context";
import type { RiskColumn } from "./columns/column";
import { byValue, EMPTY_VALUE, holdsWords } from "./listing";
import type { Filter } from "./view";

const MOST_VALUES = 100;
const FEW_VALUES = 8;

interface Props {
  column: RiskColumn;
  filter: Filter;
  onChange: (filter: Filter) => void;
}

function Values({ column, filter, onChange }: Props) {
  const { risks } = useWorkingCopy();
  const [[find, setFind], [ticked, setTicked]] = [useState(""), useState(filter.is ?? [])];
  const values = useMemo(() => byValue(risks, column), [risks, column]);
  const holds = holdsWords(find);
  const found = find ? values.filter(([value]) => holds(folded(value))) : values;
  function tick(is: string[]) {
    setTicked(is);
    onChange({ is });
  }
  return (
    <Stack gap={6}>
      {values.length > FEW_VALUES && (
        <TextInput
          size="xs"
          aria-label="Find a value"
          placeholder="Find a value"
          onChange={(event) => setFind(event.target.value)}
        />
      )}
      <Checkbox.Group size="xs" label="Show only" value={[...ticked]} onChange={tick}>
        <ScrollArea.Autosize mah={190} type="auto" offsetScrollbars="present">
          {found.slice(0, MOST_VALUES).map(([value, rows]) => (
            <Group key={value} justify="space-between" wrap="nowrap" gap="xs" p={3}>
              <Checkbox
                size="xs"
                value={value}
                label={value.slice(0, 80) || EMPTY_VALUE}
                style={{ overflowWrap: "anywhere" }}
              />
              <Text size="xs" c="dimmed">
                {rows.length.toLocaleString("en-GB")}
              </Text>
            </Group>
          ))}
        </ScrollArea.Autosize>
      </Checkbox.Group>
      {found.length > MOST_VALUES && (
        <Text size="xs" c="dimmed">
          Type to find the other {counted(found.length - MOST_VALUES, "value")}.
        </Text>
      )}
    </Stack>
  );
}

/** The filter follows the field for as long as its text can be read. */
function End({ column, filter, onChange, end }: Props & { end: "min" | "max" }) {
  const [refusal, setRefusal] = useState<string>();
  const isDate = column.filter === "date";
  function read(text: string) {
    try {
      onChange({ ...filter, [end]: text && (isDate ? readDate(text) : String(readNumber(text))) });
      setRefusal(undefined);
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      setRefusal(error.message);
    }
  }
  return (
    <TextInput
      size="xs"
      type={isDate ? "date" : "text"}
      label={{ min: isDate ? "From" : "At least", max: isDate ? "Up to" : "At most" }[end]}
      defaultValue={filter[end]}
      error={refusal}
      onChange={(event) => read(event.target.value.trim())}
    />
  );
}

export function ColumnFilter(props: Props) {
  const { column, filter, onChange } = props;
  if (column.filter === "values") return <Values {...props} />;
  if (column.filter === "text") {
    const change = (has: string) => onChange({ has: has.trim() });
    return (
      <TextInput
        size="xs"
        label="Contains"
        defaultValue={filter.has}
        onChange={(event) => change(event.target.value)}
      />
    );
  }
  return (
    <Stack gap={4}>
      <End {...props} end="min" />
      <End {...props} end="max" />
    </Stack>
  );
}
