import { type Collection, NOUNS, type Rows, shown } from "../api/rows";
import { useWrites } from "../sync/context";
import { update } from "../sync/edits";
import { Cell } from "./Cell";

type Named = Exclude<Collection, "overrides" | "surface_strips">;

/** Edits what people read for an item: its label if it has one, and else its name. */
export function NameCell({ collection, row }: { collection: Named; row: Rows[Named] }) {
  const { save } = useWrites();
  return (
    <Cell
      label={`Name of ${NOUNS[collection]} ${shown(row)}`}
      value={shown(row)}
      save={(text) => save(update(collection, row, row.label ? { label: text } : { name: text }))}
    />
  );
}
