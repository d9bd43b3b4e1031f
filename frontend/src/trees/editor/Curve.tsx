import { Text } from "@mantine/core";
import { useMemo } from "react";
import { answer, api } from "../../api/client";
import type { Quantity } from "../../api/rows";
import { Chart, type ChartOption } from "../../look/Chart";
import { brief, figure } from "../../look/numbers";
import { useProjectId } from "../../projects/project";
import { TaskSteps, TwoTimes } from "./HumanError";
import { useLive } from "./live";

export interface CurveProps {
  value: Quantity;
  section: string | null;
  /** What the value is, with its unit. */
  label: string;
}

/** A distribution's shape, or a component's course over time. Nothing for a plain number. */
export function Curve({ value, section, label }: CurveProps) {
  const project = useProjectId();
  const body = { value, section };
  const ask = () =>
    answer(api.POST("/api/v1/projects/{project}/figures/quantity/", { params: { path: { project } }, body }));
  const { figures, overtaken } = useLive(["quantity", body], ask);
  const curve = figures?.curve;
  const option = useMemo((): ChartOption => {
    const overTime = curve?.kind === "over_time";
    const axisLabel = { formatter: brief, fontSize: 10, hideOverlap: true };
    return {
      grid: { left: overTime ? 44 : 12, right: 16, top: 6, bottom: 34 },
      xAxis: {
        type: "value",
        scale: true,
        name: overTime ? "Hours" : label,
        nameGap: 20,
        splitNumber: 3,
        axisLabel,
        splitLine: { show: false },
      },
      yAxis: { type: "value", show: overTime, splitNumber: 2, axisLabel },
      series: [
        curve?.kind === "mass"
          ? { type: "bar", barWidth: 5, data: curve.points }
          : {
              type: "line",
              symbol: "none",
              areaStyle: { opacity: 0.15 },
              lineStyle: { width: 1.5 },
              data: curve?.points,
            },
      ],
    };
  }, [curve, label]);
  if (figures?.times || figures?.steps) {
    return (
      <div className={overtaken ? "overtaken live" : undefined}>
        {figures.times ? <TwoTimes {...figures.times} /> : <TaskSteps steps={figures.steps ?? []} />}
        <Text size="xs" c="dimmed" ta="center">
          {figures.times ? "The response comes too late" : "The task fails"} with the probability {figure(figures.mean)}
          .
        </Text>
      </div>
    );
  }
  if (!figures || !curve) return null;
  const { 5: low, 95: high } = figures.percentiles ?? {};
  return (
    <div className={overtaken ? "overtaken live" : undefined}>
      <Chart
        option={option}
        height={112}
        description={curve.kind === "over_time" ? `${label} over time` : `Distribution of the ${label.toLowerCase()}`}
      />
      <Text size="xs" c="dimmed" ta="center">
        {curve.kind === "over_time" ? "Used" : "Mean"}: {figure(figures.mean)}.
        {low !== undefined &&
          high !== undefined &&
          ` 90 % lies from ${figure(low)} to ${figure(high)}${figures.trials ? ", by sampling" : ""}.`}
      </Text>
    </div>
  );
}
