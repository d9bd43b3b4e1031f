import { useQuery, useSuspenseQueries, useSuspenseQuery } from "@tanstack/react-query";
import { useParams } from "react-router";
import { answer, api, type Problem } from "../api/client";
import { queryClient } from "../api/queries";
import { COLLECTIONS, type Collection, fetchRows, type Rows } from "../api/rows";

export type WorkingCopy = { [C in Collection]: Rows[C][] };

const POLL_MILLISECONDS = 1500;
const CHANGES_AT_ONCE = 200;

/** What is read of a project stays good until the change feed says otherwise. */
export function projectQuery<Body>(project: number, subject: string, read: () => Promise<Body>) {
  return { queryKey: ["project", project, subject], queryFn: read, staleTime: Number.POSITIVE_INFINITY };
}

export function useProjectId(): number {
  return Number(useParams().project);
}

function readProject(project: number) {
  return answer(api.GET("/api/v1/projects/{project}/", { params: { path: { project } } }));
}

export function useProject() {
  const id = useProjectId();
  const { data } = useSuspenseQuery(projectQuery(id, "project", () => readProject(id)));
  return { ...data, canEdit: data.role === "owner" || data.role === "editor" };
}

function byCollection(results: { data: unknown }[]): WorkingCopy {
  return Object.fromEntries(COLLECTIONS.map((name, index) => [name, results[index]?.data])) as WorkingCopy;
}

export function useWorkingCopy(): WorkingCopy {
  const id = useProjectId();
  const queries = COLLECTIONS.map((collection) => projectQuery(id, collection, () => fetchRows(id, collection)));
  return useSuspenseQueries({ queries, combine: byCollection });
}

export function useProblems(): Problem[] {
  const project = useProjectId();
  const read = () => answer(api.GET("/api/v1/projects/{project}/problems/", { params: { path: { project } } }));
  return useQuery(projectQuery(project, "problems", read)).data?.problems ?? [];
}

export async function readAgain(project: number, subjects: Iterable<string>): Promise<void> {
  const keys = [...subjects].map((subject) => ["project", project, subject]);
  await Promise.all(keys.map((queryKey) => queryClient.invalidateQueries({ queryKey })));
}

/** The revision up to which each project's rows are known to have been read. */
const caughtUpTo = new Map<number, number>();

/** Reads again whatever anyone has changed. If that fails, the next call covers the same changes. */
export async function catchUp(project: number): Promise<number> {
  const since = caughtUpTo.get(project) ?? 0;
  const query = { since, limit: CHANGES_AT_ONCE, ordering: ["-id" as const] };
  const changes = await answer(
    api.GET("/api/v1/projects/{project}/changes/", { params: { path: { project }, query } }),
  );
  const newest = changes.results[0];
  if (!newest) return since;
  const touched = changes.next
    ? [...COLLECTIONS, "members", "runs"]
    : changes.results.map((change) => change.collection);
  const subjects = new Set([...touched, "project", "history"]);
  void readAgain(project, ["problems", "matrix"]);
  await Promise.all(
    [...subjects].map((subject) =>
      queryClient.invalidateQueries({ queryKey: ["project", project, subject] }, { throwOnError: true }),
    ),
  );
  caughtUpTo.set(project, Math.max(newest.revision, caughtUpTo.get(project) ?? 0));
  return newest.revision;
}

/** Keeps the workspace up with other people's edits. Gives the reason while it cannot. */
export function useChangeFeed(): Error | null {
  const { id, latest_revision } = useProject();
  if (!caughtUpTo.has(id)) caughtUpTo.set(id, latest_revision);
  const feed = { queryKey: ["feed", id], queryFn: () => catchUp(id), refetchInterval: POLL_MILLISECONDS, retry: 1 };
  return useQuery(feed).error;
}
