import { type ComponentProps, useMemo } from "react";
import type { Schemas } from "../../api/client";
import { Chart, type ChartOption } from "../../look/Chart";
import { Legend, patch, stroke } from "../../look/Legend";
import { atMost, figure } from "../../look/numbers";
import { INK } from "../../look/theme";
import { decades, fnSteps, type Point } from "../risk/steps";
import { alarpBand, frequencyOn, type Line } from "./lines";

export interface Curve {
  name: string;
  corners: Point[];
  colour: string;
  exact: boolean;
}

interface Props {
  /** The first is the one that the chart is about. */
  curves: Curve[];
  lines?: Schemas["LineVerdict"][];
  bands?: Schemas["RiskResult"]["fn_bands"];
  basis: string;
  height?: number;
}

type Series = Extract<NonNullable<ChartOption["series"]>, unknown[]>[number];

/** A curve with more corners is read from its tooltips. */
const MOST_LABELLED = 6;
const ALARP = "#fbf3dc";
const LIMITS = { upper: "#b8453c", lower: "#3d8b5f" };

function area(outline: Point[], fill: string, opacity: number): Series {
  return {
    type: "custom",
    data: [outline[0]],
    clip: true,
    silent: true,
    z: 0,
    renderItem: (_, { coord }) => ({
      type: "polygon",
      shape: { points: outline.map((point) => coord(point)) },
      style: { fill, opacity },
    }),
  };
}

function curveSeries({ name, corners, colour, exact }: Curve, floor: number, basis: string, alone: boolean): Series[] {
  const written = exact ? figure : atMost;
  const told = ([n, f]: Point) => `${alone ? "" : `${name}\n`}${n} or more deaths: ${written(f)} ${basis}`;
  return [
    {
      type: "line",
      data: fnSteps(corners, floor),
      symbol: "none",
      silent: true,
      color: colour,
      lineStyle: { type: exact ? "solid" : "dashed" },
    },
    {
      type: "scatter",
      data: corners,
      itemStyle: { color: colour, opacity: 1 },
      symbolSize: corners.length > 40 ? 3 : 8,
      label: {
        show: alone && corners.length <= MOST_LABELLED,
        position: "right",
        color: INK.text,
        formatter: ({ value }) => written((value as Point)[1]),
      },
      tooltip: { formatter: ({ value }) => told(value as Point) },
    },
  ];
}

function optionOf(curves: Curve[], lines: Line[], bands: Props["bands"], basis: string): ChartOption {
  const points = [...curves.flatMap(({ corners }) => corners), ...Object.values(bands ?? {}).flat()].filter(
    ([, f]) => f > 0,
  );
  const frequencies = [...points.map(([, f]) => f), ...lines.map((line) => frequencyOn(line, line.smallest_n))];
  const range = decades(Math.min(...frequencies), Math.max(...frequencies));
  const most = decades(1, Math.max(...points.map(([n]) => n))).max;
  const outline = (level: string) =>
    fnSteps(bands?.[level] ?? [], range.min).map(([n, f]): Point => [n, Math.max(f, range.min)]);
  const [alarp, spread] = [alarpBand(lines, most), [...outline("95"), ...outline("5").reverse()]];
  const axis = {
    type: "log",
    z: 1,
    minorSplitLine: { show: true },
    minorTick: { show: true, splitNumber: 9 },
    axisLabel: { formatter: (value: number) => figure(value) },
  } as const;
  return {
    xAxis: { ...axis, name: "N, deaths", nameGap: 28, min: 1, max: most },
    yAxis: { ...axis, name: `F, events ${basis}`, nameGap: 50, ...range },
    series: [
      ...(alarp.length > 0 ? [area(alarp, ALARP, 1)] : []),
      ...(spread.length > 0 ? [area(spread, INK.pale, 0.7)] : []),
      ...lines.map(
        (line): Series => ({
          type: "line",
          data: [line.smallest_n, Math.max(most, line.smallest_n)].map((n) => [n, frequencyOn(line, n)]),
          symbol: "none",
          silent: true,
          color: LIMITS[line.limit],
          lineStyle: { type: "dashed", width: 1.5 },
        }),
      ),
      ...curves.toReversed().flatMap((curve) => curveSeries(curve, range.min, basis, curves.length === 1)),
    ],
  };
}

/** Needs a curve with at least one corner. */
export function FnChart({ curves, lines: given, bands, basis, height = 400 }: Props) {
  const content = JSON.stringify([curves, given, bands]);
  const lines = (given ?? []).flatMap(({ constant, ...line }) => (constant === null ? [] : [{ ...line, constant }]));
  // biome-ignore lint/correctness/useExhaustiveDependencies: callers build the curves anew, so their content counts
  const option = useMemo(() => optionOf(curves, lines, bands, basis), [content, basis]);
  const spoken = curves.map(({ name, corners, exact }) => {
    const first = corners.slice(0, MOST_LABELLED).map(([n, f]) => `F(${n}) ${exact ? `= ${figure(f)}` : atMost(f)}`);
    return (curves.length > 1 ? `${name}: ` : "") + first.join(", ");
  });
  const entries: ComponentProps<typeof Legend>["entries"] = [];
  if (curves.length > 1) for (const { colour, name } of curves) entries.push([stroke(colour), name]);
  if (bands) entries.push([patch(INK.pale), "5 to 95 % of the uncertain inputs"]);
  for (const { limit, name } of lines) entries.push([stroke(LIMITS[limit], "dashed"), name]);
  if (new Set(lines.map(({ limit }) => limit)).size > 1) entries.push([patch(ALARP), "ALARP"]);
  return (
    <>
      <Chart option={option} height={height} description={`FN curve: ${spoken.join("; ")}`} />
      {entries.length > 0 && <Legend entries={entries} />}
    </>
  );
}
