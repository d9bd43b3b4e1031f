/** The register's rows joined with their places in the matrix and their figures from the last run. */
import { useQuery } from "@tanstack/react-query";
import type { Schemas } from "../api/client";
import { useProject } from "../projects/project";
import { resultQuery } from "../results/report";
import { lossUnit } from "../results/units";
import { useRuns } from "../runs/runs";
import { useWorkingCopy } from "../sync/context";
import { useRatings } from "./ratings";
import type { Risk } from "./risks";

export interface Entry {
  risk: Risk;
  placement?: Schemas["Placement"];
  figures?: Schemas["RowResult"];
  /** The figures are on their way. */
  loading: boolean;
}

/** Both of its sides are numbers or trees, so a run computes its loss. */
export function isQuantified({ likelihood, consequence }: Risk): boolean {
  return [likelihood, consequence].every((side) => side && side.kind !== "class");
}

/** Its place in the matrix comes from a run, as a side is a tree. */
export function restsOnARun({ likelihood, consequence }: Risk): boolean {
  return likelihood?.kind === "fault_tree" || consequence?.kind === "event_tree";
}

export function useEntries() {
  const [project, { risks }, ratings] = [useProject(), useWorkingCopy(), useRatings()];
  const run = useRuns({ follow_up: false }).find(({ id }) => id === ratings.run);
  const {
    data: last,
    error,
    isLoading,
  } = useQuery({ ...resultQuery(project.id, ratings.run ?? 0), enabled: ratings.run !== null });
  const figures = new Map(last?.risk?.risks.map((row) => [row.name, row]));
  const entries = risks.map(
    (risk): Entry => ({
      risk,
      loading: isLoading,
      placement: ratings.byRisk.get(risk.name)?.before,
      figures: isQuantified(risk) ? figures.get(risk.name) : undefined,
    }),
  );
  return {
    entries,
    error,
    run,
    outOfDate: run !== undefined && run.study_revision < project.study_revision,
    unit: last?.risk ? lossUnit(last.risk) : project.currency,
  };
}
