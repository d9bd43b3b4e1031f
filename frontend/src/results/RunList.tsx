import { Anchor, Badge, Group, Switch, Text } from "@mantine/core";
import { Link } from "react-router";
import { pageOf, useChoice } from "../look/address";
import { DataTable } from "../look/DataTable";
import { counted, moment, words } from "../look/numbers";
import { Panel } from "../look/Page";
import { useProject } from "../projects/project";
import { RunFailure } from "../runs/RunFailure";
import { RunProgress } from "../runs/RunProgress";
import { isUnderWay, type Run, useRuns } from "../runs/runs";
import { lossText } from "../runs/summary";

const COLOURS = { queued: "gray", running: "slate", succeeded: "green", failed: "red", cancelled: "gray" };
const ANALYSES = ["cut_sets", "path_sets", "importance", "over_time", "tornado", "sweep", "alternatives"] as const;

function analysesOf({ options }: Run): string {
  const asked = ANALYSES.filter((name) => options[name]);
  const trials = options.samples ? [`${counted(options.samples, "trial")} with seed ${options.seed}`] : [];
  const subject = `${options.top ? ` of ${options.top}` : ""}${options.section ? ` in ${options.section}` : ""}`;
  const all = [...asked.map((name) => name.replace("_", " ")), ...trials].join(", ");
  return all && words(all) + subject;
}

function Outcome({ run }: { run: Run }) {
  if (isUnderWay(run)) return <RunProgress run={run} />;
  if (run.state === "failed") return <RunFailure message={run.failure} problems={run.problems} />;
  const loss = run.study_of === null && run.summary && `Expected loss ${lossText(run.summary)}`;
  return [loss, analysesOf(run)].filter(Boolean).join(". ");
}

export function RunList({ shown }: { shown: Run | undefined }) {
  const project = useProject();
  const [all, chooseAll] = useChoice("follow-ups");
  const runs = useRuns(all ? {} : { follow_up: false });
  const file = (run: Run, part: "result" | "study") => (
    <Anchor
      href={`/api/v1/projects/${project.id}/runs/${run.id}/${part}/`}
      download
      aria-label={`Download the ${part} of run ${run.number}`}
    >
      {words(part)}
    </Anchor>
  );
  const title = (run: Run) =>
    run.study_of === null ? (
      <Anchor component={Link} to={pageOf(project.id, "results", { run: String(run.number) })}>
        Run {run.number}
      </Anchor>
    ) : (
      <Text span inherit c="dimmed">
        Follow-up of run {run.number}
      </Text>
    );
  return (
    <Panel
      title="Runs"
      note="Each run keeps the study that it computed. With that file, anyone can reproduce the result."
      actions={
        <Switch
          size="xs"
          label="Show follow-ups"
          checked={all !== null}
          onChange={() => chooseAll(all ? null : "shown")}
        />
      }
    >
      <DataTable
        rows={runs}
        rowKey={(run) => run.id}
        first={50}
        selected={(run) => run.id === shown?.id}
        columns={[
          { name: "Run", narrow: true, cell: title },
          {
            name: "State",
            narrow: true,
            cell: (run) => (
              <Badge color={COLOURS[run.state]} miw="max-content">
                {words(run.state)}
              </Badge>
            ),
          },
          { name: "Outcome", cell: (run) => <Outcome run={run} /> },
          {
            name: "Study",
            narrow: true,
            cell: (run) => (run.study_revision < project.study_revision ? "Edited since" : "Current"),
          },
          { name: "By", cell: (run) => run.created_by.name },
          { name: "Started", narrow: true, cell: (run) => moment(run.created_at) },
          {
            name: "Download",
            narrow: true,
            cell: (run) => (
              <Group gap="sm" wrap="nowrap">
                {file(run, "study")}
                {run.state === "succeeded" && file(run, "result")}
              </Group>
            ),
          },
        ]}
      />
    </Panel>
  );
}
