import type { Schemas } from "../../api/client";
import { money } from "../../look/numbers";

export type Terms = Schemas["InsuranceRequest"];
export type MoneyKind = NonNullable<Terms["covered"]>[number];

export const MONEY_KINDS: Record<MoneyKind, string> = {
  repair: "Repair",
  technology_change: "Change of technology",
  environmental_loss: "Environmental loss",
  property_loss: "Loss of property",
  intangible_loss: "Intangible loss",
  delay: "Cost of delay",
  people: "People, if priced",
};
export const ALL_KINDS = Object.keys(MONEY_KINDS) as MoneyKind[];

/** Stored terms in two sentences. */
export function termsText(terms: Terms, currency: string): string {
  const nameOf = (kind: string) => MONEY_KINDS[kind as MoneyKind].toLowerCase().replace(", if priced", "");
  const covered = terms.covered ?? ALL_KINDS;
  const amounts = [
    ...Object.entries(terms.sub_limits ?? {}).map(([kind, limit]) => [`sub-limit on ${nameOf(kind)}`, limit]),
    ["deductible", terms.deductible || null],
    ["limit for each loss", terms.limit_each_loss],
    ["aggregate limit", terms.aggregate_limit],
  ].flatMap(([name, amount]) => (typeof amount === "number" ? [`${name} ${money(amount)}`] : []));
  const kinds = covered.length === ALL_KINDS.length ? "every kind of damage" : covered.map(nameOf).join(", ");
  return `Insured: ${kinds || "nothing"}. ${amounts.length > 0 ? `In ${currency}: ${amounts.join(", ")}.` : "No deductible or limit."}`;
}
