import { NativeSelect } from "@mantine/core";

const HEADER_ROWS = 60;
const DELIMITERS = { "\t": "Tabs", ",": "Commas", ";": "Semicolons", "|": "Bars" };

interface Layout {
  sheet?: string | null;
  delimiter?: string | null;
  header_rows?: number[] | null;
}

interface Props {
  preview: {
    sheets: string[];
    plan: Layout;
    rows: { row: number }[];
    skipped: { row: number }[];
    /** The text of the rows among which the header is. */
    first_rows?: Record<string, string>;
  };
  /** What was said about the columns and rows of one layout does not hold for another. */
  onChange: (layout: Layout) => void;
}

/** The sheet or the delimiter, and the header. */
export function LayoutChoices({ preview, onChange }: Props) {
  const { sheet, delimiter, header_rows: header } = preview.plan;
  const last = Math.max(preview.rows.at(-1)?.row ?? 1, preview.skipped.at(-1)?.row ?? 1);
  const numbers = preview.first_rows
    ? Object.keys(preview.first_rows).map(Number)
    : Array.from({ length: Math.min(last, HEADER_ROWS) }, (_, index) => index + 1);
  const headers = [
    [],
    header ?? [],
    ...numbers.map((row) => [row]),
    ...numbers.slice(0, -1).map((row) => [row, row + 1]),
  ];
  const headerChoices = new Map(headers.map((rows) => [rows.join(), headerName(rows, preview.first_rows)]));
  return (
    <>
      {preview.sheets.length > 1 && (
        <NativeSelect
          label="Sheet"
          size="xs"
          maw={220}
          data={preview.sheets}
          value={sheet ?? ""}
          onChange={({ target }) => onChange({ sheet: target.value })}
        />
      )}
      {delimiter && (
        <NativeSelect
          label="Cells are parted by"
          size="xs"
          data={Object.entries({ [delimiter]: delimiter, ...DELIMITERS }).map(([value, label]) => ({ value, label }))}
          value={delimiter}
          onChange={({ target }) => onChange({ delimiter: target.value })}
        />
      )}
      <NativeSelect
        label="Header"
        size="xs"
        maw={220}
        data={[...headerChoices].map(([value, label]) => ({ value, label }))}
        value={header?.join() ?? ""}
        onChange={({ target }) =>
          onChange({ sheet, delimiter, header_rows: target.value.split(",").filter(Boolean).map(Number) })
        }
      />
    </>
  );
}

function headerName(rows: readonly number[], texts: Record<string, string> = {}): string {
  if (rows.length !== 1) return rows.length > 1 ? `Rows ${rows[0]} to ${rows.at(-1)}` : "None";
  return [`Row ${rows[0]}`, texts[String(rows[0])]?.slice(0, 60)].filter(Boolean).join(": ");
}
