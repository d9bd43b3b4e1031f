import { useIsMutating, useMutation, useMutationState } from "@tanstack/react-query";
import { queryClient } from "../api/queries";
import { useProjectId } from "../projects/project";
import { budgetsOf, LAST, type RunOptions, runsQuery, useRunRequest } from "./runs";

const keyOf = (project: number) => ["project", project, "start a run"];

/**
 * For any button that runs the working copy, with the last run's budgets unless the options give others. The header
 * shows the run's progress, its end or its refusal.
 */
export function useStartRun(): { start: (options?: RunOptions) => void; starting: boolean } {
  const [project, request] = [useProjectId(), useRunRequest()];
  const mutationKey = keyOf(project);
  async function mutationFn(options: RunOptions) {
    const [last] = await queryClient.fetchQuery(runsQuery(project, LAST));
    return request({ ...budgetsOf(last), ...options });
  }
  const { mutate } = useMutation({ mutationKey, mutationFn });
  return { start: (options = {}) => mutate(options), starting: useIsMutating({ mutationKey }) > 0 };
}

/** Why the last start was refused, if it was made after this time. */
export function useStartRefusal(since: number): Error | null {
  const last = useMutationState({ filters: { mutationKey: keyOf(useProjectId()) } }).at(-1);
  return last && last.submittedAt > since ? last.error : null;
}
