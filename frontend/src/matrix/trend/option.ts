import type { Schemas } from "../../api/client";
import type { ChartOption } from "../../look/Chart";
import { figure, moment } from "../../look/numbers";
import { INK } from "../../look/theme";
import { labelHeights } from "./labels";
import { levelsOf, matrixChanges } from "./series";

const UNPLACED = { name: "Not placed", colour: "#eef1f4" };
/** The least width of the last step, as a share of the others, so that a change of just now can be seen. */
const LAST_STEP = 0.05;
const TIMES = { year: "{yyyy}", month: "{MMM} {yyyy}", day: "{d} {MMM}", millisecond: "" };

/** Stacked steps with the highest level at the bottom, where it can be read against the axis. */
export function trendOption(trend: Schemas["LevelTrend"], stage: "before" | "after"): ChartOption {
  const steps = trend.points.map((point) => ({ ...point, x: Date.parse(point.at) }));
  const [first, latest] = [steps[0]?.x ?? 0, steps.at(-1)?.x ?? 0];
  const end = Math.max(Date.parse(trend.until), latest + (latest - first) * LAST_STEP, first + 5_000);
  const points = [...steps, ...steps.slice(-1).map((point) => ({ ...point, at: trend.until, x: end }))];
  const bands = [
    ...levelsOf(trend).map((level) => ({ ...level, counts: points.map((at) => at[stage].levels[level.name] ?? 0) })),
    { ...UNPLACED, counts: points.map((at) => at[stage].unplaced) },
  ].filter(({ counts }) => counts.some(Boolean));
  const peak = Math.max(
    1,
    ...points.map((_, index) => bands.reduce((sum, { counts }) => sum + (counts[index] ?? 0), 0)),
  );
  const present = bands.flatMap(({ name, counts }) => {
    const count = counts.at(-1);
    return count ? { text: `${name}: ${figure(count)}`, share: count / peak } : [];
  });
  const heights = labelHeights(present.map(({ share }) => share));
  const changes = [...matrixChanges(trend).values()].map(Date.parse);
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
      { type: "value", name: "Live risks", nameGap: 48, minInterval: 1, max: peak },
      { type: "value", show: false, min: 0, max: 1 },
    ],
    series: [
      ...bands.map(({ name, colour, counts }) => ({
        type: "line" as const,
        name,
        data: points.map(({ x }, index) => ({
          value: [x, counts[index] ?? 0],
          // A level that is empty now is named in its last step, since its colour alone would not tell.
          label: { show: !counts.at(-1) && index === counts.findLastIndex(Boolean) },
        })),
        label: { formatter: () => name, position: [4, 4], color: INK.text },
        stack: "levels",
        step: "end" as const,
        symbolSize: 0,
        showAllSymbol: true,
        lineStyle: { color: INK.faint, width: 1 },
        areaStyle: { color: colour, opacity: 1 },
        emphasis: { disabled: true },
      })),
      {
        type: "line" as const,
        yAxisIndex: 1,
        data: present.map(({ text }, index) => ({
          value: [end, heights[index] ?? 0],
          label: { formatter: () => text },
        })),
        label: { show: true, position: "right", color: INK.text, width: 160, overflow: "truncate" as const },
        symbolSize: 0,
        showAllSymbol: true,
        lineStyle: { width: 0 },
        tooltip: { show: false },
        silent: true,
      },
      ...changes.map((at) => ({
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
