import { ActionIcon, Button, Group, Modal, Tooltip } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconAdjustmentsHorizontal, IconPlayerPlayFilled } from "@tabler/icons-react";
import { Suspense, useState } from "react";
import { useAccount } from "../accounts/session";
import { ApiError } from "../api/client";
import { useProject } from "../projects/project";
import { useEndings } from "./endings";
import { RunDialog } from "./RunDialog";
import { RunFailure } from "./RunFailure";
import { RunProgress } from "./RunProgress";
import { isUnderWay, LAST, type Run, useRuns } from "./runs";
import { useStartRefusal, useStartRun } from "./start";

/** Enough to hold whatever is under way. */
const RECENT = { limit: 20 };

export function RunButton() {
  return (
    <Suspense>
      <Controls />
    </Suspense>
  );
}

function Controls() {
  const [{ canEdit }, account] = [useProject(), useAccount()];
  const runs = useRuns(RECENT);
  const [last] = useRuns(LAST);
  const { start, starting } = useStartRun();
  const [choosing, { open, close }] = useDisclosure();
  const [failed, setFailed] = useState<Run | null>(null);
  useEndings(runs, setFailed);
  const underWay = runs.filter(isUnderWay);
  const busy = starting || underWay.some((run) => run.created_by.id === account.id && run.study_of === null);
  const first = underWay.at(-1);
  return (
    <>
      {first && <RunProgress key={first.id} run={first} />}
      {canEdit && (
        <Group gap={4} wrap="nowrap" flex="none">
          <Button loading={busy} leftSection={<IconPlayerPlayFilled size={13} />} onClick={() => start()}>
            Run
          </Button>
          <Tooltip label="Run with options" events={{ hover: true, focus: false, touch: false }}>
            <ActionIcon variant="default" size={30} aria-label="Options of the run" onClick={open}>
              <IconAdjustmentsHorizontal size={16} />
            </ActionIcon>
          </Tooltip>
        </Group>
      )}
      {choosing && <RunDialog last={last} onClose={close} />}
      <StartRefusal />
      {failed && (
        <Modal opened size="lg" title={`Run ${failed.number} failed`} onClose={() => setFailed(null)}>
          <RunFailure message={failed.failure} problems={failed.problems} onFollow={() => setFailed(null)} />
        </Modal>
      )}
    </>
  );
}

function StartRefusal() {
  const [dismissedAt, dismiss] = useState(Date.now);
  const refusal = useStartRefusal(dismissedAt);
  if (!refusal) return null;
  const close = () => dismiss(Date.now());
  return (
    <Modal opened size="lg" title="The run cannot start" onClose={close}>
      <RunFailure
        message={refusal.message}
        problems={refusal instanceof ApiError ? refusal.problems : []}
        onFollow={close}
      />
    </Modal>
  );
}
