import type { Schemas } from "../../api/client";
import { isTaken } from "../../measures/statuses";
import type { Stage } from "../../risk/sides";
import type { Computed, Result } from "../report";

type Risk = Schemas["RiskResult"];
export type Row = Schemas["RowResult"];

/** The part of a run's risk that is on show: under one weighting, at one stage, all the register's rows or just one. */
export interface Scope {
  report: Computed;
  stage: Stage;
  /** Only what is still to be excavated. */
  ahead: boolean;
  risk: Risk;
  totals: Risk | Row;
  rows: Row[];
}

/** After measures, and ahead of the face, there is only the study's own weighting. */
export function weighted(result: Result, weighting: string | null, stage: Stage, ahead = false): Risk | null {
  if (ahead) return (stage === "after" ? result.ahead?.after_measures : result.ahead?.risk) ?? null;
  if (stage === "after") return result.after_measures;
  return result.other_weighting?.weighting === weighting ? result.other_weighting : result.risk;
}

/** Null if no risk has numbers. */
export function scopeOf(
  report: Computed,
  weighting: string | null = null,
  name: string | null = null,
  asked: string | null = null,
  part: string | null = null,
): Scope | null {
  const { result } = report;
  const stage =
    result.after_measures?.risks.length && (asked === "after" || !result.risk?.risks.length) ? "after" : "before";
  const ahead = part === "ahead" && Boolean(result.ahead);
  const risk = weighted(result, weighting, stage, ahead);
  if (!risk?.risks.length) return null;
  const row = risk.risks.find((each) => each.name === name);
  return { report, stage, ahead, risk, totals: row ?? risk, rows: row ? [row] : risk.risks };
}

/** The figures of another result or stage for the same rows as a scope's. */
export function alike({ totals }: Scope, other: Risk | null | undefined): Scope["totals"] | undefined {
  return ("name" in totals ? other?.risks.find(({ name }) => name === totals.name) : other) ?? undefined;
}

/** The risks that had numbers of their own after measures, or an input that a taken measure changed. */
export function reassessedIn({ study, result }: Computed): Set<string> {
  const rows = study.risks?.filter((row) =>
    [row.likelihood_after, row.consequence_after].some((side) => side && side.kind !== "class"),
  );
  const taken = new Set(study.measures?.filter(isTaken).map(({ name }) => name));
  const changed = result.after_measures?.risks.filter(({ measures }) => measures.some((name) => taken.has(name)));
  return new Set([...(rows ?? []), ...(changed ?? [])].map(({ name }) => name));
}

export const hasBranches = (row: Row) => row.branches.length > 0;
export const hasOutcomes = (row: Row) => row.outcomes.some(({ path }) => path.length > 0);

/** A frozen study holds chainages as numbers, though the type of a written one allows text. */
export function placed<Stretch extends { start: number | string; end: number | string }>(stretches: Stretch[] = []) {
  return stretches.map((stretch) => ({ ...stretch, start: Number(stretch.start), end: Number(stretch.end) }));
}
