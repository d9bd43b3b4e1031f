import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useEffect, useEffectEvent, useRef } from "react";
import { queryClient } from "../../api/queries";
import { useSnapshot, useWrites } from "../../sync/context";

export interface Live<Figures> {
  figures: Figures | undefined;
  /** An edit or a new question has overtaken them. Give an ancestor the class `overtaken`, and them `live`. */
  overtaken: boolean;
  failure: Error | null;
}

/** Figures from the engine that follow every edit. The last ones stay until the next arrive. */
export function useLive<Figures>(question: unknown[], ask: () => Promise<Figures>, wanted = true): Live<Figures> {
  const store = useWrites();
  const stamp = useSnapshot((snapshot) => snapshot.studyStamp);
  const settled = useSnapshot((snapshot) => snapshot.pending === 0);
  const underWay = useRef<Promise<Figures> | null>(null);

  /** One question at a time, and none that was overtaken while it waited: the engine cannot take one back. */
  async function askInTurn({ signal }: { signal: AbortSignal }): Promise<Figures> {
    while (underWay.current) await underWay.current.catch(() => undefined);
    signal.throwIfAborted();
    underWay.current = ask().finally(() => {
      underWay.current = null;
    });
    return underWay.current;
  }
  const queryAt = (revision: number) => ({
    queryKey: ["live", store.project, revision, ...question],
    queryFn: askInTurn,
    staleTime: Number.POSITIVE_INFINITY,
    gcTime: 10_000,
  });

  // Asking as soon as an edit has landed lets the engine work while the page is drawn.
  const askAhead = useEffectEvent(() => {
    const { pending, studyStamp } = store.snapshot;
    if (wanted && pending === 0 && studyStamp !== stamp) void queryClient.prefetchQuery(queryAt(studyStamp));
  });
  useEffect(() => store.subscribe(() => askAhead()), [store]);

  const { data, isPlaceholderData, error } = useQuery({
    ...queryAt(stamp),
    // While edits are pending, the question may name things that the server does not have yet.
    enabled: wanted && settled,
    placeholderData: keepPreviousData,
  });
  return { figures: wanted ? data : undefined, overtaken: isPlaceholderData || !settled, failure: error };
}
