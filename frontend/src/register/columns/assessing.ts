/** What typing into a cell does to a risk's likelihood and consequence. A class never takes the place of a number. */
import type { Schemas } from "../../api/client";
import type { Quantity } from "../../api/rows";
import { type Damage, NO_DAMAGE } from "../../editing/DamageFields";
import { type Editor, Refused } from "../../grid/columns";
import {
  asClasses,
  type Consequence,
  classesOf,
  DAMAGE_KINDS,
  fieldOf,
  hasAmount,
  holding,
  type ScaleName,
  type Stage,
  withoutEmptyAmounts,
} from "../../risk/sides";
import { LIKELIHOOD_UNITS, rangeOf, type Scale } from "../classes";
import type { Risk } from "../risks";
import {
  amountText,
  chanceText,
  classText,
  fitsACell,
  middleOf,
  readAmount,
  readChance,
  readClass,
  type Unit,
} from "./quantities";

type Matrix = Schemas["Matrix"];

const IN_THE_FORM = "Press Space to open the risk.";
/** Less than this in a column of classes is more likely a mistyped class than money. */
const LEAST_MONEY = 100;
const NEVER_NEGATIVE: (keyof Damage)[] = ["injured", "deaths", "delay_cost_per_day"];
const NUMBER_HINTS: Record<ScaleName, string> = {
  cost: ", or an amount such as 250k",
  delay: ", or days such as 30 d",
  people: "",
  environment: ", or an amount such as 250k",
};

function classChoices(scale: Scale) {
  return () => scale.classes.map((_, at) => ({ text: classText(scale, at + 1), note: rangeOf(scale, at + 1) }));
}

function classMeaning(scale: Scale, rank: number): string {
  return `Class ${classText(scale, rank)} (${rangeOf(scale, rank)}). ${scale.descriptions[rank - 1] ?? ""}`;
}

function wanted({ classes }: Scale, other: string): string {
  return `a class from 1 to ${classes.length} or its name${other}`;
}

function unitFor(risk: Risk, stage: Stage, { basis }: Matrix): Unit {
  const side = holding(risk, "likelihood", stage);
  return side?.kind === "number" ? side.unit : basis === "per_year" ? "per_year" : "probability";
}

export function chanceEditor(matrix: Matrix, stage: Stage): Editor<Risk> {
  const field = fieldOf("likelihood", stage);
  const read = (text: string, risk: Risk) => readChance(text, unitFor(risk, stage, matrix));
  return {
    kind: "number",
    write: (text, risk) =>
      text ? { [field]: read(text, risk) } : risk[field]?.kind === "class" ? {} : { [field]: null },
    explain(text, risk) {
      if (!text) return "Such as 5 %, 1/200, 2 events, 1e-4 per m or 0.1 per year.";
      const chance = read(text, risk);
      return `${LIKELIHOOD_UNITS[chance.unit].label}: ${chanceText(chance)}`;
    },
    locked({ [field]: side }) {
      if (side?.kind === "fault_tree") return `It comes from a fault tree. ${IN_THE_FORM}`;
      if (side?.kind === "number" && !fitsACell(side.value)) return `It is a formula or a distribution. ${IN_THE_FORM}`;
      return undefined;
    },
  };
}

export function likelihoodEditor(matrix: Matrix, stage: Stage): Editor<Risk> {
  const [field, scale, number] = [fieldOf("likelihood", stage), matrix.likelihood, chanceEditor(matrix, stage)];
  const takes = wanted(scale, ", or a number such as 5 %");
  function requireNumber(text: string): string {
    if (/^(\d+|\D+)$/.test(text)) throw new Refused(`“${text}” is not ${takes}.`);
    return text;
  }
  return {
    ...number,
    choices: classChoices(scale),
    write(text, risk) {
      if (!text) return { [field]: null };
      const [rank, side] = [readClass(scale, text), risk[field]];
      if (!rank) return number.write(requireNumber(text), risk);
      if (side?.kind === "number") {
        throw new Refused(`Its class follows from ${chanceText(side)}. Type another number, or clear the cell first.`);
      }
      return { [field]: { kind: "class", value: rank } };
    },
    explain(text, risk) {
      const rank = readClass(scale, text);
      if (rank) return classMeaning(scale, rank);
      return /^[\d.,]/.test(text) ? (number.explain?.(requireNumber(text), risk) ?? "") : `Type ${takes}.`;
    },
  };
}

export function amountOf(risk: Risk, stage: Stage, kind: keyof Damage): Quantity | null {
  const side = risk[fieldOf("consequence", stage)];
  return side?.kind === "amount" ? side.damage[kind] : null;
}

function withAmounts(side: Consequence | null, amounts: Partial<Damage>): Consequence | null {
  const damage = { ...(side?.kind === "amount" ? side.damage : NO_DAMAGE), ...amounts };
  const consequence: Consequence = { kind: "amount", ...classesOf(side), damage };
  return withoutEmptyAmounts<{ consequence: Consequence | null }>({ consequence }).consequence;
}

function lockOf(risk: Risk, stage: Stage, kinds: readonly (keyof Damage)[]): string | undefined {
  if (risk[fieldOf("consequence", stage)]?.kind === "event_tree") return `It comes from an event tree. ${IN_THE_FORM}`;
  const fits = kinds.every((kind) => fitsACell(amountOf(risk, stage, kind)));
  return fits ? undefined : `It is a formula or a distribution. ${IN_THE_FORM}`;
}

function amountMeaning(amount: Quantity): string {
  const gain = (middleOf(amount) ?? 0) < 0 ? ", a gain" : "";
  return `${typeof amount === "number" ? "" : "Least, most likely and most: "}${amountText(amount)}${gain}`;
}

export function amountEditor(stage: Stage, kind: keyof Damage): Editor<Risk> {
  const field = fieldOf("consequence", stage);
  function read(text: string): Quantity {
    if (NEVER_NEGATIVE.includes(kind) && /^\D*[-−]/.test(text)) throw new Refused("It cannot be negative.");
    return readAmount(text);
  }
  return {
    kind: "number",
    write: (text, risk) => ({ [field]: withAmounts(risk[field], { [kind]: text ? read(text) : null }) }),
    explain: (text) => (text ? amountMeaning(read(text)) : "One number, or three points such as 1M / 2M / 6M."),
    locked: (risk) => lockOf(risk, stage, [kind]),
  };
}

export function consequenceEditor(matrix: Matrix, stage: Stage, name: ScaleName): Editor<Risk> {
  const [field, scale, kinds] = [fieldOf("consequence", stage), matrix[name], DAMAGE_KINDS[name]];
  const [first = "repair", ...others] = kinds;
  const takes = wanted(scale, NUMBER_HINTS[name]);

  /** Only what cannot be taken for a class is an amount here. */
  function readMarked(text: string): Quantity {
    const days = /^(.*\d) ?(?:d|days?)$/.exec(text)?.[1];
    if (name === "delay" && days) return readAmount(days);
    const money = (name === "cost" || name === "environment") && /\d/.test(text) ? readAmount(text) : 0;
    if (Math.abs(middleOf(money) ?? 0) < LEAST_MONEY) throw new Refused(`“${text}” is not ${takes}.`);
    return money;
  }
  function judged(side: Consequence | null, rank: number | null): Consequence | null {
    const changed = { ...(side ?? { kind: "class", ...classesOf(null) }), [name]: rank } as Consequence;
    return changed.kind === "class" ? asClasses(changed) : changed;
  }
  return {
    kind: "number",
    choices: classChoices(scale),
    write(text, risk) {
      const [side, rank] = [risk[field], readClass(scale, text)];
      if (rank && hasAmount(side, name)) {
        throw new Refused("Its class follows from its amount. Type another amount, or clear the cell first.");
      }
      if (rank) return { [field]: judged(side, rank) };
      if (text) return { [field]: withAmounts(side, { [first]: readMarked(text) }) };
      return { [field]: withAmounts(judged(side, null), { [first]: null }) };
    },
    explain(text) {
      const rank = readClass(scale, text);
      if (rank) return classMeaning(scale, rank);
      return /^[\d.,−-]/.test(text) ? amountMeaning(readMarked(text)) : `Type ${takes}.`;
    },
    locked(risk) {
      const isSplit = others.some((kind) => amountOf(risk, stage, kind) !== null);
      return isSplit ? `It follows from amounts of other kinds. ${IN_THE_FORM}` : lockOf(risk, stage, kinds);
    },
  };
}

/** The number that a column of classes shows in place of the class, if it would be read back there. */
export function typedLikelihood(risk: Risk, stage: Stage): string | undefined {
  const side = risk[fieldOf("likelihood", stage)];
  return side?.kind === "number" && fitsACell(side.value) ? chanceText(side) : undefined;
}

export function typedConsequence(risk: Risk, stage: Stage, name: ScaleName): string | undefined {
  const [amount = null, ...others] = DAMAGE_KINDS[name].map((kind) => amountOf(risk, stage, kind));
  const middle = middleOf(amount);
  if (middle === null || name === "people" || others.some((other) => other !== null)) return undefined;
  if (name === "delay") return `${amountText(amount)} d`;
  return Math.abs(middle) < LEAST_MONEY ? undefined : amountText(amount);
}
