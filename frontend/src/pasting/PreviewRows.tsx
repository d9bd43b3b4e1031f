import { Button, Checkbox, Table } from "@mantine/core";
import { useState } from "react";
import type { Schemas } from "../api/client";
import { quantityText } from "../editing/laws";
import { counted } from "../look/numbers";
import { Change, RowState } from "./marks";
import { type Correcting, withRows } from "./tables";

type Value = Schemas["TableValue"];

const PAGE = 100;

/** Every row of the table in its order: as it will be read, or with the reason why it will not. */
export function PreviewRows({ preview, plan, onChange }: Correcting) {
  const [limit, setLimit] = useState(PAGE);
  const skipped = preview.skipped.map((skip) => ({ ...skip, state: "skipped" as const, messages: [skip.message] }));
  const all = [...preview.rows, ...skipped].sort((one, other) => one.row - other.row);
  // A refused row is shown wherever it stands, since it holds up the rest.
  let refusals = 0;
  const rows = all.filter(({ state }, index) => index < limit || (state === "refused" && ++refusals <= PAGE));
  const values = preview.rows.flatMap((row) => (row.state === "refused" ? [] : row.values));
  const headings = [...new Set(values.map(({ heading }) => heading))];
  const numeric = new Set(values.filter(({ value }) => typeof value !== "string").map(({ heading }) => heading));
  const look = (heading: string) => (numeric.has(heading) ? "numeric" : undefined);
  const hasRemarks = preview.rows.some(({ state, messages }) => state !== "refused" && messages.length > 0);
  if (all.length === 0) return null;
  return (
    <div className="table-import-rows">
      <Table stickyHeader verticalSpacing={4} aria-label="Rows">
        <Table.Thead>
          <Table.Tr>
            <Table.Th className="narrow">Row</Table.Th>
            <Table.Th className="narrow">State</Table.Th>
            {headings.map((heading) => (
              <Table.Th key={heading} className={look(heading)}>
                {heading}
              </Table.Th>
            ))}
            {(hasRemarks || headings.length === 0) && <Table.Th>Remark</Table.Th>}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {rows.map((row) => (
            <Table.Tr key={row.row}>
              <Table.Td className="narrow">
                <Checkbox
                  size="xs"
                  label={row.row}
                  aria-label={`Import row ${row.row}`}
                  checked={row.state !== "skipped"}
                  disabled={row.state === "skipped" && (row.reason === "empty" || row.reason === "no_values")}
                  onChange={({ target }) => onChange(withRows(plan, [row.row], target.checked))}
                />
              </Table.Td>
              <Table.Td className="narrow">
                <RowState state={row.state} />
              </Table.Td>
              {row.state === "skipped" || row.state === "refused" ? (
                <Table.Td colSpan={headings.length + Number(hasRemarks) || 1}>
                  {row.messages.join(" ")} <span className="table-import-faint">{row.text.slice(0, 300)}</span>
                </Table.Td>
              ) : (
                <>
                  {headings.map((heading) => (
                    <Table.Td key={heading} className={look(heading)}>
                      <Shown
                        value={row.values.find((value) => value.heading === heading)}
                        isNew={row.state === "new"}
                      />
                    </Table.Td>
                  ))}
                  {hasRemarks && <Table.Td className="table-import-faint">{row.messages.join(" ")}</Table.Td>}
                </>
              )}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      {rows.length < all.length && (
        <Button variant="subtle" onClick={() => setLimit(limit + 5 * PAGE)}>
          Show more of the {counted(all.length, "row")}
        </Button>
      )}
    </div>
  );
}

function Shown({ value, isNew }: { value: Value | undefined; isNew: boolean }) {
  if (!value) return null;
  if (isNew || !value.is_changed) return text(value.value);
  return <Change from={text(value.was)} to={text(value.value)} />;
}

function text(value: unknown): string {
  if (typeof value === "boolean") return value ? "Yes" : "No";
  return quantityText(value as Parameters<typeof quantityText>[0]);
}
