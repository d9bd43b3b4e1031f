/** Where each of a risk's classes comes from. */
import type { Schemas } from "../api/client";
import type { Rating } from "../register/ratings";
import { ROUNDING } from "../results/units";
import { type Assessed, hasAmount, holding, SCALES, type ScaleName, type Stage } from "./sides";

export type Placement = Schemas["Placement"];

export interface Standing {
  rank: number | null;
  /** The number that places it. */
  figure: number | null;
  origin: "judged" | "computed" | "awaited" | null;
  /** After measures, it is taken over from before. */
  inherited: boolean;
}

export function placementAt(rating: Rating | undefined, stage: Stage): Placement | undefined {
  return rating?.[stage] ?? rating?.before;
}

export function likelihoodStanding(risk: Assessed, stage: Stage, placement: Placement | undefined): Standing {
  const given = holding(risk, "likelihood", stage);
  const inherited = stage === "after" && given !== null && !risk.likelihood_after;
  if (given?.kind === "class") return { rank: given.value, figure: null, origin: "judged", inherited };
  const figure = (given ? placement?.magnitudes?.expected_count : null) ?? null;
  if (figure !== null) return { rank: placement?.likelihood ?? null, figure, origin: "computed", inherited };
  return { rank: null, figure, origin: given?.kind === "fault_tree" ? "awaited" : null, inherited };
}

export function scaleStanding(
  risk: Assessed,
  stage: Stage,
  scale: ScaleName,
  placement: Placement | undefined,
  before: Placement | undefined,
): Standing {
  const [given, numbers] = [holding(risk, "consequence", stage), placement?.magnitudes];
  const own = stage === "after" ? risk.consequence_after : risk.consequence;
  const rank = placement?.classes[scale] ?? null;
  if (rank !== null && !placement?.judged.includes(scale)) {
    // What was left alone can still move: a cost holds every kind of loss, and a new likelihood weights the sections anew.
    const [figure, earlier] = [numbers?.[scale] ?? null, before?.magnitudes?.[scale] ?? null];
    const isSame = figure !== null && earlier !== null && Math.abs(figure - earlier) <= ROUNDING * Math.abs(earlier);
    const isOwn = own?.kind === "event_tree" || hasAmount(own, scale);
    return { rank, figure, origin: "computed", inherited: stage === "after" && !isOwn && isSame };
  }
  const judged = own?.[scale] ?? risk.consequence?.[scale];
  if (judged) return { rank: judged, figure: null, origin: "judged", inherited: !own?.[scale] };
  const awaited = given?.kind === "event_tree" && SCALES.every((each) => (numbers?.[each] ?? null) === null);
  return { rank: null, figure: null, origin: awaited ? "awaited" : null, inherited: false };
}
