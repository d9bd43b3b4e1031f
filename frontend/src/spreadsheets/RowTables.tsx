/** The file's rows: as they will be read, as they differ from the project's, and those that are left out. */
import { Checkbox } from "@mantine/core";
import { useMemo } from "react";
import type { Schemas } from "../api/client";
import { Change, RowState } from "../pasting/marks";
import { withRows } from "../pasting/tables";
import { type LongColumn, LongTable } from "./LongTable";
import type { Correcting } from "./registers";
import { cellText, isQuantity } from "./wording";

type Row = Schemas["ImportedRow"];

const STATES = { add: "new", update: "changed", same: "same" } as const;
const ROWS_MEASURED = 200;
/** The figures come before the prose, since they are what an import can get wrong. */
const LEADING = /^(name|label|likelihood|consequence)/;

function tick<Any extends { row: number }>({ corrections, onChange }: Correcting, isRead: boolean): LongColumn<Any> {
  const cell = ({ row }: Any) => (
    <Checkbox
      size="xs"
      label={row}
      aria-label={`Import row ${row}`}
      checked={
        !corrections.plan.skip_rows?.includes(row) && (isRead || corrections.plan.keep_rows?.includes(row) === true)
      }
      onChange={({ target }) => onChange({ ...corrections, plan: withRows(corrections.plan, [row], target.checked) })}
    />
  );
  return { key: "row", heading: "Row", width: 84, cell };
}

function Clamped({ text }: { text: string }) {
  return (
    <div className="register-import-clamped" title={text}>
      {text}
    </div>
  );
}

export function ReadRows(correcting: Correcting) {
  const { rows, headings } = correcting.preview;
  const fields = useMemo(() => {
    const all = Object.entries(headings);
    return [...all.filter(([key]) => LEADING.test(key)), ...all.filter(([key]) => !LEADING.test(key))].map(
      ([key, heading]): LongColumn<Row> => {
        const text = ({ cells }: Row) => cellText(key, cells[key] ?? "");
        const letters = Math.max(heading.length / 1.7, ...rows.slice(0, ROWS_MEASURED).map((row) => text(row).length));
        function cell(row: Row) {
          const was = row.differences.find(({ field }) => field === key)?.before;
          return was === undefined ? <Clamped text={text(row)} /> : <Change from={cellText(key, was)} to={text(row)} />;
        }
        return { key, heading, width: Math.min(300, Math.max(96, 22 + 7.2 * letters)), numeric: isQuantity(key), cell };
      },
    );
  }, [rows, headings]);
  const state: LongColumn<Row> = {
    key: "state",
    heading: "State",
    width: 92,
    cell: ({ action }) => <RowState state={STATES[action]} />,
  };
  const rest: LongColumn<Row> = { key: "rest", heading: "", width: 0, cell: () => null };
  return <LongTable label="Rows" rows={rows} columns={[tick(correcting, true), state, ...fields, rest]} />;
}

function naming<Any extends Pick<Row, "row" | "cells">>(correcting: Correcting): LongColumn<Any>[] {
  return [
    tick(correcting, true),
    { key: "name", heading: "Reference", width: 110, cell: ({ cells }) => cells.name },
    { key: "label", heading: "Title", width: 280, cell: ({ cells }) => <Clamped text={cells.label ?? ""} /> },
  ];
}

/** One line for each cell that changes, and one for each risk that is new. */
export function Differences(correcting: Correcting) {
  const { rows, headings } = correcting.preview;
  const lines = useMemo(
    () =>
      rows.flatMap(({ row, cells, action, differences }) =>
        (action === "add" ? [null] : differences).map((difference) => ({ row, cells, difference })),
      ),
    [rows],
  );
  type Line = (typeof lines)[number];
  function change({ difference }: Line) {
    if (!difference) return <RowState state="new" />;
    const { field, before, after, clash } = difference;
    return (
      <>
        <Change from={cellText(field, before)} to={cellText(field, after)} />
        {clash && <div className="table-import-faint">Changed in the project too, since the export.</div>}
      </>
    );
  }
  const columns: LongColumn<Line>[] = [
    ...naming<Line>(correcting),
    { key: "field", heading: "Column", width: 220, cell: ({ difference }) => difference && headings[difference.field] },
    { key: "change", heading: "Change", width: 300, cell: change },
  ];
  return <LongTable label="Differences" rows={lines} columns={columns} />;
}

export function Remarks(correcting: Correcting) {
  const rows = correcting.preview.rows.filter(({ notes }) => notes.length > 0);
  const cell = ({ notes }: Row) => notes.map((note) => <div key={note}>{note}</div>);
  const columns = [...naming<Row>(correcting), { key: "notes", heading: "Remark", width: 400, cell }];
  return <LongTable label="Remarks" rows={rows} columns={columns} />;
}

export function SkippedRows(correcting: Correcting) {
  type Skipped = Schemas["LeftOutRow"];
  const ticked = tick<Skipped>(correcting, false);
  const canBeRead = ({ reason }: Skipped) => !["empty", "above_header", "continuation"].includes(reason);
  const columns: LongColumn<Skipped>[] = [
    {
      ...ticked,
      cell: (row) => (canBeRead(row) ? ticked.cell(row) : <span className="register-import-unticked">{row.row}</span>),
    },
    {
      key: "why",
      heading: "Reason",
      width: 360,
      cell: ({ reason, message }) => (reason === "by_plan" ? "You unticked it." : message),
    },
    { key: "text", heading: "Its cells", width: 400, cell: ({ text }) => <Clamped text={text} /> },
  ];
  return <LongTable label="Skipped rows" rows={correcting.preview.skipped} columns={columns} />;
}
