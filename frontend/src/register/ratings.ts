import { useSuspenseQuery } from "@tanstack/react-query";
import { answer, api, type Schemas } from "../api/client";
import { projectQuery, queryClient } from "../api/queries";
import { useProjectId } from "../projects/project";
import { studyStampOf } from "../sync/context";

export type Rating = Schemas["Rating"];

export interface Ratings {
  /** By the risk's reference. A risk that was just added or renamed has none for a moment. */
  byRisk: ReadonlyMap<string, Rating>;
  /** The id of the run from which the figures of trees come. */
  run: number | null;
}

type Held = Ratings & { revision: number };

/** The first read brings them all, and each later one only those that have changed. */
async function readRatings(project: number, held: Held | undefined): Promise<Held> {
  const query = held ? { since: held.revision, run: held.run ?? undefined } : {};
  const { ratings, gone, complete, run, revision } = await answer(
    api.GET("/api/v1/projects/{project}/ratings/", { params: { path: { project }, query } }),
  );
  if (held && !complete && ratings.length + gone.length === 0) return { byRisk: held.byRisk, run, revision };
  const byRisk = new Map(complete ? [] : held?.byRisk);
  for (const name of gone) byRisk.delete(name);
  for (const rating of ratings) byRisk.set(rating.risk, rating);
  return { byRisk, run, revision };
}

function withoutRevision({ byRisk, run }: Held): Ratings {
  return { byRisk, run };
}

export function ratingsQuery(project: number) {
  const query = projectQuery(project, "ratings", async (): Promise<Held> => {
    const held = await readRatings(project, queryClient.getQueryData(query.queryKey));
    // An edit that lands during the first read cannot start that read again.
    return held.revision < studyStampOf(project) ? readRatings(project, held) : held;
  });
  return query;
}

/** Each risk's classes, level and figures, which follow the edits. */
export function useRatings(): Ratings {
  return useSuspenseQuery({ ...ratingsQuery(useProjectId()), select: withoutRevision }).data;
}
