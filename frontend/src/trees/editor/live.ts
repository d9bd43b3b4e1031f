import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useRef } from "react";
import { useSnapshot, useWrites } from "../../sync/context";

export interface Live<Figures> {
  figures: Figures | undefined;
  /** An edit or a new question has overtaken them. Give an ancestor the class `overtaken`, and them `live`. */
  overtaken: boolean;
  failure: Error | null;
}

/** Figures from the engine that follow every edit. The last ones stay until the next arrive. */
export function useLive<Figures>(question: unknown[], ask: () => Promise<Figures>, wanted = true): Live<Figures> {
  const { project } = useWrites();
  const stamp = useSnapshot((snapshot) => snapshot.studyStamp);
  const settled = useSnapshot((snapshot) => snapshot.pending === 0);
  const last = useRef<Promise<unknown>>(Promise.resolve());
  const { data, isPlaceholderData, error } = useQuery({
    queryKey: ["live", project, stamp, ...question],
    queryFn: ({ signal }) => {
      // One question at a time, and none that was overtaken while it waited: the engine cannot take one back.
      const answered = last.current.then(() => {
        signal.throwIfAborted();
        return ask();
      });
      last.current = answered.catch(() => undefined);
      return answered;
    },
    // The question may name things that the server does not have yet.
    enabled: wanted && settled,
    placeholderData: keepPreviousData,
    staleTime: Number.POSITIVE_INFINITY,
    gcTime: 10_000,
  });
  return { figures: wanted ? data : undefined, overtaken: isPlaceholderData || !settled, failure: error };
}
