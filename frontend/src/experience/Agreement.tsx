import { Alert } from "@mantine/core";
import type { LineSeriesOption } from "echarts/charts";
import { useMemo } from "react";
import { Chart, type ChartOption } from "../look/Chart";
import { Legend } from "../look/Legend";
import { between, counted, figure } from "../look/numbers";
import { Panel } from "../look/Page";
import { INK } from "../look/theme";
import { type BackAnalysis, COUNTINGS, type Figures, type Observed, tunnelOf, VERDICTS } from "./counting";
import { rateAxis } from "./rateAxis";

const MOST_DRAWN = 20;

interface Props {
  row: BackAnalysis;
  records: Figures["records"];
  total: Observed;
}

export function Agreement({ row, records, total }: Props) {
  const [{ units, rate }, { headline, color }] = [COUNTINGS[row.counting], VERDICTS[total.verdict]];
  const lines = useMemo(() => {
    const own = row.records.flatMap((record, at) => (records[at] ? [{ name: tunnelOf(record), ...records[at] }] : []));
    return own.length === 1 ? own : [...own.slice(0, MOST_DRAWN), { name: "All together", ...total }];
  }, [row.records, records, total]);
  const option = useMemo(() => intervals(lines, row), [lines, row]);
  return (
    <Panel title="Observed and expected">
      <Alert color={color} title={headline} p="xs" role="status">
        {counted(total.incidents, "incident")} in {figure(total.exposure)} {units}, where the model expects{" "}
        {figure(total.expected)}. The observed rate is {figure(total.rate)} {rate}, and its exact {row.confidence} %
        interval is {between(total.interval as [number, number])}. The model's {figure(total.model)} lies{" "}
        {{ agree: "inside", model_too_low: "below", model_too_high: "above" }[total.verdict]} it.
        {total.verdict === "agree" && total.is_weak && " So short a record would agree with very different models too."}
      </Alert>
      <Chart option={option} height={70 + 34 * lines.length} description="Each observed rate beside the model's" />
      <Legend
        entries={[
          [{ width: 9, height: 9, borderRadius: 5, background: INK.accent }, "Observed"],
          [{ borderTop: `2px solid ${INK.accent}` }, `Exact ${row.confidence} % interval`],
          [{ width: 9, height: 9, rotate: "45deg", background: INK.loss }, "Model, before any update"],
        ]}
      />
    </Panel>
  );
}

function intervals(lines: (Observed & { name: string })[], { counting }: BackAnalysis): ChartOption {
  const axis = rateAxis(
    lines.flatMap(({ interval, model }) => [...interval, model] as number[]),
    counting,
  );
  const marks = (of: "rate" | "model", symbol: string, color: string): LineSeriesOption => ({
    type: "line",
    symbol,
    symbolSize: of === "rate" ? 9 : 13,
    showAllSymbol: true,
    color,
    lineStyle: { width: 0 },
    data: lines.map((line, at) => [line[of] || null, at]),
    tooltip: { formatter: ({ value }) => figure((value as number[])[0] ?? 0) },
  });
  const bars = lines.map(
    ({ interval }, at): LineSeriesOption => ({
      type: "line",
      symbol: "none",
      color: INK.accent,
      data: (interval as number[]).map((end) => [Math.max(end, axis.min), at]),
    }),
  );
  return {
    grid: { left: 124, top: 4 },
    xAxis: axis,
    yAxis: {
      type: "category",
      inverse: true,
      data: lines.map(({ name }) => name),
      axisLabel: { width: 112, overflow: "truncate", interval: 0 },
    },
    series: [...bars, marks("model", "diamond", INK.loss), marks("rate", "circle", INK.accent)],
  };
}
