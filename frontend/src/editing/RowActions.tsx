import { ActionIcon, Group } from "@mantine/core";
import { IconAdjustmentsHorizontal } from "@tabler/icons-react";
import { memo } from "react";
import { NOUNS, type Rows, shown } from "../api/rows";
import { DeleteRow } from "./DeleteButton";

type Opening = "sections" | "parameters";

interface Props {
  collection: Opening;
  row: Rows[Opening];
  /** What its drawer holds. */
  hint: string;
  open: (name: string) => void;
}

/** The end of a sheet's row: open its drawer, or delete it. */
export const RowActions = memo(function RowActions({ collection, row, hint, open }: Props) {
  return (
    <Group gap={0} wrap="nowrap">
      <ActionIcon
        variant="subtle"
        color="gray"
        aria-label={`Open ${NOUNS[collection]} ${shown(row)}`}
        title={hint}
        onClick={() => open(row.name)}
      >
        <IconAdjustmentsHorizontal size={16} />
      </ActionIcon>
      <DeleteRow collection={collection} row={row} name={shown(row)} />
    </Group>
  );
});
