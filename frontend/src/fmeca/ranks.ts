/** The project's rank tables in words. */
import type { Schemas } from "../api/client";
import { figure } from "../look/numbers";

export type RankTables = Schemas["Project"]["rank_tables"];
export type RankField = keyof RankTables;
export type Category = Schemas["CriticalityCell"]["category"];

export const RANK_TITLES: Record<RankField, string> = {
  severity: "Severity",
  occurrence: "Occurrence",
  detection: "Detection",
};
export const RANK_FIELDS = Object.keys(RANK_TITLES) as RankField[];
export const RANKS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
/** In the order of the severity table's bands. */
export const CATEGORIES: readonly Category[] = ["IV", "III", "II", "I"];

export interface RankWords {
  rank: number;
  name: string;
  meaning: string;
}

export function rankWords(tables: RankTables, field: RankField): RankWords[] {
  const { bands } = tables[field];
  return RANKS.map((rank) => {
    const place = bands.findLastIndex(({ lowest }) => lowest <= rank);
    const { name = "", meaning = "" } = bands[place] ?? {};
    if (field === "severity") return { rank, name: `${name} (${CATEGORIES[place]})`, meaning };
    if (field === "detection") return { rank, name, meaning };
    return { rank, name, meaning: `${frequencies(tables, rank)} a year. ${meaning}`.trim() };
  });
}

export function frequencies({ occurrence: { bounds } }: RankTables, rank: number): string {
  const [low, high] = [bounds[rank - 2], bounds[rank - 1]];
  if (low === undefined) return `Under ${figure(high ?? 0)}`;
  return high === undefined ? `From ${figure(low)}` : `${figure(low)} to ${figure(high)}`;
}

/** The ranks of a band, such as `7–9`. */
export function spanOf(bands: readonly { lowest: number }[], place: number): string {
  const [lowest, next] = [bands[place]?.lowest, bands[place + 1]?.lowest ?? RANKS.length + 1];
  return lowest === next - 1 ? String(lowest) : `${lowest}–${next - 1}`;
}
