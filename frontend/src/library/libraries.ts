/** What is read of the libraries, and where each part of them is shown. */
import { answer, api, everyPage, type Schemas } from "../api/client";
import type { paths } from "../api/generated";
import { queryClient } from "../api/queries";

export type Library = Schemas["Library"];
export type Entry = Schemas["Entry"];
export type Fragment = Schemas["Fragment"];
export type Tags = Schemas["Tags"];
export type EntryFilter = NonNullable<paths["/api/v1/library-entries/"]["get"]["parameters"]["query"]>;

export const TAGS: Record<keyof Tags, string> = { failure_type: "Failure type", method: "Method", ground: "Ground" };
export const TAG_NAMES = Object.keys(TAGS) as (keyof Tags)[];

export const KINDS: Record<Entry["kind"], string> = {
  failure_type: "Fault tree and event tree",
  fault_tree: "Fault tree",
  event_tree: "Event tree",
  face_model: "Face model",
};

export const VISIBILITIES: Record<Library["visibility"], { label: string; means: string }> = {
  private: { label: "Private", means: "Only its maintainers see it." },
  shared: { label: "Shared", means: "Chosen people and the members of chosen projects see it too." },
  open: { label: "Open", means: "Everyone with an account on this installation sees it." },
};

export const libraryPage = (id: number) => `/libraries/all/${id}`;
export const proposalPage = (id: number) => `/libraries/proposals/${id}`;
export const entryPage = (id: number, version?: number) =>
  `/libraries/entries/${id}${version ? `?version=${version}` : ""}`;

export function libraryQuery<Body>(key: unknown[], queryFn: () => Promise<Body>) {
  return { queryKey: ["libraries", ...key], queryFn };
}

/** No feed tells of a library's changes, so after one's own everything is read again. */
export async function changing<Body>(write: Promise<Body>): Promise<Body> {
  try {
    return await write;
  } finally {
    await queryClient.invalidateQueries({ queryKey: ["libraries"] });
  }
}

export const LIBRARIES = libraryQuery(["all"], () =>
  everyPage((query) => answer(api.GET("/api/v1/libraries/", { params: { query } }))),
);

export const TAGS_IN_USE = libraryQuery(["tags"], () => answer(api.GET("/api/v1/library-entries/tags/")));

export function entriesQuery(filter: EntryFilter) {
  return libraryQuery(["entries", filter], () =>
    everyPage((page) => answer(api.GET("/api/v1/library-entries/", { params: { query: { ...filter, ...page } } }))),
  );
}

export function entryQuery(id: number) {
  const params = { path: { id } };
  return libraryQuery(["entry", id], () => answer(api.GET("/api/v1/library-entries/{id}/", { params })));
}

/** The options with which a call of the client sends a library's file. */
export function asUpload(file: File) {
  const form = new FormData();
  form.append("file", file);
  return { body: { file: "" }, bodySerializer: () => form };
}
