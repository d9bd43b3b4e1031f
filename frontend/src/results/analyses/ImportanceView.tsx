import { Box, Text, UnstyledButton } from "@mantine/core";
import type { Schemas } from "../../api/client";
import { useChoice } from "../../look/address";
import { type Column, DataTable } from "../../look/DataTable";
import { figure } from "../../look/numbers";
import { Panel, Term } from "../../look/Page";
import { SearchField, useSearch } from "../../look/Search";
import { Empty } from "../../look/states";
import type { Report, Result } from "../report";
import { lossUnit } from "../units";
import { Analysed, LeftOut } from "./Analysed";
import { keyOf, useAnalysis } from "./analysis";
import { EventLinks } from "./EventLinks";
import { type Subject, treeIn, useSubject } from "./subjects";

type Ranking = Record<string, Schemas["Importance"]>;
type Entry = Schemas["Importance"] & { name: string };

const MEASURES = {
  birnbaum: [
    "Birnbaum",
    "The figure with the event true, less the figure with it false. For an initiator, the growth for each unit of its intensity.",
  ],
  raw: [
    "RAW",
    "Risk achievement worth: the factor by which the figure grows if the event is certain. An initiator has none.",
  ],
  rrw: ["RRW", "Risk reduction worth: the factor by which the figure falls if the event cannot happen."],
  criticality: [
    "Criticality",
    "Birnbaum times the event's own value, over the figure. Computed exactly, it equals Fussell-Vesely.",
  ],
  fussell_vesely: ["Fussell-Vesely", "The part of the figure that goes if the event cannot happen."],
} as const;
type Measure = keyof typeof MEASURES;

function rankingIn(result: Result, subject: Subject): Ranking | null | undefined {
  if (subject.kind === "gate") return treeIn(result, subject)?.importance;
  return (subject.kind === "loss" ? result.risk : result.risk?.risks.find(({ name }) => name === subject.name))
    ?.importance;
}

export function ImportanceView({ report }: { report: Report }) {
  const [subject, picker] = useSubject(report, "loss", "risk", "gate");
  const figureOf =
    subject.kind === "gate"
      ? "the gate's probability or intensity"
      : "the expected loss, weighted by the expected count";
  return (
    <Panel title="Importance" note={`How much each event matters to ${figureOf}.`} actions={picker}>
      <Ranked key={keyOf(report, subject)} report={report} subject={subject} />
    </Panel>
  );
}

function Ranked({ report, subject }: { report: Report; subject: Subject }) {
  return (
    <Analysed analysis={useAnalysis(report, subject, "importance")} action="Rank the events">
      {(result) => {
        const ranking = rankingIn(result, subject);
        if (!ranking) return <LeftOut />;
        if (Object.keys(ranking).length === 0) return <Empty title="No event of a fault tree enters this figure" />;
        const unit =
          subject.kind === "gate"
            ? treeIn(result, subject)?.unit?.replace("_", " ")
            : result.risk && lossUnit(result.risk);
        return <RankingTable report={report} result={result} ranking={ranking} unit={unit} />;
      }}
    </Analysed>
  );
}

function RankingTable({
  report,
  result,
  ranking,
  unit,
}: {
  report: Report;
  result: Result;
  ranking: Ranking;
  unit?: string | null;
}) {
  const [chosen, choose] = useChoice("sort");
  const matches = useSearch();
  const sort = chosen !== null && Object.hasOwn(MEASURES, chosen) ? (chosen as Measure) : null;
  const size = (entry: Entry) => (sort ? Number(entry[sort] ?? Number.NEGATIVE_INFINITY) : 0);
  const all = Object.entries(ranking).map(([name, measures]) => ({ name, ...measures }));
  const rows = all
    .filter(({ name }) => matches(name, report.label.events(name)))
    .toSorted((a, b) => size(b) - size(a) || a.rank - b.rank);
  const columns = Object.entries(MEASURES).map(
    ([measure, [title, means]]): Column<Entry> => ({
      name: title,
      numeric: true,
      heading: (
        <UnstyledButton
          fz="inherit"
          aria-pressed={sort === measure}
          onClick={() => choose(sort === measure ? null : measure)}
        >
          {sort === measure && "▼ "}
          <Term means={means}>{measure === "birnbaum" && unit ? `${title}, ${unit}` : title}</Term>
        </UnstyledButton>
      ),
      cell: (entry) => {
        const value = entry[measure as Measure];
        return value === null ? "–" : figure(Number(value));
      },
    }),
  );
  return (
    <>
      <Box w={240}>
        <SearchField label="Find an event" />
      </Box>
      <DataTable
        rows={rows}
        rowKey={({ name }) => name}
        first={50}
        columns={[
          { name: "Rank", numeric: true, narrow: true, cell: ({ rank }) => rank },
          {
            name: "Event",
            cell: ({ name }) => (
              <>
                <EventLinks report={report} result={result} names={[name]} />{" "}
                <Text span inherit c="dimmed">
                  {report.label.events(name) !== name && name}
                </Text>
              </>
            ),
          },
          ...columns,
          {
            name: "Fussell-Vesely as a bar",
            heading: "",
            width: 96,
            cell: ({ fussell_vesely: part }) =>
              part !== null && part > 0 && <Box className="share" w={`${100 * Math.min(part, 1)}%`} />,
          },
        ]}
      />
      <Text size="xs" c="dimmed">
        Events of infinite RRW rank first, and the others by Fussell-Vesely. A heading sorts by its measure.
        {all.some(({ birnbaum }) => birnbaum < 0) &&
          " A negative Birnbaum means that the event lowers the figure, as under a NOT gate."}
      </Text>
    </>
  );
}
