/** What the charts of all ground models share: the chainage, the sections' bounds and the faces. */
import type { LineSeriesOption } from "echarts/charts";
import { labels } from "../api/rows";
import { metres } from "../look/numbers";
import { INK } from "../look/theme";
import type { WorkingCopy } from "../sync/copy";
import type { Figures } from "./models";

const MOST_BOUNDS = 60;
/** A section that takes less of the width has no room for its name. */
const NAMED_SHARE = 0.07;

export function endsOf({ chainages }: Figures): [number, number] {
  return [chainages[0] ?? 0, chainages.at(-1) ?? 0];
}

export function chainageAxis(figures: Figures) {
  const [min, max] = endsOf(figures);
  const axisLabel = { formatter: metres, hideOverlap: true };
  return { type: "value", min, max, name: "Chainage, m", nameGap: 26, axisLabel, splitLine: { show: false } } as const;
}

export function curve({ chainages }: Figures, values: readonly number[]): LineSeriesOption {
  return {
    type: "line",
    symbol: "none",
    emphasis: { disabled: true },
    data: chainages.map((x, at) => [x, values[at]]),
  };
}

/** A series that is only drawn, and has no place in the tooltip. */
export const DRAWN: LineSeriesOption = {
  type: "line",
  symbol: "none",
  silent: true,
  clip: false,
  tooltip: { show: false },
};

/** Straight strokes, each from its first point to its second. */
export function strokes(ends: [number, number][][], lineStyle: LineSeriesOption["lineStyle"]): LineSeriesOption {
  return { ...DRAWN, lineStyle, data: ends.flatMap((stroke) => [...stroke, [stroke[0]?.[0], null]]) };
}

/** Words at places in the chart. */
export function captions(entries: [number, number, string][], label: LineSeriesOption["label"]): LineSeriesOption {
  return {
    ...DRAWN,
    symbol: "circle",
    symbolSize: 0,
    lineStyle: { width: 0 },
    label: { show: true, color: INK.faint, fontSize: 11, formatter: ({ name }) => name, ...label },
    data: entries.map(([x, y, name]) => ({ name, value: [x, y] })),
  };
}

/** Each section's bounds and name, and each face, between two heights. Names stand `lift` pixels over the chart. */
export function landmarks(figures: Figures, copy: WorkingCopy, [foot, head]: [number, number], lift: number) {
  const [[start, end], labelOf] = [endsOf(figures), labels(copy.sections)];
  const sections = figures.sections.filter((each) => each.end > start && each.start < end);
  const upright = (x: number): [number, number][] => [
    [x, foot],
    [x, head],
  ];
  const bounds = sections.length > MOST_BOUNDS ? [] : sections.map((each) => each.start).filter((x) => x > start);
  const names = sections
    .map((each) => [Math.max(each.start, start), Math.min(each.end, end), labelOf(each.section)] as const)
    .filter(([from, to]) => to - from > NAMED_SHARE * (end - start))
    .map(([from, to, name]): [number, number, string] => [(from + to) / 2, head, name]);
  const faces = facesOf(figures, copy).filter((x) => start <= x && x <= end);
  const flag = { position: [5, 5] as number[], color: INK.text, backgroundColor: "white", padding: 3 } as const;
  return [
    strokes(bounds.map(upright), { color: INK.line, width: 1, type: "dotted" }),
    captions(names, { position: "top", distance: lift, width: 130, overflow: "truncate" }),
    strokes(faces.map(upright), { color: INK.text, width: 2 }),
    captions(
      faces.map((x) => [x, head, `Face ${metres(x)} m`]),
      flag,
    ),
  ];
}

/** Where the drives stand now: the logged faces that end an excavated stretch. */
export function facesOf({ excavated, tube }: Figures, { faces }: WorkingCopy): number[] {
  const logged = new Set(faces.filter((face) => face.tube === tube).map(({ chainage }) => chainage));
  return excavated.flat().filter((x) => logged.has(x));
}
