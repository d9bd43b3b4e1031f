import { Button, CloseButton, Group, Select, Text } from "@mantine/core";
import { IconArrowDown, IconArrowUp } from "@tabler/icons-react";
import { useCallback, useMemo, useRef, useState } from "react";
import type { Column, Writing } from "../grid/columns";
import { folded } from "../grid/fields";
import { Grid, type GridHandle } from "../grid/Grid";
import type { Heading } from "../grid/GridHeader";
import { useChoice } from "../look/address";
import { counted } from "../look/numbers";
import { SearchField } from "../look/Search";
import { useProject } from "../projects/project";
import { nextReference } from "../register/risks";
import { useWorkingCopy, useWrites } from "../sync/context";
import { creation, deletion, update } from "../sync/edits";
import type { Entry } from "./breakdown";
import { cellName } from "./CriticalityMatrix";
import { lineColumns, RANKING_KEYS } from "./columns";
import type { Figures } from "./figures";
import { BLANK_LINE, LINE_PREFIX, type Line } from "./lines";
import { nextOrder, sorted } from "./sorting";

interface Props {
  /** Those of the chosen element. */
  lines: Line[];
  element: string | null;
  entries: Entry[];
  figures: Figures;
  ranksOnly: boolean;
  open: (line: string) => void;
}

export function Worksheet({ lines, element, entries, figures, ranksOnly, open }: Props) {
  const { id: project, rank_tables: tables, canEdit } = useProject();
  const [{ failure_modes, risks, events }, { apply, keyOf }] = [useWorkingCopy(), useWrites()];
  const [[search], [cell, setCell], [order, setOrder]] = [useChoice("search"), useChoice("cell"), useChoice("sort")];
  const [selected, select] = useState<Line[]>([]);
  const grid = useRef<GridHandle<Line>>(null);

  const all = useMemo(
    () => lineColumns({ project, tables, entries, figures, failure_modes, risks, events, open }),
    [project, tables, entries, figures, failure_modes, risks, events, open],
  );
  const columns = useMemo(() => (ranksOnly ? all.filter(({ key }) => RANKING_KEYS.has(key)) : all), [all, ranksOnly]);
  const rows = useMemo(() => {
    const inCell = new Set(figures.cells.find((each) => cellName(each.category, each.occurrence) === cell)?.lines);
    const wanted = folded(search ?? "").split(" ");
    const isFound = (text: string) => wanted.every((word) => text.includes(word));
    const fitting = lines
      .filter(({ name }) => !cell || inCell.has(name))
      .filter((line) => !search || isFound(folded(all.map(({ text }) => text(line)).join(" "))));
    return sorted(fitting, all, order);
  }, [lines, figures, cell, search, all, order]);

  // A new line would vanish from a filtered view as soon as it was typed.
  const isFiltered = Boolean(cell || search);
  const blank = useMemo(() => ({ ...BLANK_LINE, id: 0, revision: 0, name: "", element }), [element]);
  const rowKey = useCallback((line: Line) => keyOf(line.id), [keyOf]);

  function write({ label, changed, added }: Writing<Line>) {
    const named = [...failure_modes, ...added, ...changed.map(({ fields }) => ({ name: fields.name ?? "" }))];
    let number = Number(nextReference(named, LINE_PREFIX).slice(LINE_PREFIX.length));
    const made = added.map((line) => creation("failure_modes", { ...line, name: line.name || LINE_PREFIX + number++ }));
    apply(label, ...changed.map(({ seen, fields }) => update("failure_modes", seen, fields)), ...made);
    return made.map(({ id }) => id);
  }

  function headingOf(column: Column<Line>): Heading {
    const direction = order === column.key ? "ascending" : order === `-${column.key}` ? "descending" : undefined;
    const Arrow = direction === "ascending" ? IconArrowUp : IconArrowDown;
    const content = (
      <button type="button" tabIndex={-1} className="fmeca-heading" onClick={() => setOrder(nextOrder(column, order))}>
        <span className="grid-text">{column.heading ?? column.title}</span>
        {direction && <Arrow size={12} aria-hidden />}
      </button>
    );
    return { content, sorted: direction };
  }

  const removal = `Delete ${selected.length === 1 ? "the line" : counted(selected.length, "line")}`;
  return (
    <>
      <Group gap="xs" mb="xs">
        <SearchField label="Search the lines" />
        <Select
          size="xs"
          w={180}
          aria-label="Sort by"
          placeholder="In the order of entry"
          clearable
          clearButtonProps={{ "aria-label": "Stop sorting" }}
          data={all.flatMap(({ key, title, numeric }) => [
            { value: key, label: `${title}, ${numeric ? "lowest first" : "A to Z"}` },
            { value: `-${key}`, label: `${title}, ${numeric ? "highest first" : "Z to A"}` },
          ])}
          comboboxProps={{ width: 260, position: "bottom-start" }}
          value={order}
          onChange={setOrder}
        />
        {cell && (
          <Group gap={2} pl={8} bg="slate.1" bdrs="sm" fz="xs">
            Category {cell.replace("-", ", occurrence ")}
            <CloseButton size="sm" aria-label="Show all cells" onClick={() => setCell(null)} />
          </Group>
        )}
        <Text size="xs" c="dimmed" role="status" mr="auto">
          {rows.length < failure_modes.length && `${rows.length} of `}
          {counted(failure_modes.length, "line")}
        </Text>
        <Button variant="default" disabled={selected.length !== 1} onClick={() => open(selected[0]?.name ?? "")}>
          Open
        </Button>
        {canEdit && (
          <>
            <Button
              variant="default"
              disabled={selected.length === 0}
              onClick={() => apply(removal, ...selected.map((line) => deletion("failure_modes", line)))}
            >
              {selected.length > 1 ? removal : "Delete"}
            </Button>
            <Button disabled={isFiltered} onClick={() => grid.current?.addRow("label")}>
              Add a line
            </Button>
          </>
        )}
      </Group>
      <Grid
        ref={grid}
        label="FMECA worksheet"
        invitation="Add a line"
        {...{ columns, rows, rowKey, headingOf }}
        rowName={({ name }) => name}
        blank={isFiltered ? undefined : blank}
        onWrite={canEdit ? write : undefined}
        onSelect={select}
        onOpen={({ name }) => open(name)}
        beyondLimit="Import the sheet instead."
      />
    </>
  );
}
