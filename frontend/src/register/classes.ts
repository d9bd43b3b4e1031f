import type { Schemas } from "../api/client";
import { brief, typed } from "../look/numbers";

export type Scale = Schemas["Scale"];

/** The values that a class covers. Classes count from 1. */
export function rangeOf({ bounds }: Scale, rank: number): string {
  const [low, high] = [bounds[rank - 2], bounds[rank - 1]].map((bound) =>
    bound === undefined ? undefined : bound < 1 ? typed(bound) : brief(bound),
  );
  if (low === undefined) return `< ${high}`;
  return high === undefined ? `≥ ${low}` : `${low}–${high}`;
}

export function className({ classes }: Scale, rank: number): string {
  return classes[rank - 1] ?? `Class ${rank}`;
}

export const LIKELIHOOD_UNITS: Record<Schemas["NumberLikelihood"]["unit"], { label: string; short: string }> = {
  probability: { label: "Probability that it happens", short: "probability" },
  count: { label: "Expected events over the works", short: "events" },
  per_metre: { label: "Events per metre", short: "per m" },
  per_year: { label: "Events per year", short: "per year" },
};
