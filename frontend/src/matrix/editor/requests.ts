import { useQuery } from "@tanstack/react-query";
import { answer, api, type Schemas } from "../../api/client";
import { projectQuery } from "../../api/queries";

export const PAGE = 100;

export function usePresets() {
  const queryFn = async () => (await answer(api.GET("/api/v1/matrix-presets/"))).results;
  return useQuery({ queryKey: ["matrix-presets"], queryFn, staleTime: Number.POSITIVE_INFINITY });
}

export function useEarlierMatrices(project: number) {
  const read = () => answer(api.GET("/api/v1/projects/{project}/matrix/", { params: { path: { project } } }));
  return useQuery(projectQuery(project, "project", read, "matrices")).data?.earlier ?? [];
}

export function readPreview(project: number, body: Schemas["NewMatrixRequest"], offset: number) {
  const params = { path: { project }, query: { limit: PAGE, offset } };
  return answer(api.POST("/api/v1/projects/{project}/matrix/preview/", { params, body }));
}

export function changeMatrix(project: number, body: Schemas["PreviewedMatrixRequest"]) {
  return answer(api.PUT("/api/v1/projects/{project}/matrix/", { params: { path: { project } }, body }));
}
