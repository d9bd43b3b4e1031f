import type { Schemas } from "../api/client";
import { shown } from "../api/rows";
import { DataTable } from "../look/DataTable";
import { money, signed } from "../look/numbers";
import { ROUNDING } from "../results/units";

type Row = Schemas["RiskChange"];

const changeOf = ({ earlier, later }: Row) => (later ?? 0) - (earlier ?? 0);

/** The risks whose expected loss moved, the furthest first. */
export function RiskChanges({ rows, titles }: { rows: Row[]; titles: [string, string] }) {
  const moved = rows.filter((row) => Math.abs(changeOf(row)) > ROUNDING * Math.abs(row.earlier ?? 0));
  if (moved.length === 0) return null;
  const amount = (value: number | null) => (value === null ? "Not in the figures" : money(value));
  return (
    <DataTable
      rows={moved.sort((a, b) => Math.abs(changeOf(b)) - Math.abs(changeOf(a)))}
      rowKey={({ name }) => name}
      first={8}
      columns={[
        { name: "Expected loss of the risk", cell: (row) => <span className="typed-text">{shown(row)}</span> },
        { name: "Earlier", heading: titles[0], numeric: true, cell: ({ earlier }) => amount(earlier) },
        { name: "Later", heading: titles[1], numeric: true, cell: ({ later }) => amount(later) },
        { name: "Change", numeric: true, cell: (row) => signed(changeOf(row)) },
      ]}
    />
  );
}
