import { Text } from "@mantine/core";
import { useMemo } from "react";
import { Chart, type ChartOption } from "../../look/Chart";
import { atMost, figure } from "../../look/numbers";
import { Panel } from "../../look/Page";
import { Empty } from "../../look/states";
import { INK } from "../../look/theme";
import { basisOf } from "../units";
import type { Scope } from "./scope";
import { decades, fnSteps, type Point } from "./steps";

/** A curve with more corners is read from its tooltips. */
const MOST_LABELLED = 6;

function optionOf(corners: Point[], basis: string, exact: boolean): ChartOption {
  const written = exact ? figure : atMost;
  const [[, highest], [most, lowest]] = [corners[0] as Point, corners.at(-1) as Point];
  const range = decades(lowest, highest);
  const axis = {
    type: "log",
    minorSplitLine: { show: true },
    minorTick: { show: true, splitNumber: 9 },
    axisLabel: { formatter: (value: number) => figure(value) },
  } as const;
  return {
    xAxis: { ...axis, name: "N, deaths", nameGap: 28, min: 1, max: decades(1, most).max },
    yAxis: { ...axis, name: `F, events ${basis}`, nameGap: 50, ...range },
    series: [
      {
        type: "line",
        data: fnSteps(corners, range.min),
        symbol: "none",
        silent: true,
        color: INK.accent,
        lineStyle: { type: exact ? "solid" : "dashed" },
      },
      {
        type: "line",
        data: corners,
        color: INK.accent,
        lineStyle: { opacity: 0 },
        symbol: "circle",
        symbolSize: corners.length > 40 ? 3 : 8,
        label: {
          show: corners.length <= MOST_LABELLED,
          position: "right",
          color: INK.text,
          formatter: ({ value }) => written((value as Point)[1]),
        },
        tooltip: {
          formatter: ({ value }) => `${(value as Point)[0]} or more deaths: ${written((value as Point)[1])} ${basis}`,
        },
      },
    ],
  };
}

export function FnCurve({ scope: { risk, totals } }: { scope: Scope }) {
  const [{ fn_curve: corners, exact }, basis] = [totals, basisOf(risk)];
  const option = useMemo(() => corners.length > 0 && optionOf(corners, basis, exact), [corners, basis, exact]);
  const spoken = corners.slice(0, MOST_LABELLED).map(([n, f]) => `F(${n}) ${exact ? `= ${figure(f)}` : atMost(f)}`);
  return (
    <Panel title="FN curve" note={`The expected number of events with N or more deaths, ${basis}.`}>
      {option ? (
        <Chart option={option} height={400} description={`FN curve: ${spoken.join(", ")}`} />
      ) : (
        <Empty title="No outcome has deaths">Give deaths to an outcome of an event tree, or to a risk's amount.</Empty>
      )}
      {!exact && (
        <Text size="xs" c="dimmed">
          Not exact: the true curve lies on or below this one.
        </Text>
      )}
    </Panel>
  );
}
