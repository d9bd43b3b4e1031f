/** A risk's likelihood and consequence, before and after measures. */
import type { Damage } from "../editing/DamageFields";
import { NO_CLASSES, type Risk } from "../register/risks";

export type Stage = "before" | "after";
export type Side = "likelihood" | "consequence";
export type Likelihood = NonNullable<Risk["likelihood"]>;
export type Consequence = NonNullable<Risk["consequence"]>;
export type ScaleName = keyof typeof NO_CLASSES;
export type Assessed = Pick<Risk, Side | `${Side}_after`>;

export const STAGES: Record<Stage, string> = { before: "Before measures", after: "After measures" };
export const SCALES = Object.keys(NO_CLASSES) as ScaleName[];

/** The kinds of damage that give each scale its number. The first stands for the scale where one field must do. */
export const DAMAGE_KINDS: Record<ScaleName, (keyof Damage)[]> = {
  cost: ["repair", "technology_change", "property_loss", "intangible_loss"],
  delay: ["delay_days"],
  people: ["deaths", "injured"],
  environment: ["environmental_loss"],
};

export function fieldOf<S extends Side>(side: S, stage: Stage): S | `${S}_after` {
  return stage === "after" ? `${side}_after` : side;
}

/** The side that holds at a stage: after measures, one that is left out is as before. */
export function holding<S extends Side>(risk: Assessed, side: S, stage: Stage) {
  return risk[fieldOf(side, stage)] ?? risk[side];
}

export function hasAmount(consequence: Consequence | null, scale: ScaleName): boolean {
  return consequence?.kind === "amount" && DAMAGE_KINDS[scale].some((kind) => consequence.damage[kind] !== null);
}

export function classesOf(consequence: Consequence | null): Pick<Consequence, ScaleName> {
  const { cost, delay, people, environment } = consequence ?? NO_CLASSES;
  return { cost, delay, people, environment };
}

/** Its classes alone, or nothing if it has none. */
export function asClasses(consequence: Consequence | null): Consequence | null {
  return SCALES.some((scale) => consequence?.[scale]) ? { kind: "class", ...classesOf(consequence) } : null;
}

/** Amounts that are all empty would put the risk into the totals with a loss of 0. */
export function withoutEmptyAmounts<Changes extends Partial<Assessed>>(changes: Changes): Changes {
  const tidy = { ...changes };
  for (const field of ["consequence", "consequence_after"] as const) {
    const given = changes[field];
    if (given?.kind === "amount" && Object.values(given.damage).every((amount) => amount === null)) {
      tidy[field] = asClasses(given);
    }
  }
  return tidy;
}

/** The gates and events that give the risk a likelihood, at either stage. */
export function topsOf({ likelihood, likelihood_after }: Assessed): string[] {
  return [...new Set([likelihood, likelihood_after].flatMap((side) => (side?.kind === "fault_tree" ? side.top : [])))];
}

export function eventTreesOf({ consequence, consequence_after }: Assessed): string[] {
  const names = [consequence, consequence_after].flatMap((side) =>
    side?.kind === "event_tree" ? side.event_tree : [],
  );
  return [...new Set(names)];
}
