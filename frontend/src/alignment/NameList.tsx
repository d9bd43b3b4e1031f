import { Text } from "@mantine/core";
import { NOUNS, type Rows, shown } from "../api/rows";
import { DeleteRow } from "../editing/DeleteButton";
import { NameCell } from "../editing/NameCell";
import { useNewRow } from "../editing/newRow";
import { Sheet } from "../editing/Sheet";
import { Panel } from "../look/Page";
import { useProject } from "../projects/project";
import { useWorkingCopy, useWrites } from "../sync/context";
import { creation } from "../sync/edits";

type Plain = "tubes" | "surface_categories";

/** A collection whose items are only names. */
export function NameList({ collection, title }: { collection: Plain; title: string }) {
  const [{ save }, { canEdit }, noun] = [useWrites(), useProject(), NOUNS[collection]];
  const rows: Rows[Plain][] = useWorkingCopy()[collection];
  const newRow = useNewRow(noun, { name: "" }, (values) => save(creation(collection, values)));
  return (
    <Panel title={title}>
      {rows.length === 0 && !canEdit ? (
        <Text size="sm" c="dimmed">
          None yet.
        </Text>
      ) : (
        <Sheet
          rows={rows}
          rowKey={(row) => row.id}
          newRow={newRow}
          columns={[
            {
              name: "Name",
              cell: (row) => <NameCell collection={collection} row={row} />,
              foot: newRow.field("name", "Name", { placeholder: `New ${noun}` }),
            },
            {
              name: "Actions",
              heading: "",
              narrow: true,
              cell: (row) => <DeleteRow collection={collection} row={row} name={shown(row)} />,
              foot: newRow.button,
            },
          ]}
        />
      )}
    </Panel>
  );
}
