import { NativeSelect } from "@mantine/core";
import type { Correcting } from "./tables";

const HEADER_ROWS = 30;
const DELIMITERS = { "\t": "Tabs", ",": "Commas", ";": "Semicolons", "|": "Bars" };

/** The sheet, the header, and the options of this kind of table. */
export function PlanChoices({ preview, plan, onChange }: Correcting) {
  const { sheet, delimiter, header_rows: header, options } = preview.plan;
  const last = Math.max(preview.rows.at(-1)?.row ?? 1, preview.skipped.at(-1)?.row ?? 1);
  const single = Array.from({ length: Math.min(last, HEADER_ROWS) }, (_, index) => [index + 1]);
  const headers = [[], header ?? [], ...single, ...single.slice(0, -1).map(([row = 1]) => [row, row + 1])];
  const headerChoices = new Map(headers.map((rows) => [rows.join(), headerName(rows)]));
  // What was said about the columns and rows of one layout does not hold for another.
  const anew = { options: plan.options, encoding: plan.encoding };
  return (
    <>
      {preview.sheets.length > 1 && (
        <NativeSelect
          label="Sheet"
          size="xs"
          maw={220}
          data={preview.sheets}
          value={sheet ?? ""}
          onChange={({ target }) => onChange({ ...anew, sheet: target.value })}
        />
      )}
      {delimiter && (
        <NativeSelect
          label="Cells are parted by"
          size="xs"
          data={Object.entries({ [delimiter]: delimiter, ...DELIMITERS }).map(([value, label]) => ({ value, label }))}
          value={delimiter}
          onChange={({ target }) => onChange({ ...anew, delimiter: target.value })}
        />
      )}
      <NativeSelect
        label="Header"
        size="xs"
        data={[...headerChoices].map(([value, label]) => ({ value, label }))}
        value={header?.join() ?? ""}
        onChange={({ target }) =>
          onChange({ ...anew, sheet, delimiter, header_rows: target.value.split(",").filter(Boolean).map(Number) })
        }
      />
      {preview.options.map(({ name, label, choices }) => (
        <NativeSelect
          key={name}
          label={label}
          size="xs"
          maw={220}
          data={choices.map((choice) => ({ ...choice, value: String(choice.value) }))}
          value={plan.options?.[name] ?? options[name]}
          onChange={({ target }) => onChange({ ...plan, options: { ...plan.options, [name]: target.value } })}
        />
      ))}
    </>
  );
}

function headerName(rows: readonly number[]): string {
  return rows.length > 1 ? `Rows ${rows[0]} to ${rows.at(-1)}` : rows.length > 0 ? `Row ${rows[0]}` : "None";
}
