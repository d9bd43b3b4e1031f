import type { Schemas } from "../../api/client";
import type { ChartOption } from "../../look/Chart";
import { moment } from "../../look/numbers";
import { INK } from "../../look/theme";
import { levelsOf, matrixChanges } from "./series";

const UNPLACED = { name: "Not placed", colour: "#eef1f4" };
const TIMES = { year: "{yyyy}", month: "{MMM} {yyyy}", day: "{d} {MMM}", millisecond: "" };

/** Stacked steps with the highest level at the bottom, where it can be read against the axis. */
export function trendOption(trend: Schemas["LevelTrend"], stage: "before" | "after"): ChartOption {
  const last = trend.points.slice(-1).map((point) => ({ ...point, at: trend.until }));
  const points = [...trend.points, ...last];
  const bands = [
    ...levelsOf(trend).map((level) => ({ ...level, counts: points.map((at) => at[stage].levels[level.name] ?? 0) })),
    { ...UNPLACED, counts: points.map((at) => at[stage].unplaced) },
  ].filter(({ counts }) => counts.some(Boolean));
  const changes = [...matrixChanges(trend).keys()];
  const describe = (index: number) => [
    moment(points[index]?.at ?? trend.until),
    ...bands.toReversed().flatMap(({ name, counts }) => (counts[index] ? `${name}: ${counts[index]}` : [])),
  ];
  return {
    grid: { top: 28, right: 170 },
    tooltip: { trigger: "axis", formatter: (found) => describe([found].flat()[0]?.dataIndex ?? 0).join("\n") },
    xAxis: {
      type: "time",
      name: "Time",
      nameLocation: "middle",
      nameGap: 28,
      nameTextStyle: { color: INK.faint },
      axisLabel: { color: INK.faint, hideOverlap: true, formatter: TIMES },
      axisLine: { lineStyle: { color: INK.line } },
    },
    yAxis: [
      { type: "value", name: "Live risks", nameGap: 48, minInterval: 1 },
      { type: "value", show: false, min: 0, max: 1 },
    ],
    series: [
      ...bands.map(({ name, colour, counts }) => ({
        type: "line" as const,
        name,
        data: points.map(({ at }, index) => [at, counts[index] ?? 0]),
        stack: "levels",
        step: "end" as const,
        symbol: "none",
        lineStyle: { color: INK.faint, width: 1 },
        areaStyle: { color: colour, opacity: 1 },
        emphasis: { disabled: true },
        labelLayout: { moveOverlap: "shiftY" as const },
        endLabel: {
          show: Boolean(counts.at(-1)),
          formatter: () => `${counts.at(-1)} ${name}`,
          color: INK.text,
          verticalAlign: "top" as const,
          width: 160,
          overflow: "truncate" as const,
        },
      })),
      ...changes.map(({ at }) => ({
        type: "line" as const,
        yAxisIndex: 1,
        data: [
          { value: [at, 0], symbolSize: 0 },
          { value: [at, 1], symbolSize: 6, label: { show: true, formatter: "Matrix changed", color: INK.text } },
        ],
        symbol: "triangle",
        color: INK.text,
        lineStyle: { type: "dashed" as const, width: 1 },
        labelLayout: { hideOverlap: true },
        tooltip: { show: false },
        silent: true,
      })),
    ],
  };
}
