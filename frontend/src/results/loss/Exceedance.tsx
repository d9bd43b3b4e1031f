import { useMemo } from "react";
import type { Schemas } from "../../api/client";
import { Chart, type ChartOption } from "../../look/Chart";
import { Legend, stroke } from "../../look/Legend";
import { brief, figure, sampled } from "../../look/numbers";
import { Empty } from "../../look/states";
import { INK } from "../../look/theme";
import { decades, type Point } from "../risk/steps";

export interface Total {
  name: string;
  unit: string;
  of: Schemas["Simulated"];
}

/** Below this part of the largest total, the curve is not drawn. */
const WIDEST = 1e-5;

const colourOf = (place: number) => INK.series[place] as string;
const drawable = ({ of }: Total) => of.exceedance.filter(([total, chance]) => total > 0 && chance > 0);

function optionOf(totals: Total[]): ChartOption {
  const points = totals.flatMap(drawable);
  const [amounts, chances] = [points.map(([total]) => total), points.map(([, chance]) => chance)];
  const most = Math.max(...amounts, ...totals.map(({ of }) => of.largest));
  const across = decades(Math.max(Math.min(...amounts), WIDEST * most), most);
  const down = { ...decades(Math.min(...chances), 1), max: 1 };
  const unit = totals[0]?.unit;
  return {
    xAxis: { type: "log", name: `Total, ${unit}`, nameGap: 28, ...across, axisLabel: { formatter: brief } },
    yAxis: {
      type: "log",
      name: "Probability of more",
      nameGap: 50,
      ...down,
      axisLabel: { formatter: (value: number) => figure(value) },
    },
    tooltip: { trigger: "axis" },
    series: totals.map((total, place) => ({
      type: "line",
      name: total.name,
      step: "end",
      showSymbol: false,
      color: colourOf(place),
      data: [[across.min, total.of.probability_of_any], ...drawable(total), [total.of.largest, down.min]].filter(
        ([amount = 0, chance = 0]) => amount >= across.min && chance > 0,
      ) as Point[],
      tooltip: { valueFormatter: (value) => sampled(Number(value)) },
    })),
  };
}

/** The totals share a unit. */
export function Exceedance({ totals }: { totals: Total[] }) {
  const option = useMemo(() => totals.some((total) => drawable(total).length > 0) && optionOf(totals), [totals]);
  if (!option) return <Empty title="The trials gave too few different totals for a curve" />;
  return (
    <div>
      <Chart option={option} height={330} description="Exceedance curve. The table below holds its percentiles." />
      {totals.length > 1 && <Legend entries={totals.map(({ name }, place) => [stroke(colourOf(place)), name])} />}
    </div>
  );
}
