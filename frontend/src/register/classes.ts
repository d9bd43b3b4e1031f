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

export type ConsequenceScale = "cost" | "delay" | "people" | "environment";

export const CONSEQUENCE_SCALES: readonly ConsequenceScale[] = ["cost", "delay", "people", "environment"];

/** What a scale's bounds measure. */
export function measureOf(scale: ConsequenceScale | "likelihood", basis: Schemas["Matrix"]["basis"], currency: string) {
  return {
    likelihood: `expected events ${basis === "per_year" ? "a year" : "during the works"}`,
    cost: `mean loss of one event, ${currency}`,
    delay: "mean delay of one event, days",
    people: "mean deaths of one event, with ten injured as one",
    environment: `mean environmental loss of one event, ${currency}`,
  }[scale];
}
