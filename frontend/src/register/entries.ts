/** The register's rows joined with their places in the matrix and their figures from the last run. */
import { useQuery, useSuspenseQuery } from "@tanstack/react-query";
import { answer, api, type Schemas } from "../api/client";
import { projectQuery } from "../api/queries";
import type { Rows } from "../api/rows";
import { useProject } from "../projects/project";
import { resultQuery } from "../results/report";
import { lossUnit } from "../results/units";
import { useRuns } from "../runs/runs";
import { useWorkingCopy } from "../sync/context";

export type Risk = Rows["risks"];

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

/** Its place in the matrix comes from a run, as at least one side is a number or a tree. */
export function restsOnARun({ likelihood, consequence }: Risk): boolean {
  return !!likelihood && !!consequence && [likelihood.kind, consequence.kind].some((kind) => kind !== "class");
}

export function useMatrix() {
  const { id: project } = useProject();
  const read = () => answer(api.GET("/api/v1/projects/{project}/matrix/", { params: { path: { project } } }));
  return useSuspenseQuery(projectQuery(project, "matrix", read)).data;
}

export function useEntries() {
  const [project, { risks }, matrix] = [useProject(), useWorkingCopy(), useMatrix()];
  const run = useRuns({ follow_up: false }).find(({ id }) => id === matrix.run);
  const {
    data: last,
    error,
    isLoading,
  } = useQuery({ ...resultQuery(project.id, matrix.run ?? 0), enabled: matrix.run !== null });
  const placements = new Map(matrix.placements.map((placement) => [placement.risk, placement]));
  const figures = new Map(last?.risk?.risks.map((row) => [row.name, row]));
  const entries = risks.map(
    (risk): Entry => ({
      risk,
      loading: isLoading,
      placement: placements.get(risk.name),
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

/** The first reference after the highest of the form R1, R2. */
export function nextReference(risks: readonly Risk[]): string {
  return `R${risks.reduce((most, { name }) => Math.max(most, Number(/^R(\d{1,9})$/.exec(name)?.[1] ?? 0)), 0) + 1}`;
}
