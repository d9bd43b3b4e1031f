import type { Schemas } from "../../api/client";

type Trend = Schemas["LevelTrend"];

/**
 * Each level that the points have, the highest first. One name can outlast a change of the matrix: it then has its
 * latest colour and place.
 */
export function levelsOf({ matrices, points }: Trend): Schemas["Level"][] {
  const found = new Map<string, Schemas["Level"] & { height: number }>();
  for (const index of new Set(points.map(({ matrix }) => matrix))) {
    const levels = matrices[index]?.levels ?? [];
    for (const [rank, level] of levels.entries())
      found.set(level.name, { ...level, height: rank / (levels.length - 1) });
  }
  return [...found.values()].sort((a, b) => b.height - a.height).map(({ name, colour }) => ({ name, colour }));
}

/** When the matrix was changed, for each point that has another than the one before. */
export function matrixChanges({ matrices, points }: Trend): Map<Schemas["TrendPoint"], string> {
  const changed = points.filter(({ matrix }, index) => index > 0 && matrix !== points[index - 1]?.matrix);
  return new Map(changed.map((point) => [point, matrices[point.matrix]?.since ?? point.at]));
}
