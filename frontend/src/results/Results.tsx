import { Select, Stack, Tabs } from "@mantine/core";
import { type ReactNode, Suspense } from "react";
import { useSearchParams } from "react-router";
import { useChoice } from "../look/address";
import { figure, moment } from "../look/numbers";
import { Page, Panel } from "../look/Page";
import { Empty, Loading } from "../look/states";
import { PhaseTable } from "../missions/PhaseTable";
import { RouteFigures } from "../operation/RouteFigures";
import { useProject } from "../projects/project";
import { isUnderWay, type Run } from "../runs/runs";
import { ImportanceView } from "./analyses/ImportanceView";
import { MinimalSetsView } from "./analyses/MinimalSetsView";
import { OverTimeView } from "./analyses/OverTimeView";
import { UncertaintyView } from "./analyses/UncertaintyView";
import { Caveats, RunNow, UnderWay, Warnings } from "./Caveats";
import { EventTreesView } from "./EventTreesView";
import { FaultTreesView } from "./FaultTreesView";
import { InputsSummary, InputsView } from "./InputsView";
import { LossView } from "./loss/LossView";
import { PeopleView } from "./people/PeopleView";
import { RunList } from "./RunList";
import { type Report, type Result, standingOf, useReport, useShownRun } from "./report";
import { RiskView } from "./risk/RiskView";
import { SensitivityView } from "./sensitivity/SensitivityView";

interface View {
  name: string;
  title: string;
  applies: (result: Result) => boolean;
  show: (report: Report) => ReactNode;
}

const hasTops = (result: Result) => result.fault_trees.length > 0;
const hasSequences = (result: Result) => result.event_trees.length > 0;
const hasLoss = (result: Result) => Boolean(result.risk?.risks.length);
const hasStanding = (result: Result) => standingOf(result) !== null;

const VIEWS: View[] = [
  {
    name: "risk",
    title: "Risk",
    applies: (result) => hasLoss(result) || Boolean(result.matrix?.ratings.some(({ before }) => before.level)),
    show: (report) => <RiskView report={report} />,
  },
  { name: "loss", title: "Loss", applies: hasStanding, show: (report) => <LossView report={report} /> },
  { name: "people", title: "People", applies: hasStanding, show: (report) => <PeopleView report={report} /> },
  {
    name: "sensitivity",
    title: "Sensitivity",
    applies: hasLoss,
    show: (report) => <SensitivityView report={report} />,
  },
  { name: "fault-trees", title: "Fault trees", applies: hasTops, show: (report) => <FaultTreesView report={report} /> },
  {
    name: "event-trees",
    title: "Event trees",
    applies: hasSequences,
    show: (report) => <EventTreesView report={report} />,
  },
  {
    name: "cut-sets",
    title: "Cut sets",
    applies: hasTops,
    show: (report) => <MinimalSetsView report={report} kind="cut_sets" />,
  },
  {
    name: "path-sets",
    title: "Path sets",
    applies: hasTops,
    show: (report) => <MinimalSetsView report={report} kind="path_sets" />,
  },
  {
    name: "importance",
    title: "Importance",
    applies: (result) => hasTops(result) || hasLoss(result),
    show: (report) => <ImportanceView report={report} />,
  },
  { name: "over-time", title: "Over time", applies: hasTops, show: (report) => <OverTimeView report={report} /> },
  {
    name: "uncertainty",
    title: "Uncertainty",
    applies: (result) => hasTops(result) || hasLoss(result) || hasSequences(result),
    show: (report) => <UncertaintyView report={report} />,
  },
  {
    name: "missions",
    title: "Missions",
    applies: (result) => Boolean(result.missions),
    show: ({ result }) => (
      <Stack>
        {result.missions?.map((mission) => (
          <Panel key={mission.name} title={mission.name}>
            <PhaseTable mission={mission} />
          </Panel>
        ))}
      </Stack>
    ),
  },
  {
    name: "operation",
    title: "Operation",
    applies: (result) => Boolean(result.operation),
    show: ({ result }) => result.operation && <RouteFigures found={result.operation} label={(name) => name} />,
  },
  {
    name: "inputs",
    title: "Inputs",
    applies: (result) => result.inputs.total > 0,
    show: (report) => <InputsView report={report} />,
  },
];

/** The choices that are dropped with the view in which they were made. */
const OF_ONE_VIEW = ["view", "search", "sort", "analysis", "flag"];

export function Results() {
  const [number, choose] = useChoice("run");
  const { runs, run } = useShownRun(number);
  const latest = runs.find(({ state }) => state === "succeeded");
  const entries = runs.map((each) => ({
    value: String(each.number),
    label: `Run ${each.number}, ${each === latest ? "latest" : each.state === "succeeded" ? moment(each.created_at) : each.state}`,
  }));
  const selector = runs.length > 0 && (
    <Select
      size="xs"
      w={220}
      aria-label="Shown run"
      placeholder="Choose a run"
      data={entries}
      value={run ? String(run.number) : null}
      onChange={(value) => choose(value === String(latest?.number) ? null : value)}
    />
  );
  if (run?.state === "succeeded") return <Reported run={run} runs={runs} selector={selector} />;
  return (
    <Page title="Results" actions={selector}>
      <NoResult run={run} runs={runs} asked={number} />
      {runs.length > 0 && <RunList shown={run} />}
    </Page>
  );
}

function NoResult({ run, runs, asked }: { run: Run | undefined; runs: Run[]; asked: string | null }) {
  const { canEdit } = useProject();
  if (run && !isUnderWay(run)) {
    return (
      <Empty title={`Run ${run.number} ${run.state === "failed" ? "failed" : "was cancelled"}, and has no result`} />
    );
  }
  if (runs.some((each) => isUnderWay(each) || (!asked && each.state === "succeeded"))) return <UnderWay />;
  if (asked && !run) return <Empty title="This project has no such run">Choose another one.</Empty>;
  return (
    <Empty title="No result yet" action={<RunNow runs={runs}>Compute the risk</RunNow>}>
      A run freezes the project as it stands, and computes its trees, expected loss, profile, FN curve and matrix.
      {!canEdit && " An owner or an editor can start one."}
    </Empty>
  );
}

function Reported({ run, runs, selector }: { run: Run; runs: Run[]; selector: ReactNode }) {
  const report = useReport(run, runs);
  const { result } = report;
  const [query, setQuery] = useSearchParams();
  const chosen = query.get("view");
  function choose(name: string | null) {
    const kept = [...query].filter(([choice]) => !OF_ONE_VIEW.includes(choice));
    setQuery([...kept, ["view", name ?? ""]]);
  }
  const views = VIEWS.filter((view) => view.applies(result));
  const view = chosen === "runs" ? undefined : (views.find(({ name }) => name === chosen) ?? views[0]);
  const note = (
    <>
      {`Run ${run.number} by ${run.created_by.name}, ${moment(run.created_at)}, computed in ${figure(result.seconds, 2)} s by engine ${result.engine_version}. `}
      <InputsSummary report={report} />
    </>
  );
  return (
    <Page title="Results" note={note} actions={selector}>
      <Caveats report={report} runs={runs} />
      <Warnings warnings={result.warnings} />
      {views.length === 0 && (
        <Empty title="This run's study has no tree and no assessed risk">
          Add a risk to the register or draw a tree, and run again.
          {result.face && " The score of the face model is under Face, and needs no run."}
        </Empty>
      )}
      <Tabs value={view?.name ?? "runs"} onChange={choose} activateTabWithKeyboard={false}>
        <Tabs.List>
          {views.map(({ name, title }) => (
            <Tabs.Tab key={name} value={name}>
              {title}
            </Tabs.Tab>
          ))}
          <Tabs.Tab value="runs" ml="auto">
            Runs
          </Tabs.Tab>
        </Tabs.List>
        <Tabs.Panel key={view?.name} value={view?.name ?? "runs"} pt="md">
          <Suspense fallback={<Loading />}>{view ? view.show(report) : <RunList shown={run} />}</Suspense>
        </Tabs.Panel>
      </Tabs>
    </Page>
  );
}
