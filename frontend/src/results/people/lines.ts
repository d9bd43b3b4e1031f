import type { Point } from "../risk/steps";

/** A criterion line on the curve's basis. */
export interface Line {
  name: string;
  limit: "upper" | "lower";
  constant: number;
  slope: number;
  smallest_n: number;
}

const STEPS = 200;

export function frequencyOn({ constant, slope }: Line, n: number): number {
  return constant / n ** slope;
}

/** The outline of what lies above a lower line and above no upper one, from where both kinds hold. */
export function alarpBand(lines: readonly Line[], most: number): Point[] {
  const [upper = [], lower = []] = (["upper", "lower"] as const).map((kind) =>
    lines.filter(({ limit }) => limit === kind),
  );
  const first = Math.max(...[upper, lower].map((own) => Math.min(...own.map(({ smallest_n }) => smallest_n))));
  if (!(first < most)) return [];
  const deaths = Array.from({ length: STEPS + 1 }, (_, step) => first * (most / first) ** (step / STEPS));
  const lowest = (own: Line[], n: number) =>
    Math.min(...own.filter(({ smallest_n }) => smallest_n <= n).map((line) => frequencyOn(line, n)));
  const top = deaths.map((n): Point => [n, lowest(upper, n)]);
  return [...top, ...top.map(([n, f]): Point => [n, Math.min(f, lowest(lower, n))]).reverse()];
}
