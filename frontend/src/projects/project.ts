import { useQuery, useSuspenseQuery } from "@tanstack/react-query";
import { useParams } from "react-router";
import { answer, api, everyPage, type Problem } from "../api/client";
import { projectQuery } from "../api/queries";
import { readProject } from "../sync/requests";

export const PHASES = ["planning", "design", "tender", "construction", "operation"] as const;

export const PROJECTS = {
  queryKey: ["projects"],
  queryFn: () => everyPage((query) => answer(api.GET("/api/v1/projects/", { params: { query } }))),
};

export function settingsQuery(project: number) {
  return projectQuery(project, "project", () => readProject(project));
}

export function useProjectId(): number {
  return Number(useParams().project);
}

export function useProject() {
  const id = useProjectId();
  const { data } = useSuspenseQuery(settingsQuery(id));
  return { ...data, canEdit: mayEdit(data) };
}

/** For the many small parts of a sheet: unlike the project itself, this does not change with every edit. */
export function useCanEdit(): boolean {
  const id = useProjectId();
  return useSuspenseQuery({ ...settingsQuery(id), select: mayEdit }).data;
}

export function mayEdit({ role }: { role: string }): boolean {
  return role === "owner" || role === "editor";
}

export function useProblems(): Problem[] {
  const project = useProjectId();
  const read = () => answer(api.GET("/api/v1/projects/{project}/problems/", { params: { path: { project } } }));
  return useQuery(projectQuery(project, "problems", read)).data?.problems ?? [];
}
