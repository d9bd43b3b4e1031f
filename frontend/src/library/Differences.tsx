import { Stack, Text } from "@mantine/core";
import type { Schemas } from "../api/client";
import { type Collection, NOUNS, shown } from "../api/rows";
import { valueText } from "../history/differences";
import { type Column, DataTable } from "../look/DataTable";
import { span, words } from "../look/numbers";

type Difference = Schemas["Difference"];

export function fieldText(path: string): string {
  return words(path.replaceAll(".", " › ")) || "The whole item";
}

export function fieldValueText(path: string, value: unknown): string {
  return path === "range" && Array.isArray(value) ? span({ low: value[0], high: value[1] }) : valueText(value);
}

export function ItemName({ item }: { item: Pick<Difference, "collection" | "name" | "label"> }) {
  return (
    <div style={{ overflowWrap: "anywhere" }}>
      {shown(item)}
      <Text size="xs" c="dimmed">
        {words(NOUNS[item.collection as Collection] ?? item.collection)}
      </Text>
    </div>
  );
}

function Change({ difference: { action, fields } }: { difference: Difference }) {
  return (
    <Stack gap={2} style={{ overflowWrap: "anywhere" }}>
      {action !== "changed" && <b>{words(action)}</b>}
      {fields.map(({ field, before, after }) => (
        <div key={field}>
          <Text span inherit c="dimmed">
            {fieldText(field)}:
          </Text>{" "}
          {action === "changed"
            ? `${fieldValueText(field, before)} → ${fieldValueText(field, after)}`
            : fieldValueText(field, before ?? after)}
        </div>
      ))}
    </Stack>
  );
}

export function Differences<Row extends Difference>({ rows, last }: { rows: Row[]; last?: Column<Row> }) {
  if (rows.length === 0) return <Text size="sm">Nothing differs.</Text>;
  return (
    <DataTable
      first={30}
      rows={rows}
      rowKey={({ collection, name }) => `${collection}:${name}`}
      columns={[
        { name: "Item", width: "28%", cell: (row) => <ItemName item={row} /> },
        { name: "Change", cell: (row) => <Change difference={row} /> },
        last ?? false,
      ]}
    />
  );
}
