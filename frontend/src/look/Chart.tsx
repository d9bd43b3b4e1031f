import { useElementSize } from "@mantine/hooks";
import {
  BarChart,
  type BarSeriesOption,
  CustomChart,
  type CustomSeriesOption,
  LineChart,
  type LineSeriesOption,
  ScatterChart,
  type ScatterSeriesOption,
} from "echarts/charts";
import {
  GridComponent,
  type GridComponentOption,
  TooltipComponent,
  type TooltipComponentOption,
} from "echarts/components";
import * as echarts from "echarts/core";
import { LabelLayout } from "echarts/features";
import { SVGRenderer } from "echarts/renderers";
import { useEffect, useState } from "react";
import { FONT, INK } from "./theme";

export type ChartOption = echarts.ComposeOption<
  | BarSeriesOption
  | CustomSeriesOption
  | ScatterSeriesOption
  | LineSeriesOption
  | GridComponentOption
  | TooltipComponentOption
>;

const axis = {
  nameLocation: "middle",
  nameTextStyle: { color: INK.faint },
  axisLabel: { color: INK.faint },
  axisLine: { show: true, lineStyle: { color: INK.line } },
  splitLine: { lineStyle: { color: INK.grid } },
  minorSplitLine: { lineStyle: { color: "#f2f4f6" } },
};

echarts.use([
  BarChart,
  CustomChart,
  LineChart,
  ScatterChart,
  GridComponent,
  TooltipComponent,
  LabelLayout,
  SVGRenderer,
]);
echarts.registerTheme("riskapp", {
  color: [INK.accent, INK.loss],
  textStyle: { fontFamily: FONT, fontSize: 12 },
  valueAxis: axis,
  logAxis: axis,
  categoryAxis: axis,
});

const BASE: ChartOption = {
  animation: false,
  grid: { left: 68, right: 24, top: 16, bottom: 46 },
  // Drawn as text and never as HTML, so that a name in a tooltip stays a name.
  tooltip: { renderMode: "richText", textStyle: { fontSize: 12 } },
};

interface Props {
  option: ChartOption;
  /** What the chart shows, for those who cannot see it. */
  description: string;
  height?: number;
}

export function Chart({ option, description, height = 300 }: Props) {
  const { ref, width } = useElementSize<HTMLDivElement>();
  const [element, setElement] = useState<HTMLDivElement | null>(null);
  useEffect(() => {
    if (!element || !width) return;
    const chart = echarts.init(element, "riskapp", { renderer: "svg", width, height });
    chart.setOption(BASE);
    chart.setOption(option);
    return () => chart.dispose();
  }, [element, option, width, height]);
  return (
    <div ref={ref} role="img" aria-label={description} style={{ height, overflow: "hidden" }}>
      <div ref={setElement} />
    </div>
  );
}
