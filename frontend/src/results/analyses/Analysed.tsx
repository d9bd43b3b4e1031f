import { Alert, Box, Button, Center, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { figure } from "../../look/numbers";
import { Empty, Loading, Refusal } from "../../look/states";
import { useProject } from "../../projects/project";
import { moreTime } from "../../runs/RunDialog";
import { RunFailure } from "../../runs/RunFailure";
import { RunProgress } from "../../runs/RunProgress";
import { isUnderWay, type Run, type RunOptions } from "../../runs/runs";
import { Warnings } from "../Caveats";
import type { Result } from "../report";
import type { Analysis } from "./analysis";

interface Props {
  analysis: Analysis;
  /** The words of the button that computes it, unless the view has a form for that. */
  action?: string;
  children: (result: Result, run: Run) => ReactNode;
}

/** For a button, whose refusal the analysis itself shows. */
export function asking({ ask }: Analysis, changes?: RunOptions): () => void {
  return () => void ask(changes).catch(() => {});
}

/** An analysis once it is there, and until then how it stands. */
export function Analysed({ analysis, action, children }: Props) {
  const { report, run, shown, busy, refusal } = analysis;
  const { canEdit } = useProject();
  const known = new Set(report.result.warnings.map(({ message }) => message));
  const warnings = shown?.result.warnings.filter(({ message }) => !known.has(message)) ?? [];
  const seconds = shown ? moreTime(shown.run) : 0;
  const raise = canEdit &&
    shown &&
    seconds > shown.run.options.time_budget &&
    shown.result.warnings.some(({ message }) => message.includes("budget")) && (
      <Button variant="default" flex="none" loading={busy} onClick={asking(analysis, { time_budget: seconds })}>
        Try with {figure(seconds)} s
      </Button>
    );
  return (
    <Stack gap="sm" aria-busy={busy}>
      <Refusal error={refusal} />
      {run?.state === "failed" && !busy && (
        <Alert color="red" p="xs" title="The analysis failed">
          <RunFailure message={run.failure} problems={run.problems} />
        </Alert>
      )}
      <Warnings warnings={warnings.length === 0 && raise ? (shown?.result.warnings ?? []) : warnings} action={raise} />
      {shown && (
        <Box opacity={busy ? 0.5 : 1}>
          <Stack gap="sm">{children(shown.result, shown.run)}</Stack>
        </Box>
      )}
      {!shown &&
        busy &&
        (run && isUnderWay(run) ? (
          <Center py={70}>
            <RunProgress key={run.id} run={run} width={300} />
          </Center>
        ) : (
          <Loading />
        ))}
      {!shown && !busy && (
        <Empty
          title="Not computed for this run"
          action={canEdit && action && <Button onClick={asking(analysis)}>{action}</Button>}
        >
          {canEdit
            ? "It is computed from the run's frozen study, and kept with the run."
            : "An owner or an editor can compute it. It then shows here."}
        </Empty>
      )}
    </Stack>
  );
}

/** Stands for an analysis that the engine left out. Its warning gives the cause. */
export function LeftOut() {
  return <Empty title="This analysis was left out">The run's warning says why.</Empty>;
}
