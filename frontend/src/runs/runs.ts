/** Reading, starting and cancelling a project's runs. */
import { useMutation, useQuery, useSuspenseQuery } from "@tanstack/react-query";
import { answer, api, everyPage, type Schemas } from "../api/client";
import { projectQuery, readAgain } from "../api/queries";
import { useProjectId } from "../projects/project";
import { useWrites } from "../sync/context";

export type Run = Schemas["Run"];
export type RunOptions = Schemas["OptionsRequest"];

/** Most runs end within a second, so they are asked after often at first. */
const EAGER = { polls: 20, milliseconds: 100 };
const PATIENT_MILLISECONDS = 700;

export function isUnderWay(run: Run): boolean {
  return run.state === "queued" || run.state === "running";
}

interface Filter {
  follow_up?: boolean;
  number?: number;
  limit?: number;
}

/** The last run of the working copy, in whatever state. */
export const LAST: Filter = { follow_up: false, limit: 1 };

export function runsQuery(project: number, filter: Filter) {
  const page = (query: object) =>
    answer(
      api.GET("/api/v1/projects/{project}/runs/", { params: { path: { project }, query: { ...filter, ...query } } }),
    );
  // The client types a pair, such as the bounds, as a list of any length.
  const read = async () => (filter.limit ? (await page({})).results : await everyPage(page)) as Run[];
  return projectQuery(project, "runs", read, filter);
}

/** The runs, newest first. One that is under way is followed to its end, of which the change feed says nothing. */
export function useRuns(filter: Filter): Run[] {
  const project = useProjectId();
  const runs = useSuspenseQuery(runsQuery(project, filter)).data;
  const followed = useFollowed(project, runs.findLast(isUnderWay)?.id);
  return followed ? runs.map((run) => (run.id === followed.id ? followed : run)) : runs;
}

function useFollowed(project: number, id: number | undefined): Run | undefined {
  async function read() {
    const params = { path: { project, id: id as number } };
    const run = (await answer(api.GET("/api/v1/projects/{project}/runs/{id}/", { params }))) as Run;
    if (!isUnderWay(run)) void readAgain(project, ["runs"]);
    return run;
  }
  return useQuery({
    ...projectQuery(project, "run", read, id),
    enabled: id !== undefined,
    refetchInterval: ({ state }) => {
      if (state.data && !isUnderWay(state.data)) return false;
      return state.dataUpdateCount + state.errorUpdateCount < EAGER.polls ? EAGER.milliseconds : PATIENT_MILLISECONDS;
    },
  }).data;
}

/** Starts a run once the pending edits have landed: of the working copy, or else to follow up an earlier run. */
export function useRunRequest(): (options: RunOptions, followed?: Run) => Promise<Run> {
  const { project, send } = useWrites();
  return (options, followed) => {
    const request = { params: { path: { project } }, body: { options, study_of: followed?.id } };
    return send(() => answer(api.POST("/api/v1/projects/{project}/runs/", request))) as Promise<Run>;
  };
}

export function useCancel(run: Run) {
  const { project, send } = useWrites();
  const params = { path: { project, id: run.id } };
  // The only refusal is that the run has ended, which shows by itself.
  return useMutation({
    mutationFn: () => send(() => answer(api.POST("/api/v1/projects/{project}/runs/{id}/cancel/", { params }))),
  });
}

export function budgetsOf(run: Run | undefined): RunOptions {
  return { time_budget: run?.options.time_budget, memory_budget: run?.options.memory_budget };
}
