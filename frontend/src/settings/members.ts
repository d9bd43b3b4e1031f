import { useSuspenseQuery } from "@tanstack/react-query";
import { answer, api, everyPage, type Schemas } from "../api/client";
import { projectQuery } from "../api/queries";
import { useProjectId } from "../projects/project";

export type Member = Schemas["Member"];

export function membersQuery(project: number) {
  const read = () =>
    everyPage((query) =>
      answer(api.GET("/api/v1/projects/{project}/members/", { params: { path: { project }, query } })),
    );
  return projectQuery(project, "members", read);
}

export function useMembers(): Member[] {
  return useSuspenseQuery(membersQuery(useProjectId())).data;
}
