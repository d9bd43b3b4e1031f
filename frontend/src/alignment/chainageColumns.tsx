import { Cell } from "../editing/Cell";
import type { useNewRow } from "../editing/newRow";
import type { Column } from "../look/DataTable";
import { metres, typed } from "../look/numbers";
import { useWrites } from "../sync/context";
import { boundaryMove, type Stretch, type Stretches } from "./stretches";

interface Options<S> {
  collection: Stretches;
  rows: readonly S[];
  /** Whether a neighbour's boundary follows. */
  joined: boolean;
  nameOf: (stretch: S) => string;
  newField: ReturnType<typeof useNewRow<"start" | "end">>["field"];
}

export function useChainageColumns<S extends Stretch>(options: Options<S>): Column<S>[] {
  const { collection, rows, joined, nameOf, newField } = options;
  const { save } = useWrites();
  const boundary = (side: "start" | "end", title: string): Column<S> => ({
    name: `${title}, m`,
    numeric: true,
    width: 104,
    foot: newField(side, title),
    cell: (row) => (
      <Cell
        label={`${title} of ${nameOf(row)}`}
        value={typed(row[side])}
        save={(text) => save(...boundaryMove(collection, row, side, text, joined ? rows : []))}
      />
    ),
  });
  return [
    boundary("start", "Start"),
    boundary("end", "End"),
    { name: "Length, m", numeric: true, width: 88, cell: ({ start, end }) => metres(end - start) },
  ];
}
