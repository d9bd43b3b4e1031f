import type { Schemas } from "../api/client";
import type { ConsequenceScale } from "../register/classes";

type Rating = Schemas["Rating"];
type Stage = "before" | "after";

export interface MatrixCell {
  likelihood: number;
  consequence: number;
}

export interface MatrixView {
  stage: Stage;
  /** Shows how each risk came to its cell after measures. */
  arrows: boolean;
  /** Null is each risk's worst scale. */
  scale: ConsequenceScale | null;
  opportunities: boolean;
}

export const PLAIN_VIEW: MatrixView = { stage: "before", arrows: false, scale: null, opportunities: false };

export interface Placed {
  risk: string;
  computed: boolean;
}

export interface Arrow {
  from: MatrixCell;
  to: MatrixCell;
  risks: string[];
}

export type Lack = "assessment" | "likelihood" | "consequence" | "scale" | "basis" | "run";

export interface Arrangement {
  /** By `keyOf` their cell. */
  cells: Map<string, Placed[]>;
  /** One for each pair of cells, the most travelled first. */
  arrows: Arrow[];
  unplaced: Map<Lack, string[]>;
}

export function keyOf({ likelihood, consequence }: MatrixCell): string {
  return `${likelihood}-${consequence}`;
}

/** The place of a cell's level among the levels. */
export function rankAt({ cells, levels }: Schemas["Matrix"], { likelihood, consequence }: MatrixCell): number {
  return levels.findIndex(({ name }) => name === cells[likelihood - 1]?.[consequence - 1]);
}

function push<Key, Entry>(lists: Map<Key, Entry[]>, key: Key, entry: Entry): void {
  const list = lists.get(key);
  if (list) list.push(entry);
  else lists.set(key, [entry]);
}

function cellOf(placement: Schemas["Placement"], scale: MatrixView["scale"]): MatrixCell | null {
  const [{ likelihood }, consequence] = [placement, scale ? placement.classes[scale] : placement.consequence];
  return likelihood && consequence ? { likelihood, consequence } : null;
}

/** The server says so only for the worst scale. A class after measures can stand beside the count from before. */
function isComputed({ before }: Rating, placement: Schemas["Placement"], scale: MatrixView["scale"]): boolean {
  if (!scale) return placement.computed;
  const count = placement.magnitudes?.expected_count ?? null;
  const isJudgedAnew = count === before.magnitudes?.expected_count && placement.likelihood !== before.likelihood;
  const isCounted = placement.computed || (placement.judged.length > 0 && count !== null && !isJudgedAnew);
  return isCounted && !placement.judged.includes(scale);
}

function lackOf({ likelihood, consequence, magnitudes }: Schemas["Placement"], basis: string, waits: boolean): Lack {
  if (likelihood && consequence) return "scale";
  if (!likelihood && typeof magnitudes?.expected_count === "number" && magnitudes.basis !== basis) return "basis";
  if (waits) return "run";
  return likelihood ? "consequence" : consequence ? "likelihood" : "assessment";
}

/** Sorts the risks into the cells that the server gave them. A risk with no second assessment stays where it was. */
export function arrange(
  matrix: Pick<Schemas["Matrix"], "basis">,
  ratings: readonly Rating[],
  { stage, arrows, scale, opportunities }: MatrixView,
  waitsForRun?: (risk: string, stage: MatrixView["stage"]) => boolean,
): Arrangement {
  const [cells, unplaced, moves] = [new Map<string, Placed[]>(), new Map<Lack, string[]>(), new Map<string, Arrow>()];
  for (const rating of ratings) {
    if (rating.opportunity !== opportunities) continue;
    const [{ risk }, placement] = [rating, rating[stage] ?? rating.before];
    const to = cellOf(placement, scale);
    if (!to) {
      push(unplaced, lackOf(placement, matrix.basis, waitsForRun?.(risk, stage) ?? false), risk);
      continue;
    }
    push(cells, keyOf(to), { risk, computed: isComputed(rating, placement, scale) });
    const from = arrows && cellOf(rating.before, scale);
    if (!from || keyOf(from) === keyOf(to)) continue;
    const way = `${keyOf(from)} ${keyOf(to)}`;
    const arrow = moves.get(way) ?? { from, to, risks: [] };
    arrow.risks.push(risk);
    moves.set(way, arrow);
  }
  return { cells, unplaced, arrows: [...moves.values()].sort((a, b) => b.risks.length - a.risks.length) };
}
