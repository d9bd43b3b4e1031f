import { useElementSize } from "@mantine/hooks";
import { scaleLinear } from "d3-scale";
import type { MouseEvent } from "react";
import { figure } from "../look/numbers";
import { INK } from "../look/theme";
import { type Model, type Result, scoreText } from "./face";
import { LevelBands } from "./LevelBands";
import "./face.css";

interface Props {
  model: Model;
  result: Result;
  /** Without the steps. */
  compact?: boolean;
  onHour?: (hour: number) => void;
}

const [LEFT, RIGHT, TOP, LANE, AXIS] = [34, 10, 18, 17, 34];

/** The risk curve over the steps of the cycle, with the levels behind it. */
export function CycleChart({ model, result, compact, onHour }: Props) {
  const { ref, width } = useElementSize();
  const [{ levels }, { outline, at_hour: at }] = [model, result];
  const [steps, bottom] = compact ? [[], 150] : [model.steps, 230];
  const x = scaleLinear([0, outline.at(-1)?.[0] ?? 1], [LEFT, width - RIGHT]);
  const y = scaleLinear([0, 1.15 * Math.max(result.peak, levels.at(-1)?.start ?? 0)], [bottom, TOP]);
  const end = bottom + (steps.length > 0 ? 8 + steps.length * LANE : 0);
  const pick = (event: MouseEvent) =>
    onHour?.(Math.round(x.clamp(true).invert(event.clientX - event.currentTarget.getBoundingClientRect().left)));
  const onLeft = (hour: number) => x(hour) > width * 0.6;
  return (
    <div ref={ref} style={{ height: end + AXIS }}>
      {width > 0 && (
        // biome-ignore lint/a11y/useKeyWithClickEvents: the slider beside it chooses the hour by keyboard
        <svg
          className="cycle-chart"
          role="img"
          aria-label={`The score through the cycle. It peaks at ${scoreText(result.peak)} at hour ${figure(result.peak_hour)}.`}
          width={width}
          height={end + AXIS}
          cursor={onHour && "crosshair"}
          onClick={pick}
        >
          <LevelBands model={model} left={LEFT} right={width - RIGHT} y={y} />
          <text y={11}>Score</text>
          {x.ticks(width / 70).map((tick) => (
            <g key={tick} transform={`translate(${x(tick)} 0)`}>
              <line y1={bottom} y2={end + 4} stroke={INK.grid} />
              <text y={end + 16} textAnchor="middle">
                {tick}
              </text>
            </g>
          ))}
          <text x={width / 2} y={end + AXIS - 3} textAnchor="middle">
            Hour of the cycle
          </text>
          {steps.map(({ name, start, end: last }, place) => (
            <g key={name} transform={`translate(0 ${bottom + 8 + place * LANE})`}>
              <rect
                x={x(start)}
                width={Math.max(x(last) - x(start), 1)}
                height={LANE - 4}
                rx={2}
                fill={start < at.hour && at.hour <= last ? INK.accent : INK.pale}
              />
              <text x={onLeft(last) ? x(start) - 5 : x(last) + 5} y={10.5} textAnchor={onLeft(last) ? "end" : "start"}>
                {name}
              </text>
            </g>
          ))}
          <polyline
            points={outline.map(([hour, score]) => `${x(hour)},${y(score)}`).join(" ")}
            fill="none"
            stroke={INK.text}
            strokeWidth={2}
            strokeLinejoin="round"
          />
          <line x1={x(at.hour)} x2={x(at.hour)} y1={TOP} y2={end} stroke={INK.accent} strokeDasharray="3 3" />
          <circle cx={x(at.hour)} cy={y(at.score)} r={4.5} fill={INK.accent} stroke="white" />
        </svg>
      )}
    </div>
  );
}
