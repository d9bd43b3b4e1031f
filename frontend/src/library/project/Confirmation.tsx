import { Button, Group, Stack } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { Problem } from "../../api/client";
import { Refusal } from "../../look/states";
import { ProblemList } from "../../problems/ProblemList";
import type { Live } from "../../trees/editor/live";

interface Props<Preview> {
  live: Live<Preview>;
  action: string;
  /** Does what the preview shows. Null while something is still to be chosen. */
  confirm: ((preview: Preview) => Promise<unknown>) | null;
  onClose: () => void;
  aside?: ReactNode;
}

/** The foot of a dialog that shows a write beforehand: only what is on the screen can be confirmed. */
export function Confirmation<Preview extends { problems: Problem[] }>(props: Props<Preview>) {
  const { live, action, confirm, onClose, aside } = props;
  const { figures: preview, overtaken, failure } = live;
  const write = useMutation({ mutationFn: async () => preview && confirm?.(preview) });
  const problems = preview?.problems ?? [];
  const isReady = confirm && preview && !overtaken && !problems.some(({ severity }) => severity === "invalid");
  return (
    <>
      {problems.length > 0 && <ProblemList problems={problems} />}
      <Stack gap="xs" pos="sticky" bottom={0} bg="white" py="xs" style={{ zIndex: 2 }}>
        <Refusal error={failure ?? write.error} />
        <Group gap="xs">
          <Button disabled={!isReady} loading={write.isPending} onClick={() => write.mutate()}>
            {action}
          </Button>
          <Button variant="default" onClick={onClose} mr="auto">
            Cancel
          </Button>
          {aside}
        </Group>
      </Stack>
    </>
  );
}
