/** An insurer has no change feed, so what others may add to is read again from time to time. */
import { useSuspenseQuery } from "@tanstack/react-query";
import { answer, api, everyPage, type Schemas } from "../api/client";
import { projectQuery } from "../api/queries";
import { pageOf } from "../look/address";
import { useProjectId } from "../projects/project";
import type { FrozenStudy, Result } from "../results/report";

export type Baseline = Schemas["Baseline"];
export type Question = Schemas["ReviewQuestion"];
export type Decision = Schemas["ReviewDecision"];

export const IN_BASELINE = "/api/v1/projects/{project}/baselines/{id}/";
const FRESH = { staleTime: 0, refetchInterval: 20_000 };

export function useBaselines(): Baseline[] {
  const path = { project: useProjectId() };
  const read = () =>
    everyPage((query) => answer(api.GET("/api/v1/projects/{project}/baselines/", { params: { path, query } })));
  return useSuspenseQuery({ ...projectQuery(path.project, "baselines", read), ...FRESH }).data as Baseline[];
}

/** Of all the project's baselines. */
export function useQuestions(): Question[] {
  const path = { project: useProjectId() };
  const read = () =>
    everyPage((query) => answer(api.GET("/api/v1/projects/{project}/review-questions/", { params: { path, query } })));
  return useSuspenseQuery({ ...projectQuery(path.project, "review_questions", read), ...FRESH }).data;
}

export function useDecisions(): Decision[] {
  const path = { project: useProjectId() };
  const read = () =>
    everyPage((query) => answer(api.GET("/api/v1/projects/{project}/decisions/", { params: { path, query } })));
  return useSuspenseQuery({ ...projectQuery(path.project, "decisions", read), ...FRESH }).data;
}

export function contentQuery(project: number, id: number) {
  const params = { path: { project, id } };
  const read = () =>
    Promise.all([
      answer(api.GET(`${IN_BASELINE}study/`, { params })),
      answer(api.GET(`${IN_BASELINE}result/`, { params })),
    ]);
  return projectQuery(project, "baseline", read as () => Promise<[FrozenStudy, Result]>, id);
}

export function fileOf(project: number, id: number, file: string): string {
  return `/api/v1/projects/${project}/baselines/${id}/${file}`;
}

export function pageOfBaseline(project: number, id: number, choices?: Record<string, string>): string {
  return pageOf(project, `baselines/${id}`, choices);
}
