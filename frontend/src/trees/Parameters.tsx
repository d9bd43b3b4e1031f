import { Paper, Text } from "@mantine/core";
import { useMemo } from "react";
import type { Rows } from "../api/rows";
import { Cell } from "../editing/Cell";
import { useNewRow } from "../editing/newRow";
import { useOpenedRow } from "../editing/opened";
import { QuantityCell } from "../editing/QuantityCell";
import { RowActions } from "../editing/RowActions";
import { Sheet } from "../editing/Sheet";
import { isOutside } from "../editing/SuggestedRange";
import type { Column } from "../look/DataTable";
import { counted } from "../look/numbers";
import { Page } from "../look/Page";
import { SearchField, useSearch } from "../look/Search";
import { Empty } from "../look/states";
import { useTableImport } from "../pasting/useTableImport";
import { useCanEdit } from "../projects/project";
import { useWorkingCopy, useWrites } from "../sync/context";
import { creation, update } from "../sync/edits";
import { ParameterDrawer } from "./parameters/ParameterDrawer";
import { usesByParameter } from "./parameters/uses";

type Parameter = Rows["parameters"];

export function Parameters() {
  const [copy, { save }, canEdit, finds] = [useWorkingCopy(), useWrites(), useCanEdit(), useSearch()];
  const [opened, open] = useOpenedRow("parameter", copy.parameters);
  const importing = useTableImport({ kinds: ["parameters"] });
  const uses = useMemo(() => usesByParameter(copy), [copy]);
  const bySection = Map.groupBy(copy.overrides, ({ input }) => input);
  const rows = copy.parameters.filter(({ name, label, source }) => finds(name, label, source));
  const newRow = useNewRow("parameter", { name: "", label: "", value: "", unit: "" }, (values) =>
    save(creation("parameters", values)),
  );
  const text = (field: "name" | "label" | "unit", title: string, width: string): Column<Parameter> => ({
    name: title,
    width,
    foot: newRow.field(field, title, field === "name" ? { placeholder: "New parameter" } : {}),
    cell: (row) => (
      <Cell
        label={`${title} of ${row.name}`}
        value={row[field]}
        save={(typed) => save(update("parameters", row, { [field]: typed }))}
      />
    ),
  });
  const columns: Column<Parameter>[] = [
    text("name", "Name", "22%"),
    text("label", "Label", "24%"),
    {
      name: "Base value",
      numeric: true,
      width: "13%",
      foot: newRow.field("value", "Value"),
      cell: (row) => (
        <QuantityCell
          label={`Value of ${row.name}`}
          value={row.value}
          save={(value) => save(update("parameters", row, { value }))}
          open={() => open(row.name)}
        />
      ),
    },
    text("unit", "Unit", "11%"),
    { name: "Source", cell: (row) => <Source parameter={row} /> },
    { name: "Own value in", narrow: true, cell: ({ name }) => tally(bySection.get(name), "section") },
    { name: "Used by", narrow: true, cell: ({ name }) => tally(uses.get(name), "item") },
    {
      name: "Actions",
      heading: "",
      narrow: true,
      foot: newRow.button,
      cell: (row) => (
        <RowActions collection="parameters" row={row} hint="Distribution, source, sections and uses" open={open} />
      ),
    },
  ];
  return (
    <Page
      title="Parameters"
      note="A parameter is a named number that any input can use, and that a section can give a value of its own. Type 3e-5, 3 %, 2.5M or a formula such as 2 * design_error, or open the row for a distribution."
      actions={
        <>
          {copy.parameters.length > 0 && <SearchField label="Search the parameters" />}
          {importing.button("parameters", "parameters")}
        </>
      }
    >
      <Paper withBorder p="md">
        {copy.parameters.length === 0 && !canEdit ? (
          <Empty title="No parameters yet" />
        ) : (
          <Sheet
            rows={rows}
            rowKey={(row) => row.id}
            selected={(row) => row === opened}
            newRow={newRow}
            columns={columns}
          />
        )}
        {rows.length === 0 && copy.parameters.length > 0 && <Empty title="No parameter matches the search" />}
      </Paper>
      {opened && (
        <ParameterDrawer
          key={opened.id}
          parameter={opened}
          uses={uses.get(opened.name) ?? []}
          onClose={() => open(null)}
        />
      )}
      {importing.dialog}
    </Page>
  );
}

function tally(found: unknown[] | undefined, noun: string): string {
  return found ? counted(found.length, noun) : "–";
}

function Source({ parameter: { source, illustrative, suggestion, value } }: { parameter: Parameter }) {
  const outside = isOutside(suggestion, value) && "Outside its range";
  return (
    <Text
      size="xs"
      c={outside ? "orange.9" : "dimmed"}
      truncate
      title={source}
      miw="4.5rem"
      style={{ contain: "inline-size" }}
    >
      {[outside, illustrative && "Illustrative", source].filter(Boolean).join(" · ") || "–"}
    </Text>
  );
}
