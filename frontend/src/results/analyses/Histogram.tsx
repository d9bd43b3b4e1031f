import { useMemo } from "react";
import type { Schemas } from "../../api/client";
import { Chart, type ChartOption } from "../../look/Chart";
import { brief, counted, figure } from "../../look/numbers";
import { INK } from "../../look/theme";

export function Histogram({ histogram, measure }: { histogram: Schemas["TrialHistogram"]; measure: string }) {
  const { edges, counts, scale } = histogram;
  const option = useMemo((): ChartOption => {
    const bin = (index: number) => `${figure(edges[index] ?? 0)} to ${figure(edges[index + 1] ?? 0)}`;
    return {
      xAxis: {
        type: "category",
        name: `${measure}${scale === "logarithmic" ? ", on a logarithmic scale" : ""}`,
        nameGap: 28,
        data: counts.map((_, index) => brief(((edges[index] ?? 0) + (edges[index + 1] ?? 0)) / 2)),
        axisLabel: { interval: 4 },
      },
      yAxis: { type: "value", name: "Trials", nameGap: 52, minInterval: 1 },
      series: [
        {
          type: "bar",
          data: counts,
          color: INK.accent,
          barCategoryGap: "8%",
          tooltip: { formatter: ({ dataIndex, value }) => `${bin(dataIndex)}: ${counted(Number(value), "trial")}` },
        },
      ],
    };
  }, [edges, counts, scale, measure]);
  return (
    <Chart
      option={option}
      height={330}
      description={`Histogram of the trials, from ${figure(edges[0] ?? 0)} to ${figure(edges.at(-1) ?? 0)}`}
    />
  );
}
