import { useQuery } from "@tanstack/react-query";
import { answer, api, everyPage, type Schemas } from "../api/client";
import { projectQuery } from "../api/queries";
import { figure } from "../look/numbers";
import { useProjectId } from "../projects/project";

export type Attachment = Schemas["Attachment"];
/** The collection of what a file is on. */
export type Holder = Attachment["collection"];

/** The server's limit, known here so that a file is refused before it has crossed a slow line. */
export const MOST_BYTES = 25e6;

export function sizeText(bytes: number): string {
  return bytes < 999_000 ? `${Math.ceil(bytes / 1e3)} kB` : `${figure(bytes / 1e6)} MB`;
}

/** The files on one row, oldest first. A row that is not stored yet has none. */
export function useAttachments(collection: Holder, row = 0): Attachment[] {
  const project = useProjectId();
  const read = () =>
    everyPage((page) => {
      const params = { path: { project }, query: { ...page, collection, row } };
      return answer(api.GET("/api/v1/projects/{project}/attachments/", { params }));
    });
  return useQuery({ ...projectQuery(project, "attachments", read, [collection, row]), enabled: row > 0 }).data ?? [];
}

export async function attach(project: number, collection: Holder, row: number, file: File): Promise<Attachment> {
  if (file.size > MOST_BYTES) throw new Error(`It is larger than the limit of ${sizeText(MOST_BYTES)}.`);
  const form = new FormData();
  for (const [name, value] of Object.entries({ collection, row: String(row), file })) form.append(name, value);
  const request = { params: { path: { project } }, body: { collection, row, file: "" }, bodySerializer: () => form };
  return answer(api.POST("/api/v1/projects/{project}/attachments/", request));
}
