import { Anchor } from "@mantine/core";
import { Link } from "react-router";
import { labels } from "../api/rows";
import { pageOf } from "../look/address";
import { type Column, DataTable } from "../look/DataTable";
import { figure, metres } from "../look/numbers";
import { Empty } from "../look/states";
import { useProjectId } from "../projects/project";
import { useWorkingCopy } from "../sync/context";
import { classesOf, type Figures, type GroundModel } from "./models";

type InSection = Figures["sections"][number];

/** What the model gives each section. A Markov model's stationary vector stands under them. */
export function SectionValues({ row, figures }: { row: GroundModel; figures: Figures }) {
  const [project, sectionOf, classOf] = [useProjectId(), labels(useWorkingCopy().sections), labels(classesOf(row))];
  const crossing = (field: "expected_count" | "intensity" | "probability", name: string): Column<InSection> => ({
    name,
    numeric: true,
    cell: (each) => figure(each[field] ?? 0),
  });
  const values = figures.classes?.map(
    ({ name, stationary }): Column<InSection> => ({
      name: `Share of ${classOf(name)}`,
      numeric: true,
      cell: ({ shares }) => figure(shares?.[name] ?? 0),
      foot: figure(stationary),
    }),
  ) ?? [
    crossing("expected_count", "Expected crossings"),
    crossing("intensity", "Intensity, per m"),
    crossing("probability", "P(at least one)"),
  ];
  return (
    <>
      {(figures.sections.length > 0 || figures.classes) && (
        <DataTable
          rows={figures.sections}
          rowKey={({ section }) => section}
          first={12}
          columns={[
            {
              name: "Section",
              cell: ({ section }) => sectionOf(section),
              foot: figures.classes && "Stationary: far from any observation",
            },
            { name: "Chainage, m", numeric: true, cell: ({ start, end }) => `${metres(start)}–${metres(end)}` },
            ...values,
          ]}
        />
      )}
      {figures.sections.length === 0 && (
        <Empty title="No sections yet">
          Cut the tunnel into sections on the{" "}
          <Anchor component={Link} to={pageOf(project, "alignment")}>
            Alignment
          </Anchor>{" "}
          page, and each gets its own value.
        </Empty>
      )}
    </>
  );
}
