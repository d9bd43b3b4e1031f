import { Alert, Button, Group, Loader, Spoiler, Text } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconAlertTriangle, IconClockEdit } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { Problem } from "../api/client";
import { counted, figure } from "../look/numbers";
import { Empty } from "../look/states";
import { ProblemList } from "../problems/ProblemList";
import { useProject } from "../projects/project";
import { RunDialog } from "../runs/RunDialog";
import { isUnderWay, type Run } from "../runs/runs";
import { useStartRun } from "../runs/start";
import type { Report } from "./report";

interface NoticeProps {
  color: string;
  icon?: ReactNode;
  action?: ReactNode;
  children: ReactNode;
}

function Notice({ color, icon, action, children }: NoticeProps) {
  return (
    <Alert role="note" color={color} py={8} px="sm">
      <Group gap="sm" wrap="nowrap">
        {icon}
        <Text component="div" size="sm" flex={1} miw={0}>
          {children}
        </Text>
        {action}
      </Group>
    </Alert>
  );
}

/** Runs the working copy from a page. */
export function RunNow({ runs, children }: { runs: readonly Run[]; children: string }) {
  const { start, starting } = useStartRun();
  if (!useProject().canEdit) return null;
  return (
    <Button variant="default" flex="none" loading={starting || runs.some(isUnderWay)} onClick={() => start()}>
      {children}
    </Button>
  );
}

/** Stands for a project's first result while it is computed. */
export function UnderWay() {
  return (
    <Empty title="A run is under way" action={<Loader size="sm" />}>
      Its result will appear here. The first run of a new installation takes longer, as the solver is compiled for this
      machine.
    </Empty>
  );
}

/** What must be known before a result is read: that it is old, or not exact. */
export function Caveats({ report: { run, result }, runs }: { report: Report; runs: readonly Run[] }) {
  const project = useProject();
  const [raising, { open, close }] = useDisclosure();
  const exact =
    [...result.fault_trees, ...result.event_trees].every((each) => each.exact) && result.risk?.exact !== false;
  const says = (words: string) => result.warnings.some(({ message }) => message.includes(words));
  const isEstimate = says("are estimates: a dynamic module was simulated");
  const current = runs.find((each) => each.state === "succeeded" && each.study_revision >= project.study_revision);
  const [last] = runs;
  return (
    <>
      {run.study_revision < project.study_revision && (
        <Notice
          color="yellow"
          icon={<IconClockEdit size={18} />}
          action={!current && <RunNow runs={runs}>Update the result</RunNow>}
        >
          This result is older than the last edit.
          {current && current.id !== run.id && ` Run ${current.number} is up to date.`}
          {last?.state === "failed" && ` Run ${last.number} failed: ${last.failure}`}
        </Notice>
      )}
      {isEstimate && (
        <Notice color="orange" icon={<IconAlertTriangle size={18} />}>
          <b>An estimate.</b> A dynamic tree was simulated. Its figures have a 95 % interval.
        </Notice>
      )}
      {!exact && (!isEstimate || says("did not fit the budget")) && (
        <Notice
          color="orange"
          icon={<IconAlertTriangle size={18} />}
          action={
            project.canEdit && (
              <Button variant="default" flex="none" onClick={open}>
                Raise the budget
              </Button>
            )
          }
        >
          <b>Not exact.</b> A tree was too hard for {figure(run.options.time_budget)} s and{" "}
          {figure(run.options.memory_budget)} MB. Its figures are shown as bounds.
        </Notice>
      )}
      {raising && <RunDialog last={run} raise onClose={close} />}
    </>
  );
}

export function Warnings({ warnings, action }: { warnings: readonly Problem[]; action?: ReactNode }) {
  const project = useProject();
  if (warnings.length === 0) return null;
  return (
    <Notice color="gray" action={action}>
      <Spoiler
        maxHeight={72}
        showLabel={`Show all of ${counted(warnings.length, "warning")}`}
        hideLabel="Show less"
        fz="sm"
      >
        <ProblemList project={project.id} problems={warnings} />
      </Spoiler>
    </Notice>
  );
}
