/** A run's result beside the study that it froze, which alone gives the result's labels and geometry. */
import { useSuspenseQueries } from "@tanstack/react-query";
import { useDeferredValue, useMemo } from "react";
import { answer, api, type Schemas } from "../api/client";
import { projectQuery } from "../api/queries";
import { labels } from "../api/rows";
import { placeOf } from "../problems/places";
import { useProjectId } from "../projects/project";
import { type Run, useRuns } from "../runs/runs";

export type Result = Schemas["Result"];
/** As it is written out: without whatever has its default. */
export type FrozenStudy = Schemas["StudyRequest"];

const NAMED = [
  "tubes",
  "sections",
  "surface_categories",
  "parameters",
  "events",
  "gates",
  "common_cause_groups",
  "event_trees",
  "ground_models",
  "measures",
  "risks",
] as const;
export type Named = (typeof NAMED)[number];

/** What a run and a baseline both give. */
export interface Computed {
  /** Null in a baseline, whose reader may have no way into the working copy. */
  run: Run | null;
  /** The successful run before it. */
  before?: Run;
  result: Result;
  study: FrozenStudy;
  label: Record<Named, (name: string) => string>;
  /** Where an item's name leads. */
  addressOf: (collection: Named, name: string) => string;
}

export interface Report extends Computed {
  run: Run;
}

export function useLabels(study: FrozenStudy): Computed["label"] {
  return useMemo(
    () => Object.fromEntries(NAMED.map((collection) => [collection, labels(study[collection])])) as Computed["label"],
    [study],
  );
}

/** The risk that the project is left with: after its measures, if those change any number. */
export function standingOf(result: Result): Schemas["RiskResult"] | null {
  const risk = result.after_measures ?? result.risk;
  return risk?.risks.length ? risk : null;
}

export function resultQuery(project: number, id: number) {
  const params = { path: { project, id } };
  const read = () => answer(api.GET("/api/v1/projects/{project}/runs/{id}/result/", { params })) as Promise<Result>;
  return projectQuery(project, "result", read, id);
}

function studyQuery(project: number, id: number) {
  const params = { path: { project, id } };
  const read = () => answer(api.GET("/api/v1/projects/{project}/runs/{id}/study/", { params })) as Promise<FrozenStudy>;
  return projectQuery(project, "frozen study", read, id);
}

/**
 * The project's runs without their follow-ups, and the one to show: that of the number, or else the latest result.
 * A result stays on the screen until the next one has been read.
 */
export function useShownRun(number: string | null = null): { runs: Run[]; run: Run | undefined } {
  const runs = useRuns({ follow_up: false });
  const wanted = runs.find((run) => (number ? String(run.number) === number : run.state === "succeeded"));
  return { runs, run: useDeferredValue(wanted) };
}

export function useReport(run: Run, runs: readonly Run[]): Report {
  const project = useProjectId();
  const [{ data: result }, { data: study }] = useSuspenseQueries({
    queries: [resultQuery(project, run.id), studyQuery(project, run.id)],
  });
  const before = runs.find(({ number, state }) => number < run.number && state === "succeeded");
  const label = useLabels(study);
  return useMemo(
    () => ({ run, before, result, study, label, addressOf: (collection, name) => placeOf(project, collection, name) }),
    [project, run, before, result, study, label],
  );
}
