import { Anchor, Badge, Group, SegmentedControl, Text } from "@mantine/core";
import { Fragment } from "react";
import { Link, useSearchParams } from "react-router";
import type { Schemas } from "../api/client";
import { pageOf, useChoice } from "../look/address";
import { DataTable } from "../look/DataTable";
import { counted, figure, span } from "../look/numbers";
import { Panel } from "../look/Page";
import { SearchField, useSearch } from "../look/Search";
import { Empty } from "../look/states";
import { useProjectId } from "../projects/project";
import { ItemLink } from "./ItemLink";
import type { Computed, Report } from "./report";

type Flagged = Schemas["FlaggedInput"];

export const FLAGS = [
  { name: "illustrative", title: "Illustrative" },
  { name: "outside_range", title: "Outside the suggested range" },
  { name: "unsourced", title: "Without a source" },
] as const;

const KINDS: Record<Flagged["collection"], string> = {
  parameters: "Parameter",
  events: "Event",
  common_cause_groups: "Common-cause group",
  event_trees: "Event tree",
  ground_models: "Ground model",
  measures: "Measure",
  risks: "Risk",
};

const restsOn = ({ of, total }: Schemas["InputAccount"]) =>
  `${of === "risk" ? "The risk rests" : "The trees rest"} on ${counted(total, "input")}`;

/** One sentence, in which each count leads to its list. */
export function InputsSummary({ report: { result, run: own } }: { report: Computed }) {
  const [project, run] = [useProjectId(), useSearchParams()[0].get("run")];
  const { inputs } = result;
  const listOf = (flag: string) =>
    own ? pageOf(project, "results", { ...(run && { run }), view: "inputs", flag }) : `?tab=inputs&flag=${flag}`;
  if (inputs.total === 0) return null;
  const raised = FLAGS.filter(({ name }) => inputs[name] > 0);
  return (
    <>
      {restsOn(inputs)}: {raised.length === 0 && "each with a source"}
      {raised.map(({ name, title }, index) => (
        <Fragment key={name}>
          {index > 0 && ", "}
          <Anchor component={Link} to={listOf(name)}>
            {figure(inputs[name], 1)} {title.toLowerCase()}
          </Anchor>
        </Fragment>
      ))}
      .
    </>
  );
}

export function InputsView({ report }: { report: Report }) {
  const { inputs } = report.result;
  const [[chosen, choose], matches] = [useChoice("flag"), useSearch()];
  const flag = FLAGS.find(({ name }) => name === chosen)?.name;
  if (inputs.flagged.length === 0) {
    return (
      <Empty title={restsOn(inputs)}>Each has a source, and none is illustrative or outside its suggested range.</Empty>
    );
  }
  const rows = inputs.flagged
    .filter((each) => !flag || each[flag])
    .filter(({ collection, name, source }) => matches(name, report.label[collection](name), source))
    .sort((one, other) => Number(!one.outside_range) - Number(!other.outside_range));
  return (
    <Panel
      title="Inputs to question"
      note={`${restsOn(inputs)}. The list is as this run froze it, and each name leads to the input as it is now.`}
    >
      <Group justify="space-between" gap="xs">
        <SegmentedControl
          size="xs"
          aria-label="Shown inputs"
          value={flag ?? "all"}
          onChange={(value) => choose(value === "all" ? null : value)}
          data={[
            { value: "all", label: `All (${figure(inputs.flagged.length, 1)})` },
            ...FLAGS.map(({ name, title }) => ({ value: name, label: `${title} (${figure(inputs[name], 1)})` })),
          ]}
        />
        <SearchField label="Search the inputs" />
      </Group>
      {rows.length === 0 ? (
        <Empty title="No input is of this kind" />
      ) : (
        <DataTable
          rows={rows}
          rowKey={({ collection, name, section }) => JSON.stringify([collection, name, section])}
          columns={[
            { name: "Input", cell: (row) => <ItemLink report={report} collection={row.collection} name={row.name} /> },
            { name: "Kind", narrow: true, cell: ({ collection }) => KINDS[collection] },
            rows.some(({ section }) => section) && {
              name: "In section",
              cell: ({ section }) => section && <ItemLink report={report} collection="sections" name={section} />,
            },
            { name: "Why", cell: (row) => <Why input={row} /> },
            { name: "Source", width: "32%", cell: ({ source }) => source.trim() || "–" },
          ]}
        />
      )}
    </Panel>
  );
}

export function Why({ input }: { input: Pick<Flagged, (typeof FLAGS)[number]["name"]> }) {
  const { illustrative, unsourced, outside_range: outside } = input;
  return (
    <>
      <Group gap={4}>
        {outside && <Badge color="orange">Outside the range</Badge>}
        {illustrative && <Badge color="gray">Illustrative</Badge>}
        {unsourced && <Badge color="yellow">No source</Badge>}
      </Group>
      {outside && (
        <Text size="sm" mt={2} style={{ overflowWrap: "anywhere" }}>
          {figure(outside.value)}, against {span(outside)}.{" "}
          {outside.reason ? `Reason: ${outside.reason}` : <b>No reason is given.</b>}
        </Text>
      )}
    </>
  );
}
