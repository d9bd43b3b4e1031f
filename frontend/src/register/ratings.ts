import { useSuspenseQuery } from "@tanstack/react-query";
import { answer, api, type Schemas } from "../api/client";
import { projectQuery } from "../api/queries";
import { useProjectId } from "../projects/project";

export type Rating = Schemas["Rating"];

export interface Ratings {
  /** By the risk's reference. A risk that was just added or renamed has none for a moment. */
  byRisk: ReadonlyMap<string, Rating>;
  /** The id of the run from which the figures of trees come. */
  run: number | null;
}

/** Each risk's classes, level and figures, which follow the edits. */
export function useRatings(): Ratings {
  const project = useProjectId();
  async function read(): Promise<Ratings> {
    const { ratings, run } = await answer(
      api.GET("/api/v1/projects/{project}/ratings/", { params: { path: { project } } }),
    );
    return { byRisk: new Map(ratings.map((rating) => [rating.risk, rating])), run };
  }
  return useSuspenseQuery(projectQuery(project, "ratings", read)).data;
}
