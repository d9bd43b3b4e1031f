/** Classes, likelihoods and amounts as the text of one cell, and back. */
import type { Schemas } from "../../api/client";
import type { Quantity } from "../../api/rows";
import { isLaw, quantityText } from "../../editing/laws";
import { Refused } from "../../grid/columns";
import { folded } from "../../grid/fields";
import { readNumber } from "../../grid/numbers";
import { typed } from "../../look/numbers";
import { className, LIKELIHOOD_UNITS, type Scale } from "../classes";

type Chance = Schemas["NumberLikelihood"];
export type Unit = Chance["unit"];

export function classText(scale: Scale, rank: number): string {
  return `${rank} - ${className(scale, rank)}`;
}

/** Reads `3`, `Serious`, `3 - Serious`, or the start of one name. Any other text gives nothing. */
export function readClass({ classes }: Scale, text: string): number | undefined {
  const [names, wanted] = [classes.map(folded), folded(text)];
  if (/^\d+$/.test(wanted) && names[Number(wanted) - 1]) return Number(wanted);
  if (names.includes(wanted)) return names.indexOf(wanted) + 1;
  const [, rank, name] = /^(\d\d?) ?[-–.:]? ?(.+)$/.exec(wanted) ?? [];
  if (name && names[Number(rank) - 1] === name) return Number(rank);
  const begun = /^\p{L}/u.test(wanted) ? names.filter((each) => each.startsWith(wanted)) : [];
  return begun.length === 1 ? names.indexOf(begun[0] ?? "") + 1 : undefined;
}

function pointsOf(quantity: Quantity | null): number[] | undefined {
  if (!isLaw(quantity) || (quantity.kind !== "pert" && quantity.kind !== "triangular")) return undefined;
  const points = [quantity.minimum, quantity.mode, quantity.maximum];
  return points.every((point) => typeof point === "number") ? points : undefined;
}

/** A cell can hold one number or three points. Formulas and other distributions need the risk's own form. */
export function fitsACell(quantity: Quantity | null): boolean {
  return quantity === null || typeof quantity === "number" || pointsOf(quantity) !== undefined;
}

/** The number, or the most likely of three points. */
export function middleOf(quantity: Quantity | null): number | null {
  return typeof quantity === "number" ? quantity : (pointsOf(quantity)?.[1] ?? null);
}

export function amountText(quantity: Quantity | null): string {
  const points = pointsOf(quantity)?.map(typed).join(" / ");
  if (!points) return quantityText(quantity);
  return isLaw(quantity) && quantity.kind === "triangular" ? `triangular ${points}` : points;
}

/** Reads `2.5M`, or the least, the most likely and the most, as `1M / 2M / 6M`. */
export function readAmount(text: string): Quantity {
  const [, law = "pert", rest = ""] = /^(?:(pert|triangular) )?(.*)$/s.exec(text) ?? [];
  const points = rest.split(/[/;]/).map((part) => readNumber(part.trim()));
  const [minimum = 0, mode, maximum] = points;
  if (points.length === 1) return minimum;
  if (points.length > 3 || mode === undefined || maximum === undefined || mode < minimum || maximum < mode) {
    throw new Refused(`“${text}” is not one number, or three that rise, such as 1M / 2M / 6M.`);
  }
  return minimum === maximum ? mode : { kind: law as "pert" | "triangular", minimum, mode, maximum };
}

export function chanceText({ value, unit }: Chance): string {
  if (unit !== "probability" || typeof value !== "number")
    return `${amountText(value)} ${LIKELIHOOD_UNITS[unit].short}`;
  // The point is moved in the text, so that 0.07 is 7 % and not 7.000000000000001 %.
  const [digits, exponent] = value.toExponential().split("e");
  return `${typed(Number(`${digits}e${Number(exponent) + 2}`))} %`;
}

/** Reads `5 %`, `1/200`, `2 events` or `1e-4 per m`. A bare number is in the `usual` unit. */
export function readChance(text: string, usual: Unit): Chance {
  const named = (Object.keys(LIKELIHOOD_UNITS) as Unit[]).find((unit) => text.endsWith(LIKELIHOOD_UNITS[unit].short));
  const written = (named ? text.slice(0, -LIKELIHOOD_UNITS[named].short.length) : text).trim();
  const unit = named ?? (/[%‰]$/.test(written) && usual !== "per_year" ? "probability" : usual);
  const [above = "", below, more] = written.split("/");
  const value = below === undefined || more ? readAmount(written) : readNumber(above) / readNumber(below);
  const points = pointsOf(value) ?? [Number(value)];
  if (!points.every((point) => point >= 0 && Number.isFinite(point))) {
    throw new Refused(`“${text}” is not a likelihood, which is 0 or more.`);
  }
  if (unit === "probability" && points.some((point) => point > 1)) {
    throw new Refused(`A probability cannot be above 1. Write “${written} %” or “${written} events”.`);
  }
  return { kind: "number", value, unit };
}
