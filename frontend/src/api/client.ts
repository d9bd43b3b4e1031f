import createClient from "openapi-fetch";
import type { components, paths } from "./generated";

export type Schemas = components["schemas"];
export type Problem = Schemas["Problem"];

/** A refusal by the server, or a failure to reach it, which has the status 0. */
export class ApiError extends Error {
  readonly status: number;
  readonly code: string | undefined;
  readonly problems: Problem[];
  readonly current: Record<string, unknown> | null;
  readonly clashes: Schemas["Clash"][];

  constructor(status: number, body: Partial<Schemas["Error"]>) {
    super(body.message ?? `The server answered with status ${status}.`);
    this.status = status;
    this.code = body.code;
    this.problems = body.problems ?? [];
    this.current = body.current ?? null;
    this.clashes = body.clashes ?? [];
  }

  /** The same request may well succeed later: after a new login, or once the server or a proxy answers again. */
  get passing(): boolean {
    return [0, 401, 408, 429, 502, 503, 504].includes(this.status);
  }
}

/** Not a middleware, which would hold an edit back until the page has been drawn. */
export function sendRequest(request: Request): Promise<Response> {
  const token = /(?:^|; )riskapp_csrf=([^;]+)/.exec(document.cookie)?.[1];
  if (token) request.headers.set("X-CSRFToken", token);
  return fetch(request).catch(() => {
    throw new ApiError(0, { message: "The server cannot be reached. Check the connection, and try again." });
  });
}

export const api = createClient<paths>({ fetch: sendRequest });

/** The body of a successful response. Any other throws an ApiError. */
export async function answer<Body>(call: Promise<{ data?: Body; error?: unknown; response: Response }>): Promise<Body> {
  const { data, error, response } = await call;
  if (!response.ok) throw new ApiError(response.status, typeof error === "object" && error ? error : {});
  return data as Body;
}

export const PAGE_SIZE = 5000;

/** Every entry of a paged list. */
export async function everyPage<Entry>(
  page: (query: { limit: number; offset: number }) => Promise<{ count: number; results: Entry[] }>,
): Promise<Entry[]> {
  let entries: Entry[] = [];
  for (;;) {
    const { count, results } = await page({ limit: PAGE_SIZE, offset: entries.length });
    entries = entries.concat(results);
    if (entries.length >= count || results.length === 0) return entries;
  }
}
