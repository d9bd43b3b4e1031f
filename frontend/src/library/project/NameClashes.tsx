import { SegmentedControl, Stack, Text, Title } from "@mantine/core";
import type { Schemas } from "../../api/client";
import { valueText } from "../../history/differences";
import { DataTable } from "../../look/DataTable";
import { ItemName } from "../Differences";

export type NameChoice = Schemas["NameChoiceRequest"];
type Clash = Schemas["NameClash"];

interface Props {
  clashes: Clash[];
  names: NameChoice[];
  onChange: (names: NameChoice[]) => void;
}

/** The items that the project has already, each to be shared with the new trees or kept apart from them. */
export function NameClashes({ clashes, names, onChange }: Props) {
  function settle({ collection, name, existing, free_name }: Clash, way: string) {
    const others = names.filter((choice) => choice.collection !== collection || choice.name !== name);
    onChange([...others, { collection, name, ...(way === "share" ? { share: existing } : { rename: free_name }) }]);
  }
  if (clashes.length === 0) return null;
  return (
    <Stack gap={4}>
      <Title order={3}>Already in the project</Title>
      <Text size="xs" c="dimmed">
        A shared item is one and the same in both trees, and keeps the project’s value. One that is kept apart is added
        under a name of its own.
      </Text>
      <DataTable
        first={8}
        rows={clashes}
        rowKey={({ collection, name }) => `${collection}:${name}`}
        columns={[
          { name: "Item", width: "32%", cell: (clash) => <ItemName item={clash} /> },
          { name: "In the library", cell: ({ value }) => <Brief value={value} /> },
          { name: "In the project", cell: ({ existing_value }) => <Brief value={existing_value} /> },
          {
            name: "Choice",
            narrow: true,
            cell: (clash) => (
              <SegmentedControl
                aria-label={`What to do with ${clash.label || clash.name}`}
                data={[
                  { value: "share", label: "Share", disabled: !clash.can_share },
                  { value: "rename", label: "Keep apart" },
                ]}
                value={clash.shared ? "share" : "rename"}
                onChange={(way) => settle(clash, way)}
              />
            ),
          },
        ]}
      />
    </Stack>
  );
}

function Brief({ value }: { value: unknown }) {
  return (
    <Text inherit lineClamp={2} style={{ overflowWrap: "anywhere" }}>
      {valueText(value)}
    </Text>
  );
}
