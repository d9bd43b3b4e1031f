import { Anchor, Badge, Group, Stack } from "@mantine/core";
import { Link } from "react-router";
import type { Schemas } from "../api/client";
import { pageOf, useChoice } from "../look/address";
import { Below, DataTable } from "../look/DataTable";
import { between, counted, figure } from "../look/numbers";
import { Panel } from "../look/Page";
import { SearchField, useSearch } from "../look/Search";
import { useProjectId } from "../projects/project";
import { Bounded, TREE_DIGITS } from "./Bounded";
import { ItemLink } from "./ItemLink";
import type { Computed } from "./report";
import { measureOf } from "./units";

type Top = Schemas["FaultTreeResult"];

/** So many top events leave room for the table beneath them. */
const FEW = 12;

export function TopFigure({ of, estimated }: { of: Top | Schemas["TopInSection"]; estimated?: boolean }) {
  if (("estimated" in of ? of.estimated : estimated) && of.bounds) {
    return (
      <>
        ≈ {figure(of.probability ?? of.intensity ?? 0)}
        <Below>95 %: {between(of.bounds)}</Below>
      </>
    );
  }
  return (
    <Bounded value={of.probability ?? of.intensity ?? 0} exact={of.exact} bounds={of.bounds} digits={TREE_DIGITS} />
  );
}

function methodOf(modules: Schemas["DynamicModule"][]): string {
  const trials = modules.flatMap((each) => each.trials ?? []);
  if (trials.length > 0) return `Simulated, ${counted(Math.min(...trials), "trial")}`;
  return `Markov, ${counted(
    modules.reduce((sum, { states }) => sum + (states ?? 0), 0),
    "state",
  )}`;
}

export function FaultTreesView({ report }: { report: Computed }) {
  const [chosen] = useChoice("of");
  const tops = report.result.fault_trees;
  const selected = tops.find(({ top }) => `gate:${top}` === chosen) ?? tops[0];
  if (!selected?.sections.length) return <TopEvents report={report} />;
  return (
    <Stack>
      <TopEvents report={report} first={FEW} selected={tops.length > 1 ? selected : undefined} />
      <BySection report={report} top={selected} />
    </Stack>
  );
}

export function TopEvents({ report, first, selected }: { report: Computed; first?: number; selected?: Top }) {
  const [project, [run]] = [useProjectId(), useChoice("run")];
  const matches = useSearch();
  const tops = report.result.fault_trees;
  const found = tops.filter(({ top }) => matches(top, report.label.gates(top)));
  const link = (view: string, title: string, { top }: Top) => (
    <Anchor component={Link} to={pageOf(project, "results", { ...(run && { run }), view, of: `gate:${top}` })}>
      {title}
    </Anchor>
  );
  return (
    <Panel
      title="Top events"
      note={`${report.study.sections?.length ? "Under the base values. " : ""}An event that is repeated counts once, and no cut set is left out.`}
      actions={tops.length > 1 && <SearchField label="Find a top event" />}
    >
      <DataTable
        rows={found}
        rowKey={({ top }) => top}
        first={first}
        selected={(row) => row === selected}
        columns={[
          { name: "Top event", cell: ({ top }) => <ItemLink report={report} collection="gates" name={top} named /> },
          { name: "Figure", numeric: true, cell: (row) => <TopFigure of={row} /> },
          { name: "Unit", cell: (row) => row.unit?.replace("_", " ") ?? "probability" },
          {
            name: "Method",
            narrow: true,
            cell: ({ exact, estimated, dynamic_modules: modules }) => (
              <>
                <Badge miw="max-content" color={exact ? "gray" : "orange"}>
                  {exact ? "Exact" : estimated ? "Estimate" : "Not exact"}
                </Badge>
                {modules && <Below>{methodOf(modules)}</Below>}
              </>
            ),
          },
          report.run !== null && {
            name: "Analyses",
            narrow: true,
            cell: (row) => (
              <Group gap="sm" wrap="nowrap">
                {selected && link("fault-trees", "By section", row)}
                {link("cut-sets", "Cut sets", row)}
                {link("importance", "Importance", row)}
              </Group>
            ),
          },
        ]}
      />
    </Panel>
  );
}

function BySection({ report, top }: { report: Computed; top: Top }) {
  const counts = top.unit === "per_metre";
  return (
    <Panel title={`${report.label.gates(top.top)}, by section`}>
      <DataTable
        rows={top.sections}
        rowKey={({ name }) => name}
        columns={[
          { name: "Section", cell: ({ name }) => <ItemLink report={report} collection="sections" name={name} /> },
          { name: measureOf(top), numeric: true, cell: (row) => <TopFigure of={row} estimated={top.estimated} /> },
          counts && {
            name: "Expected count",
            numeric: true,
            cell: (row) => <Bounded value={row.expected_count ?? 0} exact={row.exact} />,
          },
          counts && {
            name: "P(at least one)",
            numeric: true,
            cell: (row) => <Bounded value={row.probability_at_least_one ?? 0} exact={row.exact} />,
          },
        ]}
      />
    </Panel>
  );
}
