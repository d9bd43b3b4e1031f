import { Text } from "@mantine/core";
import type { Problem } from "../api/client";
import { ProblemList } from "../problems/ProblemList";
import { useProjectId } from "../projects/project";

interface Props {
  message: string;
  problems: readonly Problem[];
  onFollow?: () => void;
}

/** Why a run was refused or failed. The message repeats the first problem, where there are any. */
export function RunFailure({ message, problems, onFollow }: Props) {
  const project = useProjectId();
  if (problems.length === 0) return <Text size="sm">{message}</Text>;
  return <ProblemList project={project} problems={problems} onFollow={onFollow} />;
}
