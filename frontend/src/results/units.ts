import type { Schemas } from "../api/client";

type Top = Pick<Schemas["FaultTreeResult"], "unit">;

/** Below this part of a figure, a difference is only rounding. */
export const ROUNDING = 1e-12;

export const WEIGHTINGS = { count: "Expected count", at_least_one: "P(at least one)" };

export function basisOf({ basis }: { basis: string }): string {
  return basis === "per_year" ? "a year" : "over the works";
}

export function lossUnit({ currency, basis }: { currency: string; basis: string }): string {
  return basis === "per_year" ? `${currency} a year` : currency;
}

/** What a top's figure is, as the heading of a column or an axis. */
export function measureOf({ unit }: Top): string {
  return unit ? `Intensity, ${unit.replace("_", " ")}` : "Probability";
}
