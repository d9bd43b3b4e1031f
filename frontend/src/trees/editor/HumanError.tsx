/** The pictures of a human error. */
import { useMemo } from "react";
import type { Schemas } from "../../api/client";
import { Chart, type ChartOption } from "../../look/Chart";
import { DataTable } from "../../look/DataTable";
import { Legend, stroke } from "../../look/Legend";
import { brief, figure } from "../../look/numbers";
import { INK } from "../../look/theme";

export function TwoTimes({ response, available }: { response: number[][]; available: number[][] }) {
  const option = useMemo((): ChartOption => {
    const highest = Math.max(...response.map(([, density = 0]) => density));
    const known = available.length === 1 ? available[0]?.[0] : undefined;
    const upright = [0, highest].map((height) => [known ?? 0, height]);
    const line = { type: "line", symbol: "none", areaStyle: { opacity: 0.15 }, lineStyle: { width: 1.5 } } as const;
    return {
      grid: { left: 12, right: 16, top: 6, bottom: 34 },
      xAxis: { type: "value", name: "Minutes", nameGap: 20, axisLabel: { formatter: brief, fontSize: 10 } },
      yAxis: { type: "value", show: false },
      series: [
        { ...line, color: INK.loss, data: response },
        { ...line, color: INK.accent, data: known === undefined ? available : upright },
      ],
    };
  }, [response, available]);
  return (
    <>
      <Chart option={option} height={124} description="Distributions of the response time and the time available" />
      <Legend
        entries={[
          [stroke(INK.loss), "Response"],
          [stroke(INK.accent), "Time available"],
        ]}
      />
    </>
  );
}

export function TaskSteps({ steps }: { steps: Schemas["TaskStep"][] }) {
  return (
    <DataTable
      rows={steps.map((step, place) => ({ ...step, number: place + 1 }))}
      rowKey={({ number }) => number}
      columns={[
        { name: "Step", cell: ({ number }) => number },
        { name: "Error", numeric: true, cell: ({ error }) => figure(error) },
        { name: "Recovered", numeric: true, cell: ({ recovery }) => figure(recovery) },
        { name: "Fails here", numeric: true, cell: ({ fails_here }) => figure(fails_here) },
      ]}
    />
  );
}
