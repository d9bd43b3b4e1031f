import { Box, Button, Group, Progress, Text } from "@mantine/core";
import { useAccount } from "../accounts/session";
import { useProject } from "../projects/project";
import { type Run, useCancel } from "./runs";

export function RunProgress({ run, width = 160 }: { run: Run; width?: number }) {
  const [{ canEdit }, account, cancel] = [useProject(), useAccount(), useCancel(run)];
  const stopping = run.cancel_requested || cancel.isPending;
  const whose = run.created_by.id === account.id ? "" : `${run.created_by.name}: `;
  const activity = stopping ? "Cancelling" : run.activity || "Waiting for its turn";
  return (
    <Group gap={6} wrap="nowrap" miw={0}>
      <Box w={width} miw={60}>
        <Text size="xs" c="dimmed" truncate title={whose + activity}>
          {whose + activity}
        </Text>
        <Progress size="sm" value={Math.round(100 * run.progress)} aria-label={`Progress of run ${run.number}`} />
      </Box>
      {canEdit && (
        <Button variant="default" flex="none" disabled={stopping} onClick={() => cancel.mutate()}>
          Cancel
        </Button>
      )}
    </Group>
  );
}
