import { between, money } from "../look/numbers";
import type { Run } from "./runs";

/** A run's expected loss in one line. */
export function lossText({ expected_loss, bounds, currency, basis }: NonNullable<Run["summary"]>): string {
  const amount = bounds ? between(bounds) : money(expected_loss);
  return `${amount} ${currency}${basis === "per_year" ? " a year" : ""}${bounds ? " (not exact)" : ""}`;
}
