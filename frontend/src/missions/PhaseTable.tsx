import { Progress } from "@mantine/core";
import type { Schemas } from "../api/client";
import { DataTable } from "../look/DataTable";
import { figure, percent } from "../look/numbers";
import { Bounded, TREE_DIGITS } from "../results/Bounded";
import { Figure, Figures } from "../results/Figures";

type Found = Pick<Schemas["MissionResult"], "probability" | "exact" | "phases">;

export function PhaseTable({ mission: { probability, exact, phases } }: { mission: Found }) {
  return (
    <>
      <Figures>
        <Figure title="Probability that the mission fails">
          <Bounded value={probability} exact={exact} digits={TREE_DIGITS} />
        </Figure>
      </Figures>
      <DataTable
        rows={phases}
        rowKey={({ name }) => name}
        columns={[
          { name: "Phase", cell: ({ name }) => <span className="typed-text">{name}</span> },
          { name: "Ends at hour", numeric: true, cell: ({ end }) => figure(end) },
          { name: "Fails in it", numeric: true, cell: (row) => <Bounded value={row.probability} exact={exact} /> },
          { name: "Failed so far", numeric: true, cell: (row) => <Bounded value={row.so_far} exact={exact} /> },
          { name: "Share", numeric: true, cell: ({ share }) => percent(share) },
          {
            name: "Share as a bar",
            heading: " ",
            width: "25%",
            cell: ({ share }) => <Progress aria-hidden value={100 * share} />,
          },
        ]}
      />
    </>
  );
}
