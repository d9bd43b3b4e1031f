import type { ScaleLinear } from "d3-scale";
import { figure } from "../look/numbers";
import { levelColour, type Model } from "./face";

interface Props {
  model: Model;
  left: number;
  right: number;
  y: ScaleLinear<number, number>;
}

/** The levels behind a chart of scores, with their bounds as its axis. */
export function LevelBands({ model, left, right, y }: Props) {
  return model.levels.map(({ name, start }, place) => {
    const top = y(model.levels[place + 1]?.start ?? y.domain()[1] ?? 0);
    return (
      <g key={name}>
        <rect x={left} width={right - left} y={top} height={y(start) - top} fill={levelColour(model, name)} />
        <text x={right - 5} y={top + 13} textAnchor="end">
          {name}
        </text>
        <text x={left - 6} y={y(start)} dy="0.35em" textAnchor="end">
          {figure(start)}
        </text>
      </g>
    );
  });
}
