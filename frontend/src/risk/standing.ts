/** Where each of a risk's classes comes from. */
import type { Schemas } from "../api/client";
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
): Standing {
  const [given, numbers] = [holding(risk, "consequence", stage), placement?.magnitudes];
  const own = stage === "after" ? risk.consequence_after : risk.consequence;
  const rank = placement?.classes[scale] ?? null;
  if (rank !== null && !placement?.judged.includes(scale)) {
    // The cost of one event holds every kind of loss, so any new amount may have moved it.
    const isOwn = own?.kind === "event_tree" || hasAmount(own, scale) || (scale === "cost" && own?.kind === "amount");
    return { rank, figure: numbers?.[scale] ?? null, origin: "computed", inherited: stage === "after" && !isOwn };
  }
  const judged = own?.[scale] ?? risk.consequence?.[scale];
  if (judged) return { rank: judged, figure: null, origin: "judged", inherited: !own?.[scale] };
  const awaited = given?.kind === "event_tree" && SCALES.every((each) => (numbers?.[each] ?? null) === null);
  return { rank: null, figure: null, origin: awaited ? "awaited" : null, inherited: false };
}
