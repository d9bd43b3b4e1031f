import type { LineSeriesOption } from "echarts/charts";
import { useMemo } from "react";
import { Chart, type ChartOption } from "../look/Chart";
import { Legend } from "../look/Legend";
import { figure, metres } from "../look/numbers";
import { INK } from "../look/theme";
import { useWorkingCopy } from "../sync/context";
import { captions, chainageAxis, curve, DRAWN, endsOf, landmarks, strokes } from "./chainageChart";
import type { Depth, Figures } from "./models";

const WEAK = "#ecdca4";
const WEAK_EDGE = "#8a6d2b";
const BAND = "#1b5a7a26";

/** A long section from the surface down to the tunnel, over the rate at which the barrier is crossed. */
export function DepthChart({ model, figures }: { model: Depth; figures: Figures }) {
  const [copy, ofJoints] = [useWorkingCopy(), model.kind === "joints"];
  const option = useMemo((): ChartOption => {
    if (!figures.depth) return {};
    const { mean, shallow, deep, rate } = figures.depth;
    const sketch = figures.depth.sketch as [number, number][];
    const [[start, end], { barrier }] = [endsOf(figures), model];
    const top = Math.floor(Math.min(0, barrier, ...mean));
    const deepest = Math.max(barrier, ...deep, ...sketch.map(([, depth]) => depth));
    // The model does not know where the tunnel is, so it is drawn a little under all else.
    const [roof, floor] = [deepest + 0.12 * (deepest - top), Math.ceil(deepest + 0.3 * (deepest - top))];
    const level = (depth: number): [number, number][] => [
      [start, depth],
      [end, depth],
    ];
    const joints = (past: boolean): [number, number][][] =>
      sketch
        .filter(([, depth]) => depth > top && depth > barrier === past)
        .map(([x, depth]) => [
          [x, top],
          [x, depth],
        ]);
    const ground: LineSeriesOption[] = ofJoints
      ? [
          strokes(joints(false), { color: WEAK_EDGE, width: 1 }),
          strokes(joints(true), { color: INK.lossSelected, width: 3 }),
        ]
      : [
          {
            ...DRAWN,
            clip: true,
            data: sketch,
            lineStyle: { color: WEAK_EDGE, width: 1 },
            areaStyle: { color: WEAK, origin: top },
          },
        ];
    const band = { stack: "band", stackStrategy: "all", lineStyle: { width: 0 }, tooltip: { show: false } } as const;
    const tunnel = { color: INK.categories[0], origin: floor, opacity: 1 };
    function tell(entries: unknown): string {
      const at = (entries as { dataIndex: number }[])[0]?.dataIndex ?? 0;
      const place = metres(Math.round(figures.chainages[at] ?? 0));
      return `${place} m\nMean depth: ${figure(mean[at] ?? 0)} m\nCrossings per metre: ${figure(rate[at] ?? 0)}`;
    }
    const axis = chainageAxis(figures);
    return {
      grid: [
        { left: 76, right: 24, top: 24, height: 180 },
        { left: 76, right: 24, top: 224, bottom: 42 },
      ],
      tooltip: { trigger: "axis", formatter: tell },
      xAxis: [
        { ...axis, show: false },
        { ...axis, gridIndex: 1 },
      ],
      yAxis: [
        {
          type: "value",
          inverse: true,
          min: top,
          max: floor,
          name: "Depth, m",
          nameGap: 56,
          splitLine: { show: false },
        },
        {
          type: "value",
          gridIndex: 1,
          name: "Crossings per m",
          nameGap: 56,
          splitNumber: 2,
          axisLabel: { formatter: (value: number) => figure(value) },
        },
      ],
      series: [
        ...ground,
        { ...curve(figures, shallow), ...band },
        {
          ...curve(
            figures,
            deep.map((depth, at) => depth - (shallow[at] ?? 0)),
          ),
          ...band,
          areaStyle: { color: BAND },
        },
        { ...curve(figures, mean), lineStyle: { color: INK.accent, width: 2 } },
        strokes([level(barrier)], { color: INK.lossSelected, width: 2, type: "dashed" }),
        { ...DRAWN, data: level(roof), lineStyle: { color: INK.faint, width: 1 }, areaStyle: tunnel },
        captions([[start, (roof + floor) / 2, "Tunnel (not to scale)"]], { position: "right", color: INK.text }),
        ...landmarks(figures, copy, [floor, top], 6),
        { ...curve(figures, rate), xAxisIndex: 1, yAxisIndex: 1, color: INK.loss, areaStyle: { opacity: 0.25 } },
      ],
    };
  }, [model, ofJoints, figures, copy]);
  const sample = ofJoints ? "Some joints that the model allows" : "One weak ground that the model allows";
  return (
    <div>
      <Chart option={option} height={350} description="The depths and the barrier, and the rate of crossings" />
      <Legend
        entries={[
          [{ borderTop: `2px solid ${INK.accent}` }, "Mean depth"],
          [{ height: 11, background: BAND }, "5 to 95 % of depths"],
          [{ borderTop: `2px dashed ${INK.lossSelected}` }, `Barrier at ${metres(model.barrier)} m`],
          figures.depth?.sketch.length
            ? [ofJoints ? { width: 1, height: 13, background: WEAK_EDGE } : { height: 11, background: WEAK }, sample]
            : ["", ofJoints ? "Too few joints to draw" : "Choose a shorter stretch to see the undulations"],
        ]}
      />
    </div>
  );
}
