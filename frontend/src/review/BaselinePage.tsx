import { Badge, Button, NativeSelect, Stack, Tabs } from "@mantine/core";
import { IconFileTypePdf, IconFileZip } from "@tabler/icons-react";
import { useSuspenseQuery } from "@tanstack/react-query";
import { type ReactNode, Suspense, useMemo } from "react";
import { Link, Navigate, useLocation, useNavigate, useParams } from "react-router";
import { pageOf, useChoice } from "../look/address";
import { moment } from "../look/numbers";
import { Page, Panel } from "../look/Page";
import { Empty, Loading } from "../look/states";
import { PROJECTS, useProjectId } from "../projects/project";
import { readsWorkingCopy } from "../projects/roles";
import { SimulatedLoss } from "../results/loss/SimulatedLoss";
import { People } from "../results/people/People";
import { type Computed, standingOf, useLabels } from "../results/report";
import { RiskView } from "../results/risk/RiskView";
import { Tornado } from "../results/sensitivity/Tornado";
import { Compare } from "./Compare";
import { Decisions } from "./Decisions";
import { Inputs } from "./Inputs";
import { IssuedMeasures } from "./IssuedMeasures";
import { IssuedRegister } from "./IssuedRegister";
import { IssuedTrees } from "./IssuedTrees";
import { ItemDrawer } from "./ItemDrawer";
import { IssuedContext } from "./issued";
import { Questions } from "./Questions";
import { type Baseline, contentQuery, fileOf, pageOfBaseline, useBaselines, useQuestions } from "./queries";
import { Summary } from "./Summary";
import { useTrying } from "./trying";
import { WhatIf } from "./WhatIf";

export function BaselinePage() {
  const [project, { baseline: id }, baselines] = [useProjectId(), useParams(), useBaselines()];
  const baseline = baselines.find((each) => String(each.id) === id);
  if (baseline) return <Shown key={baseline.id} baseline={baseline} baselines={baselines} />;
  if (baselines[0] && !id) return <Navigate to={pageOfBaseline(project, baselines[0].id)} replace />;
  return (
    <Page title="Baselines">
      <Empty title={id ? "This project has no such baseline" : "No baseline is issued yet"}>
        You are notified when the project's owner issues one.
      </Empty>
    </Page>
  );
}

function tabsOf(report: Computed): [name: string, title: string, content: ReactNode][] {
  const [{ study, result }, hasLoss] = [report, standingOf(report.result) !== null];
  const loss = (
    <Stack>
      <SimulatedLoss report={report} />
      {result.risk?.tornado && (
        <Panel title="Tornado" note="The expected loss before measures, as one input at a time goes from low to high.">
          <Tornado report={report} effect="expected_loss" />
        </Panel>
      )}
    </Stack>
  );
  const review = (
    <div className="pair" style={{ alignItems: "start" }}>
      <Panel
        title="Questions"
        note="To ask about one risk, tree or input, open it from any tab. The project's team sees all questions, and an insurer only their own."
      >
        <Questions />
      </Panel>
      <Decisions />
    </div>
  );
  const tab = (name: string, title: string, content: ReactNode, applies: unknown = true) =>
    applies ? [[name, title, content] as [string, string, ReactNode]] : [];
  return [
    ...tab("summary", "Summary", <Summary />),
    ...tab("risk", "Risk", <RiskView report={report} />, result.matrix?.ratings.length),
    ...tab("loss", "Loss", loss, hasLoss),
    ...tab("people", "People", <People report={report} />, hasLoss),
    ...tab("measures", "Measures", <IssuedMeasures />, study.measures?.length),
    ...tab("register", "Register", <IssuedRegister />, study.risks?.length),
    ...tab("trees", "Trees", <IssuedTrees />, study.gates?.length || study.event_trees?.length),
    ...tab("inputs", "Inputs", <Inputs />, result.inputs.total),
    ...tab("what-if", "What if", <WhatIf />, hasLoss),
    ...tab("changes", "Changes", <Compare />),
    ...tab("questions", "Questions and decision", review),
  ];
}

function Shown({ baseline, baselines }: { baseline: Baseline; baselines: Baseline[] }) {
  const [project, navigate, { search }] = [useProjectId(), useNavigate(), useLocation()];
  const role = useSuspenseQuery(PROJECTS).data.find(({ id }) => id === project)?.role ?? "insurer";
  const [study, result] = useSuspenseQuery(contentQuery(project, baseline.id)).data;
  const [label, trying] = [useLabels(study), useTrying(project, baseline)];
  const [[chosen], [opened, open]] = [useChoice("tab"), useChoice("open")];
  const waiting = useQuestions().filter((each) => each.baseline === baseline.id && !each.answered).length;
  const report = useMemo((): Computed => {
    function addressOf(collection: string, name: string) {
      const query = new URLSearchParams(search);
      query.set("open", `${collection}:${name}`);
      return `?${query}`;
    }
    return { run: null, study, result, label, addressOf };
  }, [study, result, label, search]);
  const tabs = tabsOf(report);
  const [tab, , content] = tabs.find(([name]) => name === chosen) ?? tabs[0] ?? [];
  const later = baselines[0] !== baseline && baselines[0];
  const actions = (
    <>
      {baselines.length > 1 && (
        <NativeSelect
          size="xs"
          maw={220}
          aria-label="Baseline"
          data={baselines.map(({ id, number, name }) => ({ value: String(id), label: `${number}: ${name}` }))}
          value={baseline.id}
          onChange={(event) => navigate(pageOfBaseline(project, Number(event.target.value), { tab: tab ?? "" }))}
        />
      )}
      <Button variant="default" component={Link} to={readsWorkingCopy(role) ? pageOf(project, "review") : "/portfolio"}>
        {readsWorkingCopy(role) ? "Back to the project" : "Portfolio"}
      </Button>
      <Button
        variant="default"
        component="a"
        href={fileOf(project, baseline.id, "archive/")}
        download
        leftSection={<IconFileZip size={16} />}
      >
        Archive
      </Button>
      <Button
        component="a"
        href={fileOf(project, baseline.id, "report/")}
        download
        leftSection={<IconFileTypePdf size={16} />}
      >
        Report
      </Button>
    </>
  );
  const note = (
    <>
      Baseline {baseline.number}: {baseline.name}. Issued by {baseline.issued_by.name}, {moment(baseline.issued_at)}.{" "}
      {later && <b>Baseline {later.number} is later.</b>}
    </>
  );
  return (
    <IssuedContext value={{ project, role, baseline, report, trying }}>
      <Page title={baseline.project_name} note={note} actions={actions}>
        <Tabs value={tab} onChange={(name) => navigate(`?tab=${name}`)} activateTabWithKeyboard={false}>
          <Tabs.List>
            {tabs.map(([name, title]) => (
              <Tabs.Tab
                key={name}
                value={name}
                ml={name === "questions" ? "auto" : 0}
                rightSection={name === "questions" && waiting > 0 && <Badge color="orange">{waiting} open</Badge>}
              >
                {title}
              </Tabs.Tab>
            ))}
          </Tabs.List>
          <Tabs.Panel key={tab} value={tab ?? ""} pt="md">
            <Suspense fallback={<Loading />}>{content}</Suspense>
          </Tabs.Panel>
        </Tabs>
        {opened && <ItemDrawer opened={opened} onClose={() => open(null)} />}
      </Page>
    </IssuedContext>
  );
}
