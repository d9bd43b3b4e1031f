import { Anchor, Text } from "@mantine/core";
import { Link, useNavigate } from "react-router";
import { pageOf } from "../look/address";
import { moment } from "../look/numbers";
import { Page, Panel } from "../look/Page";
import { ProblemList } from "../problems/ProblemList";
import { useProblems, useProject } from "../projects/project";
import { Caveats, UnderWay } from "../results/Caveats";
import { TopEvents } from "../results/FaultTreesView";
import { InputsSummary } from "../results/InputsView";
import { useReport, useShownRun } from "../results/report";
import { Headline } from "../results/risk/Headline";
import { ProfilePanel } from "../results/risk/Profile";
import { scopeOf } from "../results/risk/scope";
import { ByRisk } from "../results/risk/tables";
import { WEIGHTINGS } from "../results/units";
import { isUnderWay, type Run } from "../runs/runs";
import { NextSteps } from "./NextSteps";
import { RegisterState } from "./RegisterState";

const FIRST = 5;

export function Overview() {
  const [project, problems] = [useProject(), useProblems()];
  const { runs, run } = useShownRun();
  const awaited = runs.some((each) => isUnderWay(each) || each.state === "succeeded");
  return (
    <Page
      title={project.name}
      note={project.description && <span style={{ whiteSpace: "pre-line" }}>{project.description}</span>}
    >
      {run && <Latest run={run} runs={runs} />}
      {!run && <RegisterState />}
      {!run && (awaited ? <UnderWay /> : <NextSteps runs={runs} />)}
      {problems.length > 0 && (
        <Panel title="Problems" note="In the project as it stands now. A run needs all but the warnings mended.">
          <ProblemList project={project.id} problems={problems} />
        </Panel>
      )}
    </Page>
  );
}

function Latest({ run, runs }: { run: Run; runs: Run[] }) {
  const [project, navigate, report] = [useProject(), useNavigate(), useReport(run, runs)];
  const { result } = report;
  const scope = scopeOf(report);
  const facts = [
    `Run ${run.number} by ${run.created_by.name}, ${moment(run.created_at)}.`,
    scope && `Weighted by: ${WEIGHTINGS[scope.risk.weighting]}.`,
  ];
  return (
    <>
      <Caveats report={report} runs={runs} />
      {scope && <Headline scope={scope} />}
      <Text size="sm" c="dimmed">
        {facts.filter(Boolean).join(" ")} <InputsSummary report={report} />{" "}
        <Anchor component={Link} to={pageOf(project.id, "results")}>
          See the whole result
        </Anchor>
      </Text>
      <RegisterState />
      {scope && (
        <>
          <ProfilePanel
            scope={scope}
            onSelect={(section) => navigate(pageOf(project.id, "results", { section: section ?? "" }))}
          />
          <Panel title="Top risks" note={`By expected loss ${scope.stage} measures.`}>
            <ByRisk scope={scope} first={FIRST} />
          </Panel>
        </>
      )}
      {!scope &&
        (result.fault_trees.length > 0 ? <TopEvents report={report} first={FIRST} /> : <NextSteps runs={runs} />)}
    </>
  );
}
