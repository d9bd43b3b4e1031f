import type { Schemas } from "../api/client";
import { figure } from "../look/numbers";
import { TREE_DIGITS } from "../results/Bounded";

export type Objective = Schemas["Objective"];

export const TOTALS = {
  expected_loss: "Expected loss",
  expected_fatalities: "Expected fatalities",
  expected_delay_days: "Expected delay, days",
};

export function objectiveTitle(
  { objective: { of, tree, sequence }, basis }: Schemas["MeasuresResult"],
  currency: string,
): string {
  if (of === "top") return `Value of ${tree}`;
  if (of === "sequence") return `Probability of ${sequence}`;
  return `${TOTALS[of]}${of === "expected_loss" ? `, ${currency}` : ""}${basis === "per_year" ? " a year" : ""}`;
}

export function objectiveFigure({ tree }: Objective, value: number): string {
  return figure(value, tree ? TREE_DIGITS : 3);
}
