import type { Schemas } from "../../api/client";
import type { Report, Result } from "../report";

type Risk = Schemas["RiskResult"];
export type Row = Schemas["RowResult"];

/** The part of a run's risk that is on show: under one weighting, all the register's rows or just one. */
export interface Scope {
  report: Report;
  risk: Risk;
  totals: Risk | Row;
  rows: Row[];
}

export function weighted(result: Result, weighting: string | null): Risk | null {
  return result.other_weighting?.weighting === weighting ? result.other_weighting : result.risk;
}

/** Null if no risk has numbers. */
export function scopeOf(report: Report, weighting: string | null = null, name: string | null = null): Scope | null {
  const risk = weighted(report.result, weighting);
  if (!risk?.risks.length) return null;
  const row = risk.risks.find((each) => each.name === name);
  return { report, risk, totals: row ?? risk, rows: row ? [row] : risk.risks };
}

export const hasBranches = (row: Row) => row.branches.length > 0;
export const hasOutcomes = (row: Row) => row.outcomes.some(({ path }) => path.length > 0);

/** A frozen study holds chainages as numbers, though the type of a written one allows text. */
export function placed<Stretch extends { start: number | string; end: number | string }>(stretches: Stretch[] = []) {
  return stretches.map((stretch) => ({ ...stretch, start: Number(stretch.start), end: Number(stretch.end) }));
}
