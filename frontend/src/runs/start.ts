import { useIsMutating, useMutation, useMutationState } from "@tanstack/react-query";
import { useProjectId } from "../projects/project";
import { type RunOptions, useRunRequest } from "./runs";

const keyOf = (project: number) => ["project", project, "start a run"];

/** For any button that runs the working copy. The header shows the run's progress, its end or its refusal. */
export function useStartRun(): { start: (options?: RunOptions) => void; starting: boolean } {
  const mutationKey = keyOf(useProjectId());
  const request = useRunRequest();
  const { mutate } = useMutation({ mutationKey, mutationFn: (options: RunOptions) => request(options) });
  return { start: (options = {}) => mutate(options), starting: useIsMutating({ mutationKey }) > 0 };
}

/** Why the last start was refused, if it was. */
export function useStartRefusal(): Error | null {
  const filters = { mutationKey: keyOf(useProjectId()) };
  return useMutationState({ filters, select: ({ state }) => state.error }).at(-1) ?? null;
}
