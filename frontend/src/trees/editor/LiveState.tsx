import { Alert, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import type { Schemas } from "../../api/client";
import { Loading, Refusal } from "../../look/states";
import { ProblemList } from "../../problems/ProblemList";
import { useProjectId } from "../../projects/project";
import type { Live } from "./live";

interface Props {
  live: Live<{ state: string; problems: Schemas["Problem"][] }>;
  children: ReactNode;
}

/** Live figures, under whatever stands in their way. */
export function LiveState({ live: { figures, failure, overtaken }, children }: Props) {
  const project = useProjectId();
  if (failure) return <Refusal error={failure} />;
  if (!figures) return <Loading />;
  return (
    <Stack className={overtaken ? "overtaken live" : undefined}>
      {figures.problems.length > 0 && <ProblemList project={project} problems={figures.problems} />}
      {figures.state === "too_hard" && (
        <Alert color="orange">This is too hard for live figures. Press Run, and find them under Results.</Alert>
      )}
      {children}
    </Stack>
  );
}
