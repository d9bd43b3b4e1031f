import { Group, Stack, Text } from "@mantine/core";
import { useMemo } from "react";
import type { Schemas } from "../api/client";
import { counted, words } from "../look/numbers";
import { measureOf } from "../register/classes";
import { Arrows } from "./Arrows";
import { type Arrangement, arrange, keyOf, type MatrixCell, type MatrixView, PLAIN_VIEW, rankAt } from "./arrangement";
import { cellName, columnsOf, headingsOf } from "./headings";
import { LevelBadge } from "./LevelBadge";
import { MatrixTable } from "./MatrixTable";
import { type Naming, Square } from "./Square";
import { Unplaced } from "./Unplaced";

export type { MatrixCell };

interface Props extends Naming {
  matrix: Schemas["Matrix"];
  /** Of live risks. */
  ratings: readonly Schemas["Rating"][];
  currency: string;
  view?: MatrixView;
  /** Whether a risk rests on a tree that no run has solved for it. */
  waitsForRun?: (risk: string, stage: MatrixView["stage"]) => boolean;
  selected?: MatrixCell | null;
  /** Lets a cell with risks be chosen. Choosing it again gives null. */
  onSelect?: (cell: MatrixCell | null) => void;
  /** Counts the risks and names none, to fit beside a table. */
  compact?: boolean;
}

/** More arrows than this cannot be told apart. */
const MOST_ARROWS = 16;

export function Matrix({ matrix, ratings, currency, view = PLAIN_VIEW, waitsForRun, compact, ...props }: Props) {
  const { selected, onSelect, titleOf, addressOf } = props;
  const { cells, arrows, unplaced } = useMemo(
    () => arrange(matrix, ratings, view, waitsForRun),
    [matrix, ratings, view, waitsForRun],
  );
  const [rows, columns] = [headingsOf(matrix.likelihood), columnsOf(matrix, view.scale)];
  const chosen = selected && keyOf(selected);
  const drawn = arrows
    .filter(({ from, to }) => !chosen || [keyOf(from), keyOf(to)].includes(chosen))
    .sort((a, b) => rankAt(matrix, b.from) - rankAt(matrix, a.from))
    .slice(0, MOST_ARROWS);
  const left = new Set(arrows.map(({ from }) => keyOf(from)));
  const room = compact || view.arrows ? 0 : rows.length <= 6 && columns.length <= 6 ? 4 : 1;
  const side = view.opportunities ? "Gain" : "Consequence";
  return (
    <Stack gap="xs">
      <MatrixTable
        aria-label={view.opportunities ? "Matrix of opportunities" : "Risk matrix"}
        compact={compact}
        rows={rows}
        columns={columns}
        rowsTitle={`Likelihood, ${measureOf("likelihood", matrix.basis, currency)}`}
        columnsTitle={
          view.scale
            ? `${words(view.scale)}, ${measureOf(view.scale, matrix.basis, currency)}${view.opportunities ? ", saved" : ""}`
            : `${side}, on each risk's ${view.opportunities ? "highest" : "worst"} scale`
        }
      >
        {(cell) => {
          const key = keyOf(cell);
          const canChoose = onSelect && (cells.has(key) || left.has(key) || key === chosen);
          return (
            <Square
              key={key}
              name={cellName(matrix, view.scale, cell)}
              level={view.opportunities ? undefined : matrix.cells[cell.likelihood - 1]?.[cell.consequence - 1]}
              levels={matrix.levels}
              risks={cells.get(key) ?? []}
              room={room}
              cornered={view.arrows}
              chosen={key === chosen}
              onClick={canChoose ? () => onSelect(key === chosen ? null : cell) : undefined}
              titleOf={titleOf}
              addressOf={addressOf}
            >
              {view.arrows && cell.likelihood === rows.length && cell.consequence === 1 && (
                <Arrows arrows={drawn} rows={rows.length} columns={columns.length} />
              )}
            </Square>
          );
        }}
      </MatrixTable>
      <Legend levels={view.opportunities ? [] : matrix.levels} />
      {view.arrows && (
        <Text size="xs" c="dimmed">
          {aboutArrows(arrows, drawn.length, Boolean(chosen))}
        </Text>
      )}
      <Unplaced unplaced={unplaced} view={view} basis={matrix.basis} addressOf={addressOf} />
    </Stack>
  );
}

function aboutArrows(arrows: Arrangement["arrows"], drawn: number, isChosen: boolean): string {
  const moved = arrows.reduce((sum, { risks }) => sum + risks.length, 0);
  if (moved === 0) return "No risk is in another cell after measures.";
  const some = isChosen
    ? `Only the chosen cell’s arrows are shown${drawn === MOST_ARROWS ? `, at most ${MOST_ARROWS}` : ""}.`
    : `Of ${arrows.length} arrows, the ${drawn} most travelled from the highest levels are shown. Choose a cell to see its own.`;
  const all = `Measures move ${counted(moved, "risk")}. The marks in a cell count those that are in it afterwards.`;
  return drawn < arrows.length ? `${all} ${some}` : all;
}

function Legend({ levels }: { levels: readonly Schemas["Level"][] }) {
  return (
    <Group gap="xs" justify="space-between">
      <Group gap={4} miw={0}>
        {levels.map((level) => (
          <LevelBadge key={level.name} level={level.name} levels={levels} />
        ))}
      </Group>
      <Text size="xs" c="dimmed">
        <span className="matrix-risk" data-computed>
          Computed
        </span>{" "}
        from numbers,{" "}
        <span className="matrix-risk" data-computed={false}>
          judged
        </span>{" "}
        by class
      </Text>
    </Group>
  );
}
