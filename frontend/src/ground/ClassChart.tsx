import type { LineSeriesOption } from "echarts/charts";
import { type ComponentProps, useMemo } from "react";
import { labels, shown } from "../api/rows";
import { Chart, type ChartOption } from "../look/Chart";
import { Legend } from "../look/Legend";
import { metres, percent } from "../look/numbers";
import { INK } from "../look/theme";
import { useWorkingCopy } from "../sync/context";
import { chainageAxis, curve, DRAWN, endsOf, landmarks } from "./chainageChart";
import { classesOf, type Figures, type GroundModel, type Observation } from "./models";

/** Darker with each class, so that their order can be read without their hue. */
function shade(place: number, count: number): string {
  const share = place / Math.max(count - 1, 1);
  return `hsl(${Math.round(52 - 38 * share)}, ${Math.round(45 + 15 * share)}%, ${Math.round(87 - 52 * share)}%)`;
}

/** The probability of each class along the chainage, stacked with the last class lowest. */
export function ClassChart({ row, figures }: { row: GroundModel; figures: Figures }) {
  const copy = useWorkingCopy();
  const option = useMemo((): ChartOption => {
    const [classes, [start, end], labelOf] = [figures.classes ?? [], endsOf(figures), labels(classesOf(row))];
    const inView = (rows: Observation[]) =>
      rows.filter(
        ({ tube, chainage, found }) =>
          row.name in found && (tube ?? figures.tube) === figures.tube && start <= chainage && chainage <= end,
      );
    const marks = (rows: Observation[], symbol: string): LineSeriesOption => ({
      ...DRAWN,
      symbol,
      symbolSize: 10,
      symbolRotate: 180,
      symbolOffset: [0, -7],
      showAllSymbol: true,
      lineStyle: { width: 0 },
      data: rows.map(({ chainage, found }) => {
        const color = shade(
          classes.findIndex(({ name }) => name === found[row.name]),
          classes.length,
        );
        return { value: [chainage, 1], itemStyle: { color, borderColor: INK.text, borderWidth: 1 } };
      }),
    });
    const [boreholes, faces] = [inView(copy.boreholes), inView(copy.faces)];
    const bands = classes.map(
      ({ probabilities }, place): LineSeriesOption => ({
        ...curve(figures, probabilities),
        stack: "classes",
        lineStyle: { width: 0.5, color: INK.faint },
        areaStyle: { color: shade(place, classes.length), opacity: 1 },
      }),
    );
    function tell(entries: unknown): string {
      const at = (entries as { dataIndex: number }[])[0]?.dataIndex ?? 0;
      const x = figures.chainages[at] ?? 0;
      const here = [...boreholes, ...faces].filter(({ chainage }) => chainage === x).map(shown);
      const lines = classes.map(({ name, probabilities }) => `${labelOf(name)}: ${percent(probabilities[at] ?? 0)}`);
      return [[`${metres(Math.round(x * 10) / 10)} m`, ...here].join(", "), ...lines].join("\n");
    }
    return {
      grid: { top: 38, bottom: 42 },
      tooltip: { trigger: "axis", formatter: tell },
      xAxis: chainageAxis(figures),
      yAxis: { type: "value", min: 0, max: 1, name: "Probability of the class", nameGap: 40 },
      series: [
        ...bands.toReversed(),
        ...landmarks(figures, copy, [0, 1], 18),
        marks(boreholes, "triangle"),
        marks(faces, "rect"),
      ],
    };
  }, [row, figures, copy]);
  const classes = classesOf(row);
  const entries: ComponentProps<typeof Legend>["entries"] = classes.map((each, place) => [
    { height: 11, background: shade(place, classes.length), border: `1px solid ${INK.line}` },
    shown(each),
  ]);
  return (
    <div>
      <Chart option={option} height={270} description="The probability of each ground class along the chainage" />
      <Legend entries={[...entries, ["▽", "Borehole"], ["□", "Logged at the face"]]} />
    </div>
  );
}
