import { useQuery } from "@tanstack/react-query";
import { answer, api, everyPage, type Schemas } from "../api/client";
import { projectQuery } from "../api/queries";
import { useProjectId } from "../projects/project";

export type Thread = Schemas["Thread"];

const NONE: Thread[] = [];

/** Every comment thread of the project, oldest first. */
export function useThreads(): Thread[] {
  const project = useProjectId();
  const read = () =>
    everyPage((query) =>
      answer(api.GET("/api/v1/projects/{project}/threads/", { params: { path: { project }, query } })),
    );
  return useQuery(projectQuery(project, "threads", read)).data ?? NONE;
}
