import { Box, Button, Table } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { counted, percent } from "./numbers";

export interface Column<Row> {
  /** Tells the column from the others, and is its heading unless it has one. */
  name: string;
  heading?: ReactNode;
  cell: (row: Row) => ReactNode;
  numeric?: boolean;
  /** Takes no more room than its content. */
  narrow?: boolean;
  width?: number | string;
  /** Stands under the last row. */
  foot?: ReactNode;
}

interface Props<Row> {
  columns: (Column<Row> | false)[];
  rows: readonly Row[];
  rowKey: (row: Row) => string | number;
  /** How many rows are shown before the user asks for more. */
  first?: number;
  /** The cells are fields. */
  sheet?: boolean;
  selected?: (row: Row) => boolean;
}

const MORE = 200;
/** What `Table.Td` would set. There can be thousands, and a plain element is much quicker to draw. */
const CELL = `${Table.classes.td} mantine-Table-td`;

export function DataTable<Row>({ columns, rows, rowKey, first = MORE, sheet, selected }: Props<Row>) {
  const [extra, setExtra] = useState(0);
  const present = columns.filter((column) => column !== false);
  const hidden = rows.length - first - extra;
  const look = (column: Column<Row>) => `${column.numeric ? "numeric" : ""} ${column.narrow ? "narrow" : ""}`;
  return (
    <Box style={{ overflowX: "auto" }}>
      <Table className={sheet ? "sheet" : undefined} withRowBorders={!sheet}>
        <Table.Thead>
          <Table.Tr>
            {present.map((column) => (
              <Table.Th
                key={column.name}
                className={look(column)}
                w={column.width}
                aria-label={column.heading === "" ? column.name : undefined}
              >
                {column.heading ?? column.name}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {rows.slice(0, first + extra).map((row) => (
            <Table.Tr key={rowKey(row)} bg={selected?.(row) ? "slate.0" : undefined}>
              {present.map((column) => (
                <td key={column.name} className={`${CELL} ${look(column)}`}>
                  {column.cell(row)}
                </td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
        {present.some((column) => column.foot) && (
          <Table.Tfoot>
            <Table.Tr>
              {present.map((column) => (
                <Table.Td key={column.name} className={look(column)}>
                  {column.foot}
                </Table.Td>
              ))}
            </Table.Tr>
          </Table.Tfoot>
        )}
      </Table>
      {hidden > 0 && (
        <Button variant="subtle" mt={4} onClick={() => setExtra(extra + MORE)}>
          {hidden > MORE
            ? `Show ${MORE} more of ${counted(rows.length, "row")}`
            : `Show ${counted(hidden, "more row")}`}
        </Button>
      )}
    </Box>
  );
}

/** A cell's second line. */
export function Below({ children }: { children: ReactNode }) {
  return children ? <div className="below">{children}</div> : null;
}

/** Each row's part of the whole, as a percentage and as a bar. With gains among the losses, of their sizes. */
export function shareColumns<Row>(rows: readonly Row[], amount: (row: Row) => number): Column<Row>[] {
  const sizes = rows.map((row) => Math.abs(amount(row)));
  const whole = sizes.reduce((sum, size) => sum + size, 0) || 1;
  const largest = sizes.reduce((most, size) => Math.max(most, size), 0) || 1;
  return [
    { name: "Share", numeric: true, narrow: true, cell: (row) => percent(amount(row) / whole) },
    {
      name: "Share as a bar",
      heading: "",
      width: 96,
      cell: (row) => <Box className="share" w={`${(100 * Math.abs(amount(row))) / largest}%`} />,
    },
  ];
}
