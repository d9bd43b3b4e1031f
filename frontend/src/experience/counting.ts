/** What a back-analysis counts, and the words for its verdicts. */
import { answer, api } from "../api/client";
import type { Rows } from "../api/rows";

export type BackAnalysis = Rows["back_analyses"];
export type Counting = BackAnalysis["counting"];
export type Figures = Awaited<ReturnType<typeof readFigures>>;
export type Observed = NonNullable<Figures["total"]>;

export const COUNTINGS: Record<Counting, { label: string; heading: string; units: string; rate: string }> = {
  per_metre: { label: "Incidents in a length driven", heading: "Length, m", units: "m", rate: "per metre" },
  per_year: { label: "Incidents in a time", heading: "Years", units: "years", rate: "per year" },
  per_demand: { label: "Failures in a number of demands", heading: "Demands", units: "demands", rate: "per demand" },
};

export const VERDICTS: Record<Observed["verdict"], { word: string; headline: string; color: string }> = {
  agree: { word: "Agrees", headline: "The record and the model agree", color: "teal" },
  model_too_low: { word: "Model too low", headline: "They disagree: the model expects too few", color: "red" },
  model_too_high: { word: "Model too high", headline: "They disagree: the model expects too many", color: "orange" },
};

export function readFigures(project: number, id: number) {
  const params = { path: { project, id } };
  return answer(api.GET("/api/v1/projects/{project}/back-analyses/{id}/figures/", { params }));
}

export function tunnelOf(record: BackAnalysis["records"][number]): string {
  return record.this_project ? "This project" : record.tunnel || "Unnamed tunnel";
}
