import { useVirtualizer } from "@tanstack/react-virtual";
import { type ReactNode, useRef } from "react";

export interface LongColumn<Row> {
  key: string;
  heading: string;
  /** In pixels. Spare room goes to the last column. */
  width: number;
  numeric?: boolean;
  cell: (row: Row) => ReactNode;
}

interface Props<Row> {
  label: string;
  columns: LongColumn<Row>[];
  rows: readonly Row[];
}

const USUAL_HEIGHT = 30;

/** Draws only the rows that are in sight. They may differ in height. */
export function LongTable<Row>({ label, columns, rows }: Props<Row>) {
  const scroller = useRef<HTMLElement>(null);
  const virtual = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => USUAL_HEIGHT,
    overscan: 8,
  });
  const items = virtual.getVirtualItems();
  const [above, below] = [items[0]?.start ?? 0, virtual.getTotalSize() - (items.at(-1)?.end ?? 0)];
  const look = ({ numeric }: LongColumn<Row>) => (numeric ? "numeric" : undefined);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section ref={scroller} className="table-import-rows register-import-table" aria-label={label} tabIndex={0}>
      <table aria-rowcount={rows.length + 1} style={{ minWidth: columns.reduce((sum, { width }) => sum + width, 0) }}>
        <thead>
          <tr aria-rowindex={1}>
            {columns.map((column) => (
              <th
                key={column.key}
                className={look(column)}
                style={column === columns.at(-1) ? {} : { width: column.width }}
              >
                {column.heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {above > 0 && <tr style={{ height: above }} />}
          {items.map(({ index }) => (
            <tr key={index} ref={virtual.measureElement} data-index={index} aria-rowindex={index + 2}>
              {columns.map((column) => (
                <td key={column.key} className={look(column)}>
                  {column.cell(rows[index] as Row)}
                </td>
              ))}
            </tr>
          ))}
          {below > 0 && <tr style={{ height: below }} />}
        </tbody>
      </table>
    </section>
  );
}
