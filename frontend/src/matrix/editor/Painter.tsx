import { Alert, Checkbox, Fieldset, Group, UnstyledButton } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import { type KeyboardEvent, useRef, useState } from "react";
import { counted, words } from "../../look/numbers";
import { Panel } from "../../look/Page";
import { useCanEdit } from "../../projects/project";
import { keyOf, type MatrixCell } from "../arrangement";
import { filled } from "../colours";
import { MatrixTable, ranksOf } from "../MatrixTable";
import { isBelowMilder, painted, type ScaleName } from "./draft";
import type { Editing } from "./fields";

const STEPS: Record<string, [number, number]> = {
  ArrowUp: [1, 0],
  ArrowDown: [-1, 0],
  ArrowRight: [0, 1],
  ArrowLeft: [0, -1],
};
const NAMED = 4;

export function Painter({ draft, change, scale }: Editing & { scale: ScaleName }) {
  const [canEdit, { levels }, across] = [useCanEdit(), draft, scale === "likelihood" ? "cost" : scale];
  const [rows, columns] = [draft.likelihood.classes, draft[across].classes];
  const [brushId, setBrush] = useState<number | null>(null);
  const [focused, setFocused] = useState<MatrixCell>({ likelihood: 1, consequence: 1 });
  const isDragging = useRef(false);
  const brush = levels.find(({ id }) => id === brushId) ?? levels.at(-1);
  const cursor = {
    likelihood: Math.min(focused.likelihood, rows.length),
    consequence: Math.min(focused.consequence, columns.length),
  };
  const paint = (cell: MatrixCell, level = brush) => canEdit && level && change((now) => painted(now, cell, level.id));
  const nameOf = (cell: MatrixCell) => `${rows[cell.likelihood - 1]?.name}, ${columns[cell.consequence - 1]?.name}`;
  const odd = ranksOf(rows)
    .flatMap((likelihood) => ranksOf(columns).map((consequence) => ({ likelihood, consequence })))
    .filter((cell) => isBelowMilder(draft, cell));

  function onKeyDown(event: KeyboardEvent<HTMLElement>, cell: MatrixCell) {
    const step = STEPS[event.key];
    if (/^\d$/.test(event.key) && !event.ctrlKey && !event.metaKey && !event.altKey) {
      const level = levels[(Number(event.key) || 10) - 1];
      if (level) paint(cell, level);
    }
    if (!step) return;
    event.preventDefault();
    const next = keyOf({ likelihood: cell.likelihood + step[0], consequence: cell.consequence + step[1] });
    event.currentTarget.closest("table")?.querySelector<HTMLElement>(`[data-cell="${next}"]`)?.focus();
  }

  return (
    <Panel
      title={`Cells, ${rows.length} × ${columns.length}`}
      note={canEdit && "Choose a level, then click or drag. Or move with the arrow keys and type a level's number."}
    >
      {canEdit && (
        <Group gap={6} role="group" aria-label="The level to paint with">
          {levels.map((level, index) => (
            <UnstyledButton
              key={level.id}
              className="rating scales-brush"
              style={filled(level.colour)}
              aria-pressed={level === brush}
              onClick={() => setBrush(level.id)}
            >
              <b>{index + 1}</b> <span>{level.name}</span>
            </UnstyledButton>
          ))}
        </Group>
      )}
      <MatrixTable
        compact
        aria-label="The level of each cell"
        rows={rows}
        columns={columns}
        rowsTitle="Likelihood"
        columnsTitle={`${words(across)}, and the other consequence scales`}
        onPointerLeave={() => {
          isDragging.current = false;
        }}
      >
        {(cell) => {
          const rank = levels.findIndex(({ id }) => id === draft.cells[cell.likelihood - 1]?.[cell.consequence - 1]);
          const isOdd = isBelowMilder(draft, cell);
          const label = `${nameOf(cell)}: ${levels[rank]?.name}${isOdd ? ", lower than a milder neighbour" : ""}`;
          return (
            <td key={keyOf(cell)} className="matrix-cell" style={filled(levels[rank]?.colour)}>
              <button
                type="button"
                className="scales-cell"
                data-cell={keyOf(cell)}
                aria-label={label}
                aria-disabled={!canEdit}
                title={label}
                tabIndex={keyOf(cell) === keyOf(cursor) ? 0 : -1}
                onFocus={() => setFocused(cell)}
                onKeyDown={(event) => onKeyDown(event, cell)}
                onClick={() => paint(cell)}
                onPointerDown={(event) => {
                  isDragging.current = event.button === 0;
                  if (isDragging.current) paint(cell);
                }}
                onPointerEnter={(event) => isDragging.current && event.buttons === 1 && paint(cell)}
              >
                {rank + 1}
                {isOdd && <IconAlertTriangle size={13} />}
              </button>
            </td>
          );
        }}
      </MatrixTable>
      {odd.length > 0 && (
        <Alert color="yellow" p="xs" icon={<IconAlertTriangle size={18} />} role="status">
          {counted(odd.length, "cell has", "cells have")} a lower level than a milder neighbour:{" "}
          {odd.slice(0, NAMED).map(nameOf).join("; ")}
          {odd.length > NAMED && "; …"}. A risk that grows into {odd.length > 1 ? "one of them" : "it"} would seem to
          improve.
        </Alert>
      )}
      <Fieldset variant="unstyled" disabled={!canEdit}>
        <Checkbox
          size="xs"
          label="These cells are illustrative"
          checked={draft.illustrative}
          onChange={({ target: { checked } }) => change((now) => ({ ...now, illustrative: checked }))}
        />
      </Fieldset>
    </Panel>
  );
}
