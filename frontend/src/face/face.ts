/** The face model, its words, and what is read of its log. */
import { useSuspenseQuery } from "@tanstack/react-query";
import { answer, api, everyPage, type Schemas } from "../api/client";
import { projectQuery } from "../api/queries";
import type { Rows } from "../api/rows";
import { figure, typed } from "../look/numbers";
import { useProjectId } from "../projects/project";
import { useSnapshot, useWrites } from "../sync/context";
import { useLive } from "../trees/editor/live";

export type Model = Schemas["FaceModel"];
export type Factor = Schemas["FaceFactor"];
export type Result = Schemas["FaceResult"];
export type Assessment = Schemas["FaceAssessment"];
/** An assessment's result, with the model that it was made with. */
export type Diagnosed = Schemas["FaceDiagnosis"];
/** As it is typed. */
export type Observation = Schemas["FaceObservationRequest"];
export type Observed = Record<string, Observation>;

export const NUMERALS = ["I", "II", "III", "IV"];
export const COLLAPSE_STATES = ["No risk", "Low risk", "Medium risk", "High risk"];
export const FACTOR_STATES = ["Best", "Fair", "Poor", "Worst"];
export const STATE_COLOURS = ["#6aa883", "#d8c35c", "#e08f3c", "#b8453c"];
export const A_SCORE = "The index is a score, not a probability. It is never added to the expected loss.";

const LEVEL_COLOURS = ["#e3f0e1", "#f7f2cf", "#fadcb4", "#f2b8b0"];

export function levelColour({ levels }: Pick<Model, "levels">, name: string): string {
  const place = levels.findIndex((level) => level.name === name);
  return LEVEL_COLOURS[Math.round((3 * place) / (levels.length - 1))] ?? "#e4e8ec";
}

export function scoreText(score: number): string {
  // Cut and not rounded, so that a score below a level's bound is never shown on it.
  return score >= 1 ? (Math.floor(score * 10 + 1e-9) / 10).toFixed(1) : figure(score, 2);
}

export const weightText = (weight: number | string) => Number(weight).toFixed(5);

/** What a state of the factor looks like. */
export function gradeText({ grades, bands, unit }: Factor, place: number): string {
  const [near = null, far = null] = [bands[place], bands[place + 1]];
  if (grades[place] || bands.length === 0) return grades[place] || (FACTOR_STATES[place] ?? "");
  const rises = (bands[2] ?? 0) > (bands[1] ?? 0);
  const range =
    near !== null && far !== null
      ? `${typed(Math.min(near, far))} to ${typed(Math.max(near, far))}`
      : `${(near === null) === rises ? "under" : "over"} ${typed(near ?? far ?? "")}`;
  return `${range} ${unit}`.trim();
}

/** Only under Face, whose frame sees to it that there is one. */
export function useModel(): Rows["face_models"] {
  return useSnapshot(({ copy }) => copy.face_models[0]) as Rows["face_models"];
}

/** With no observations, under what the model plans for. */
export function useFigures(observed: Observed | null, hour: number | null = null) {
  const { project } = useWrites();
  const request = { params: { path: { project } }, body: { observed, hour } };
  const ask = () => answer(api.POST("/api/v1/projects/{project}/figures/face/", request)) as Promise<Result>;
  return useLive(["face", observed, hour], ask);
}

export function logQuery(project: number) {
  const path = { project };
  const read = () =>
    everyPage((query) => answer(api.GET("/api/v1/projects/{project}/face-assessments/", { params: { path, query } })));
  return projectQuery(project, "face_assessments", read);
}

/** The latest first. */
export function useLog(): Assessment[] {
  return useSuspenseQuery(logQuery(useProjectId())).data;
}
