import { Alert, Button, Group, Select, Text, TextInput } from "@mantine/core";
import { useMemo } from "react";
import type { Schemas } from "../../api/client";
import { useDraft } from "../../editing/draft";
import { DataTable } from "../../look/DataTable";
import { counted, figure, typed } from "../../look/numbers";
import { Panel } from "../../look/Page";
import { Empty } from "../../look/states";
import { useProject } from "../../projects/project";
import type { Run } from "../../runs/runs";
import { TREE_DIGITS } from "../Bounded";
import { TopFigure } from "../FaultTreesView";
import { Figure, Figures } from "../Figures";
import type { Report, Result } from "../report";
import { measureOf } from "../units";
import { Analysed, asking, LeftOut } from "./Analysed";
import { type Analysis, keyOf, useAnalysis } from "./analysis";
import { EventLinks } from "./EventLinks";
import { type Subject, treeIn, useSubject } from "./subjects";

type Kind = "cut_sets" | "path_sets";
type Sets = Schemas["MinimalSets"];

const WORDS = {
  cut_sets: { noun: "cut set", note: "The least sets of events that together cause the top event." },
  path_sets: { noun: "path set", note: "The least sets of events whose absence together prevents the top event." },
};
const MOST_SINGLES = 30;
/** Past this many digits, a count is shown as a power of ten. */
const MOST_DIGITS = 24;

/** A count may be too large for a number, so it comes as digits. */
function countText(digits: string): string {
  if (digits.length <= MOST_DIGITS) return BigInt(digits).toLocaleString("en-GB");
  return `about ${digits[0]}.${digits.slice(1, 3)}e${digits.length - 1}`;
}

export function MinimalSetsView({ report, kind }: { report: Report; kind: Kind }) {
  const [subject, picker] = useSubject(report, "gate");
  return (
    <Panel title={`Minimal ${WORDS[kind].noun}s`} note={WORDS[kind].note} actions={picker}>
      <Found key={keyOf(report, subject)} report={report} subject={subject} kind={kind} />
    </Panel>
  );
}

function Found({ report, subject, kind }: { report: Report; subject: Subject; kind: Kind }) {
  const analysis = useAnalysis(report, subject, kind);
  return (
    <Analysed analysis={analysis} action={`Find the ${WORDS[kind].noun}s`}>
      {(result, run) => {
        const tree = treeIn(result, subject);
        const sets = tree?.[kind];
        if (!tree || !sets) return <LeftOut />;
        const measure = kind === "cut_sets" ? measureOf(tree) : "P(none of them)";
        return (
          <>
            <Figures>
              <Figure title={`Minimal ${WORDS[kind].noun}s`}>{countText(sets.count_text)}</Figure>
              <Figure title={measureOf(tree)} note="Of the top event, exact">
                <TopFigure of={tree.sections.find(({ name }) => name === subject.section) ?? tree} />
              </Figure>
              {sets.rare_event_sum !== null && (
                <Figure title="Rare-event sum" note="Only a comparison">
                  {figure(sets.rare_event_sum, TREE_DIGITS)}
                </Figure>
              )}
              {sets.min_cut_upper_bound !== null && (
                <Figure title="Min-cut upper bound" note="Only a comparison">
                  {figure(sets.min_cut_upper_bound, TREE_DIGITS)}
                </Figure>
              )}
            </Figures>
            <SinglePoints report={report} result={result} kind={kind} events={sets.single_points} />
            {sets.negations_dropped && (
              <Text size="sm">
                This tree negates events. The sets leave those out, so a set may also need other events to be absent.
              </Text>
            )}
            <div className="sets">
              <section aria-label="Counts by order">
                <DataTable
                  rows={Object.entries(sets.by_order_text)}
                  rowKey={([order]) => order}
                  first={30}
                  columns={[
                    { name: "Order", numeric: true, narrow: true, cell: ([order]) => order },
                    { name: "Sets", numeric: true, cell: ([, count]) => countText(count) },
                  ]}
                />
              </section>
              <section aria-label="Sets">
                <Filters analysis={analysis} result={result} run={run} />
                <Listing analysis={analysis} result={result} run={run} sets={sets} measure={measure} />
              </section>
            </div>
          </>
        );
      }}
    </Analysed>
  );
}

function SinglePoints({ kind, events, ...context }: { report: Report; result: Result; kind: Kind; events: string[] }) {
  const isCut = kind === "cut_sets";
  if (events.length === 0)
    return isCut && <Text size="sm">No single point of failure: no event alone causes the top event.</Text>;
  const title = isCut
    ? counted(events.length, "single point of failure", "single points of failure")
    : `${counted(events.length, "event")} without which the top event cannot happen`;
  return (
    <Alert role="note" color={isCut ? "orange" : "gray"} p="xs" title={title}>
      <EventLinks {...context} names={events.slice(0, MOST_SINGLES)} joint=", " />
      {events.length > MOST_SINGLES && ", and more. The sets of order 1 are all of them."}
    </Alert>
  );
}

interface Shown {
  analysis: Analysis;
  result: Result;
  run: Run;
}

function Filters({ analysis, result, run: { options } }: Shown) {
  const { study, label } = analysis.report;
  const { canEdit } = useProject();
  const events = useMemo(() => {
    const members = new Set(study.common_cause_groups?.flatMap((group) => group.members));
    const own = (study.events ?? []).filter(({ name, kind }) => kind !== "house" && !members.has(name));
    const names = [...own.map(({ name }) => name), ...Object.keys(result.common_cause_events)];
    return names.map((name) => ({
      value: name,
      label: label.events(name) === name ? name : `${label.events(name)} (${name})`,
    }));
  }, [study, label, result]);
  const current = {
    max_order: typed(options.max_order ?? ""),
    cut_off: typed(options.cut_off || ""),
    containing: options.containing,
  };
  const draft = useDraft(current, (changes, seen) => {
    const { max_order, cut_off, containing } = { ...seen, ...changes };
    return analysis.ask({ max_order: max_order.trim() || null, cut_off: cut_off.trim() || 0, containing, offset: 0 });
  });
  if (!canEdit && !Object.values(current).some(Boolean)) return null;
  const field = { size: "xs", readOnly: !canEdit, placeholder: "Any" };
  return (
    <form onSubmit={draft.submit}>
      <Group gap="xs" align="flex-end" mb="xs">
        <TextInput
          {...field}
          w={100}
          label="Highest order"
          {...draft.text("max_order")}
          error={draft.refused("options.max_order")}
        />
        <TextInput
          {...field}
          w={100}
          label="Cut-off"
          {...draft.text("cut_off")}
          error={draft.refused("options.cut_off")}
        />
        <Select
          {...field}
          w={240}
          label="With event"
          searchable
          clearable
          clearButtonProps={{ "aria-label": "With any event" }}
          data={events}
          value={draft.values.containing}
          onChange={(containing) => draft.set({ containing })}
        />
        {canEdit && (
          <Button type="submit" variant="default" disabled={!draft.changed} loading={draft.saving}>
            Filter
          </Button>
        )}
      </Group>
    </form>
  );
}

function Listing({ analysis, result, run, sets, measure }: Shown & { sets: Sets; measure: string }) {
  const { canEdit } = useProject();
  const { offset, more } = sets;
  const rows = sets.sets.map((set, index) => ({ ...set, rank: offset + index + 1 }));
  const page = (title: string, to: number, possible: boolean) => (
    <Button
      variant="default"
      disabled={!possible || analysis.busy}
      onClick={asking(analysis, { offset: Math.max(to, 0) })}
    >
      {title}
    </Button>
  );
  return (
    <>
      <Group gap="xs" justify="flex-end" mb={4}>
        <Text size="xs" c="dimmed" mr="auto">
          {rows.length > 0 &&
            `Sets ${figure(offset + 1)} to ${figure(offset + rows.length)}, the most probable first${more ? ". More follow" : ""}.`}
        </Text>
        {canEdit && (more || offset > 0) && (
          <>
            {page("Previous", offset - run.options.limit, offset > 0)}
            {page("Next", offset + run.options.limit, more)}
          </>
        )}
      </Group>
      {rows.length === 0 ? (
        <Empty title={sets.count === 0 ? "This tree has no such set" : "No set passes the filters"} />
      ) : (
        <DataTable
          rows={rows}
          rowKey={({ rank }) => rank}
          columns={[
            { name: "Rank", numeric: true, narrow: true, cell: ({ rank }) => figure(rank) },
            {
              name: "Events",
              cell: ({ events }) =>
                events.length > 0 ? (
                  <EventLinks report={analysis.report} result={result} names={events} joint=" · " />
                ) : (
                  "No event is needed"
                ),
            },
            { name: "Order", numeric: true, narrow: true, cell: ({ events }) => events.length },
            { name: measure, numeric: true, cell: (set) => figure(set.probability ?? set.intensity ?? 0) },
          ]}
        />
      )}
    </>
  );
}
