import { Select } from "@mantine/core";
import { useChoice } from "../look/address";
import { DataTable, shareColumns } from "../look/DataTable";
import { counted } from "../look/numbers";
import { Panel } from "../look/Page";
import { initiatingEventLabel } from "./analyses/subjects";
import { Bounded, TREE_DIGITS } from "./Bounded";
import { ItemLink } from "./ItemLink";
import { Path } from "./Path";
import type { Computed } from "./report";

export function EventTreesView({ report }: { report: Computed }) {
  const [chosen, choose] = useChoice("of");
  const trees = report.result.event_trees.map((tree) => ({ ...tree, value: `sequences:${tree.initiating_event}` }));
  const tree = trees.find(({ value }) => value === chosen) ?? trees[0];
  if (!tree) return null;
  const rows = Object.entries(tree.sequences).toSorted(([, a], [, b]) => b - a);
  const outcomes = report.result.risk?.risks.find(({ name }) => name === tree.initiating_event)?.outcomes ?? [];
  const paths = Map.groupBy(outcomes, (outcome) => outcome.sequence);
  function sequence(name: string) {
    const [only, another] = paths.get(name) ?? [];
    return only && !another ? <Path report={report} path={only.path} /> : name;
  }
  // The sequences of a partial tree need not add to 1, so a share of their sum would mislead.
  const bars = tree.exact ? shareColumns(rows, ([, value]) => value).slice(1) : [];
  return (
    <Panel
      title="Sequences"
      note={
        <>
          <ItemLink report={report} collection="event_trees" name={tree.event_tree} /> has{" "}
          {counted(rows.length, "sequence")}. Success branches count, and so does whatever its fault trees share.
        </>
      }
      actions={
        <Select
          size="xs"
          w={280}
          label="Initiating event"
          searchable
          data={trees.map(({ value, initiating_event }) => ({
            value,
            label: initiatingEventLabel(report, initiating_event),
          }))}
          value={tree.value}
          onChange={choose}
        />
      }
    >
      <DataTable
        key={tree.value}
        rows={rows}
        rowKey={([name]) => name}
        columns={[
          { name: "Sequence", cell: ([name]) => sequence(name) },
          {
            name: "Probability, given the initiating event",
            numeric: true,
            cell: ([name, value]) => (
              <Bounded value={value} exact={tree.exact} bounds={tree.bounds?.[name]} digits={TREE_DIGITS} />
            ),
          },
          ...bars,
        ]}
      />
    </Panel>
  );
}
