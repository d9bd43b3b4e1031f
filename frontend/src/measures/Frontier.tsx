import { useMemo } from "react";
import type { Schemas } from "../api/client";
import { Chart, type ChartOption } from "../look/Chart";
import { Legend, stroke } from "../look/Legend";
import { brief, counted, figure, money } from "../look/numbers";
import { INK } from "../look/theme";

type Alternative = Schemas["Alternative"];

interface Props {
  alternatives: Alternative[];
  best: Alternative;
  title: string;
  currency: string;
  labelOf: (measure: string) => string;
}

/** Beyond this many, the dots off the frontier are an even choice of them all. */
const MOST_DOTS = 2000;
const MOST_NAMED = 12;

export function Frontier({ alternatives, best, title, currency, labelOf }: Props) {
  const option = useMemo((): ChartOption => {
    const every = Math.ceil(alternatives.length / MOST_DOTS);
    const series = (own: Alternative[]) => ({
      data: own.map(({ cost, value }) => [cost, value]),
      tooltip: {
        formatter: ({ dataIndex }: { dataIndex: number }) => {
          const { cost, value, measures } = own[dataIndex] as Alternative;
          const names = measures.length > MOST_NAMED ? [counted(measures.length, "measure")] : measures.map(labelOf);
          return [`${figure(value, 4)} for ${money(cost)} ${currency}`, ...names].join("\n");
        },
      },
    });
    const efficient = alternatives.filter((each) => each.on_frontier).sort((a, b) => a.cost - b.cost);
    const others = alternatives.filter((each, place) => !each.on_frontier && place % every === 0);
    return {
      xAxis: { type: "value", name: `Cost, ${currency}`, nameGap: 28, axisLabel: { formatter: brief } },
      yAxis: { type: "value", name: title, nameGap: 52, scale: true, axisLabel: { formatter: brief } },
      series: [
        { type: "scatter", ...series(others), color: INK.pale, symbolSize: others.length > 200 ? 4 : 8 },
        {
          type: "line",
          ...series(efficient),
          color: INK.accent,
          step: "end",
          symbol: "circle",
          symbolSize: 7,
          showAllSymbol: true,
        },
        { type: "scatter", ...series([best]), itemStyle: { color: INK.loss, opacity: 1 }, symbolSize: 13, z: 5 },
      ],
    };
  }, [alternatives, best, title, currency, labelOf]);
  const dot = (background: string) => ({ width: 9, height: 9, borderRadius: 9, background });
  return (
    <div>
      <Chart option={option} height={340} description={`${title} against cost. The table beside it lists the sets.`} />
      <Legend
        entries={[
          [stroke(INK.accent), "Efficient frontier"],
          [dot(INK.loss), "The best within the budget"],
          [dot(INK.pale), "Other sets"],
        ]}
      />
    </div>
  );
}
