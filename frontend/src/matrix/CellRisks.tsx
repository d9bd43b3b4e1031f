import { Button, Text } from "@mantine/core";
import { useMemo } from "react";
import { Link } from "react-router";
import type { Schemas } from "../api/client";
import { pageOf } from "../look/address";
import { DataTable } from "../look/DataTable";
import { counted } from "../look/numbers";
import { Panel } from "../look/Page";
import { Empty } from "../look/states";
import { useProjectId } from "../projects/project";
import { choicesOf } from "./address";
import { arrange, keyOf, type MatrixCell, type MatrixView, rankAt } from "./arrangement";
import { cellName } from "./headings";
import { LevelBadge } from "./LevelBadge";
import { Marker, type Naming } from "./Square";

interface Props extends Required<Naming> {
  matrix: Schemas["Matrix"];
  ratings: readonly Schemas["Rating"][];
  view: MatrixView;
  cell: MatrixCell | null;
}

const FIRST = 50;

/** The risks of the chosen cell, with those that left it if arrows are shown. With no cell, all of them, worst first. */
export function CellRisks({ matrix, ratings, view, cell, titleOf, addressOf }: Props) {
  const project = useProjectId();
  const all = useMemo(() => listed(matrix, ratings, view), [matrix, ratings, view]);
  const isChosen = (at?: MatrixCell) => !cell || (at && keyOf(at) === keyOf(cell));
  const rows = all.filter(({ to, from }) => isChosen(to) || isChosen(from));
  const inside = rows.filter(({ to }) => isChosen(to)).length;
  const count = view.opportunities ? counted(inside, "opportunity", "opportunities") : counted(inside, "risk");
  const left = rows.length > inside ? `, and ${rows.length - inside} that measures move out of it` : "";
  const filter = cell && inside > 0 && (
    <Button variant="default" component={Link} to={pageOf(project, "register", choicesOf(view, cell))}>
      Show in the register
    </Button>
  );
  const place = (at: MatrixCell) => `${at.likelihood}, ${at.consequence}`;
  return (
    <Panel
      title={cell ? cellName(matrix, view.scale, cell) : "Highest first"}
      note={cell ? `${count}${left}.` : all.length > 0 && `${count}. Choose a cell to list only its own.`}
      actions={filter}
    >
      {rows.length === 0 ? (
        <Empty title={cell ? "This cell is empty" : "Nothing is in the matrix yet"}>
          {!cell && "Give a risk a likelihood and a consequence in the register, and it takes its cell."}
        </Empty>
      ) : (
        <div className="matrix-list">
          <DataTable
            key={cell && keyOf(cell)}
            rows={rows}
            rowKey={({ risk }) => risk}
            first={FIRST}
            columns={[
              {
                name: "Reference",
                heading: "Ref.",
                narrow: true,
                cell: (row) => <Marker {...row} addressOf={addressOf} />,
              },
              {
                name: "Title",
                cell: ({ risk }) => (
                  <Text size="sm" lineClamp={2} style={{ overflowWrap: "anywhere" }}>
                    {titleOf(risk)}
                  </Text>
                ),
              },
              view.arrows && {
                name: "Classes",
                narrow: true,
                cell: ({ from, to }) => (from ? `${place(from)} → ${place(to)}` : place(to)),
              },
              !view.opportunities &&
                !view.arrows && {
                  name: "Level",
                  narrow: true,
                  cell: ({ level }) => <LevelBadge level={level} levels={matrix.levels} />,
                },
            ]}
          />
        </div>
      )}
    </Panel>
  );
}

function listed(matrix: Schemas["Matrix"], ratings: Props["ratings"], view: MatrixView) {
  const { cells, arrows } = arrange(matrix, ratings, view);
  const origins = new Map(arrows.flatMap(({ from, risks }) => risks.map((risk) => [risk, from] as const)));
  const rankOf = (cell: MatrixCell) => (view.opportunities ? 0 : rankAt(matrix, cell));
  return matrix.cells
    .flatMap((levels, row) =>
      levels.map((level, column) => ({ level, to: { likelihood: row + 1, consequence: column + 1 } })),
    )
    .sort(
      (a, b) => rankOf(b.to) - rankOf(a.to) || b.to.consequence - a.to.consequence || b.to.likelihood - a.to.likelihood,
    )
    .flatMap((at) =>
      (cells.get(keyOf(at.to)) ?? []).map((placed) => ({ ...at, ...placed, from: origins.get(placed.risk) })),
    );
}
