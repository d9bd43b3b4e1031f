/** What the store asks of the server. */
import { ApiError, answer, api, everyPage, type Schemas } from "../api/client";
import { COLLECTIONS, type Collection, fetchRows } from "../api/rows";
import type { Arrival, WorkingCopy } from "./copy";
import type { Edit, Fields } from "./edits";
import type { Batch } from "./outbox";

/** A connection that drops without a word is noticed after this long. */
const POLL_PATIENCE = 10_000;
const WRITE_PATIENCE = 45_000;

export function readProject(project: number) {
  return answer(api.GET("/api/v1/projects/{project}/", { params: { path: { project } } }));
}

export async function readCopy(project: number): Promise<WorkingCopy> {
  const lists = await Promise.all(COLLECTIONS.map(async (name) => [name, await fetchRows(project, name)]));
  return Object.fromEntries(lists);
}

export function readChanges(project: number, since: number): Promise<Schemas["Change"][]> {
  return everyPage((page) => {
    const params = { path: { project }, query: { ...page, since } };
    return answer(
      api.GET("/api/v1/projects/{project}/changes/", { params, signal: AbortSignal.timeout(POLL_PATIENCE) }),
    );
  });
}

export function arrivalsOf(changes: readonly Schemas["Change"][]): Arrival[] {
  return changes
    .filter((change) => COLLECTIONS.includes(change.collection as Collection))
    .map(({ collection, row, revision, after }) => ({
      collection: collection as Collection,
      id: row,
      row: after && { ...after, revision },
    }));
}

function onTheWire(edit: Edit, idOf: (id: number) => number): Schemas["EditsRequest"]["edits"][number] {
  const id = idOf(edit.id);
  if (edit.action === "create") {
    const { restores, id: _provisional, ...rest } = edit;
    return restores && id > 0 ? { ...rest, id } : rest;
  }
  if (id < 0) throw new ApiError(400, { message: "It builds on an earlier edit that was not saved." });
  return { ...edit, id };
}

export async function sendBatch(project: number, { key, edits }: Batch, idOf: (id: number) => number) {
  const body = { key, edits: edits.map((edit) => onTheWire(edit, idOf)) };
  const request = { params: { path: { project } }, body, signal: AbortSignal.timeout(WRITE_PATIENCE) };
  const { rows, also, revision } = await answer(api.POST("/api/v1/projects/{project}/edits/", request));
  const own = edits.map(({ collection, id }, index): Arrival => {
    const row: Fields | null = rows[index] ?? null;
    return { collection, id: row ? Number(row.id) : idOf(id), row };
  });
  return { revision, ids: own.map(({ id }) => id), arrivals: [...own, ...also] };
}
