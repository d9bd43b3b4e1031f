import { useQuery } from "@tanstack/react-query";
import { useMemo } from "react";
import { answer, api, everyPage, type Schemas } from "../api/client";
import { projectQuery, queryClient } from "../api/queries";
import { useProjectId } from "../projects/project";

export type Flag = Schemas["Flag"];

interface Filter {
  raised?: boolean;
  risk_id?: number;
  since?: number;
}

interface Known {
  /** They are at least as new as this revision of the project. */
  revision: number;
  raised: Flag[];
}

const NONE: Flag[] = [];

function page(project: number, query: Filter & { limit: number }) {
  return answer(api.GET("/api/v1/projects/{project}/flags/", { params: { path: { project }, query } }));
}

/** Newest first. They are asked after with every edit, so only what has changed is read again. */
export function useRaisedFlags(): Flag[] {
  const project = useProjectId();
  const query = projectQuery(project, "flags", async (): Promise<Known> => {
    const known = queryClient.getQueryData<Known>(query.queryKey);
    const seen = queryClient.getQueryData<Schemas["Project"]>(["project", project, "project", undefined]);
    const filter = known ? { since: known.revision } : { raised: true };
    const news = await everyPage((paging) => page(project, { ...paging, ...filter }));
    const all = new Map([...(known?.raised ?? []), ...news].map((flag) => [flag.id, flag]));
    const raised = [...all.values()].filter((flag) => !flag.cleared).sort((a, b) => b.id - a.id);
    return { revision: seen?.latest_revision ?? 0, raised };
  });
  return useQuery({ ...query, select: raisedOf }).data ?? NONE;
}

function raisedOf({ raised }: Known): Flag[] {
  return raised;
}

/** The raised flags by the id of their risk. */
export function useFlags(): ReadonlyMap<number, Flag[]> {
  const raised = useRaisedFlags();
  return useMemo(() => Map.groupBy(raised, (flag) => flag.risk_id), [raised]);
}

/** The newest of the cleared flags, of the project or of one risk, and how many there are. */
export function useClearedFlags(limit: number, riskId?: number): { count: number; results: Flag[] } {
  const [project, query] = [useProjectId(), { raised: false, risk_id: riskId, limit }];
  const { data } = useQuery(projectQuery(project, "flags", () => page(project, query), query));
  return data ?? { count: 0, results: NONE };
}
