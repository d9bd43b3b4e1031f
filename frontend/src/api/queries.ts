import { MutationCache, QueryCache, QueryClient } from "@tanstack/react-query";
import { ApiError } from "./client";

export const SESSION_KEY = ["session"];

/** When a session has run out, asking for it again brings up the sign-in form. */
export function noticeSignOut(error: unknown): void {
  if (error instanceof ApiError && error.status === 401) void queryClient.invalidateQueries({ queryKey: SESSION_KEY });
}

export const queryClient = new QueryClient({
  queryCache: new QueryCache({ onError: noticeSignOut }),
  mutationCache: new MutationCache({ onError: noticeSignOut }),
  defaultOptions: {
    // The server is often on the same laptop, so the browser's idea of being offline says nothing.
    queries: {
      networkMode: "always",
      retry: (count, error) => count < 2 && error instanceof ApiError && (error.status === 0 || error.status >= 500),
    },
    mutations: { networkMode: "always" },
  },
});

// A dropped connection or an expired login must not take the workspace down. Its header tells of both.
queryClient.setQueryDefaults(["project"], {
  retryDelay: 1500,
  retry: (_count, error) => {
    noticeSignOut(error);
    return error instanceof ApiError && error.passing;
  },
});

/**
 * What is read of a project stays good until the change feed says otherwise. `subject` is a collection of the feed,
 * or `problems`, `ratings` or `history`. `detail` tells apart several readings of one subject.
 */
export function projectQuery<Body>(project: number, subject: string, read: () => Promise<Body>, detail?: unknown) {
  return { queryKey: ["project", project, subject, detail], queryFn: read, staleTime: Number.POSITIVE_INFINITY };
}

export async function readAgain(project: number, subjects: readonly string[] | "all"): Promise<void> {
  const keys = subjects === "all" ? [["project", project]] : subjects.map((subject) => ["project", project, subject]);
  await Promise.all(keys.map((queryKey) => queryClient.invalidateQueries({ queryKey })));
}

/** Reads again what could not be read while the server was away or the login had expired. */
export function retryFailed(): Promise<void> {
  return queryClient.invalidateQueries({ predicate: (query) => query.state.status === "error" });
}
