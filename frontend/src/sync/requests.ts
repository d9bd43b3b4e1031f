/** What the store asks of the server. */
import { ApiError, answer, api, type Schemas } from "../api/client";
import { COLLECTIONS, type Collection, fetchRows, PAGE_PATIENCE } from "../api/rows";
import type { Arrival, WorkingCopy } from "./copy";
import type { Edit, Fields } from "./edits";
import type { Batch } from "./outbox";

/** A connection that drops without a word is noticed after this long. */
const POLL_PATIENCE = 10_000;
const WRITE_PATIENCE = 45_000;
const PATIENCE_FOR_AN_EDIT = 3;
const CHANGES_ON_A_PAGE = 500;

export function readProject(project: number) {
  const signal = AbortSignal.timeout(PAGE_PATIENCE);
  return answer(api.GET("/api/v1/projects/{project}/", { params: { path: { project } }, signal }));
}

/** `alongside` gets the project itself, and may start other reads, which are then no older than the revision either. */
export async function readCopy(
  project: number,
  alongside?: (project: Schemas["Project"]) => void,
): Promise<{ copy: WorkingCopy; revision: number }> {
  // The revision is read first. What changes while the rows are read then comes again with the next poll.
  const read = await readProject(project);
  // A browser sends only a few requests at a time, so the slowest start first.
  const risks = fetchRows(project, "risks");
  alongside?.(read);
  const lists = await Promise.all(
    COLLECTIONS.map(async (name) => [name, await (name === "risks" ? risks : fetchRows(project, name))]),
  );
  return { copy: Object.fromEntries(lists), revision: read.latest_revision };
}

/** The changes since a revision, or null if they fill more than a page and number more than `most`. */
export function readChanges(project: number, since: number): Promise<Schemas["Change"][]>;
export function readChanges(project: number, since: number, most: number): Promise<Schemas["Change"][] | null>;
export async function readChanges(project: number, since: number, most = Number.POSITIVE_INFINITY) {
  const changes: Schemas["Change"][] = [];
  for (;;) {
    const params = { path: { project }, query: { since, limit: CHANGES_ON_A_PAGE, offset: changes.length } };
    const { count, results } = await answer(
      api.GET("/api/v1/projects/{project}/changes/", { params, signal: AbortSignal.timeout(POLL_PATIENCE) }),
    );
    changes.push(...results);
    if (changes.length >= count || results.length === 0) return changes;
    if (count > most) return null;
  }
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
  const request = {
    params: { path: { project } },
    body,
    signal: AbortSignal.timeout(WRITE_PATIENCE + PATIENCE_FOR_AN_EDIT * edits.length),
  };
  const { rows, also, revision } = await answer(api.POST("/api/v1/projects/{project}/edits/", request));
  const own = edits.map(({ collection, id }, index): Arrival => {
    const row: Fields | null = rows[index] ?? null;
    return { collection, id: row ? Number(row.id) : idOf(id), row };
  });
  return { revision, ids: own.map(({ id }) => id), arrivals: [...own, ...also] };
}
