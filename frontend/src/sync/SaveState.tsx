import { ActionIcon, Group, Loader, Text, Tooltip } from "@mantine/core";
import { useHotkeys } from "@mantine/hooks";
import { IconArrowBackUp, IconArrowForwardUp, IconCloudCheck, IconCloudOff, IconEye } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { counted } from "../look/numbers";
import { useProject } from "../projects/project";
import { useSnapshot, useWrites } from "./context";

function useStanding(): { icon: ReactNode; text: string; detail: string; alarm?: true } {
  const { canEdit, role } = useProject();
  const pending = useSnapshot((snapshot) => snapshot.pending);
  const failure = useSnapshot((snapshot) => snapshot.failure);
  if (failure) {
    const cause = failure.status === 401 ? "Signed out" : failure.status === 0 ? "Offline" : "Not connected";
    const text = pending ? `${cause}: ${counted(pending, "edit")} waiting` : cause;
    const detail = `${failure.message} Your edits are kept, and sent as soon as the server answers.`;
    return { icon: <IconCloudOff size={16} />, text, detail, alarm: true };
  }
  if (pending)
    return { icon: <Loader size={12} color="gray" />, text: "Saving…", detail: "Your edits are on their way." };
  if (!canEdit)
    return { icon: <IconEye size={16} />, text: "Read-only", detail: `As a ${role} you can read and comment.` };
  return { icon: <IconCloudCheck size={16} />, text: "Saved", detail: "Every edit is saved as you make it." };
}

export function SaveState() {
  const { icon, text, detail, alarm } = useStanding();
  return (
    <Tooltip label={detail}>
      <Group role="status" aria-label="Save state" gap={6} wrap="nowrap" miw={78} c={alarm ? "red.9" : "dimmed"}>
        {icon}
        <Text size="sm" fw={alarm && 600} style={{ whiteSpace: "nowrap" }}>
          {text}
        </Text>
      </Group>
    </Tooltip>
  );
}

export function UndoButtons() {
  const store = useWrites();
  const undo = useSnapshot((snapshot) => snapshot.undo);
  const redo = useSnapshot((snapshot) => snapshot.redo);
  useHotkeys([
    ["mod+Z", store.undo],
    ["mod+shift+Z", store.redo],
    ["mod+Y", store.redo],
  ]);
  const buttons = [
    { verb: "Undo", step: undo, run: store.undo, Icon: IconArrowBackUp },
    { verb: "Redo", step: redo, run: store.redo, Icon: IconArrowForwardUp },
  ];
  return (
    <Group gap={2} wrap="nowrap">
      {buttons.map(({ verb, step, run, Icon }) => (
        <Tooltip key={verb} label={step ? `${verb}: ${step}` : `Nothing to ${verb.toLowerCase()}`}>
          <ActionIcon variant="subtle" color="gray" bg="transparent" aria-label={verb} disabled={!step} onClick={run}>
            <Icon size={18} />
          </ActionIcon>
        </Tooltip>
      ))}
    </Group>
  );
}
