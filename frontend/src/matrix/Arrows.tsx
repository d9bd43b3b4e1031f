import { useElementSize } from "@mantine/hooks";
import { type Arrow, keyOf, type MatrixCell } from "./arrangement";

/** The table's `border-spacing`. */
const GAP = 2;
/** How far an arrow bows, for its length. Arrows along one line would otherwise hide each other. */
const BOW = 0.25;
/** How far along an arrow its words stand. Halfway, those of a diagonal one would cover a cell's counts. */
const ALONG = 0.32;
/** An arrow stops short of a cell's middle, so that the heads of several stay apart. */
const CLEARANCE = 9;
const LONGEST_REFERENCE = 7;

type Point = [number, number];

function toward([x, y]: Point, [u, v]: Point, distance: number): Point {
  const share = distance / Math.hypot(u - x, v - y);
  return [x + (u - x) * share, y + (v - y) * share];
}

function onCurve(start: number, bend: number, end: number): number {
  return (1 - ALONG) ** 2 * start + 2 * ALONG * (1 - ALONG) * bend + ALONG ** 2 * end;
}

/** Lies in the top left cell, and reaches over all the others. The list beside the matrix tells the same in words. */
export function Arrows({ arrows, rows, columns }: { arrows: Arrow[]; rows: number; columns: number }) {
  const { ref, width, height } = useElementSize<HTMLDivElement>();
  const middle = ({ likelihood, consequence }: MatrixCell): Point => [
    ((consequence - 0.5) * width) / columns,
    ((rows - likelihood + 0.5) * height) / rows,
  ];
  const most = Math.max(...arrows.map(({ risks }) => risks.length));
  const curves = (width ? arrows : []).map(({ from, to, risks }) => {
    const [[x, y], [u, v]] = [middle(from), middle(to)];
    const bend: Point = [(x + u) / 2 + (v - y) * BOW, (y + v) / 2 - (u - x) * BOW];
    const [first = ""] = risks;
    return {
      key: `${keyOf(from)} ${keyOf(to)}`,
      path: `M${[x, y]} Q${bend} ${toward([u, v], bend, CLEARANCE)}`,
      start: { cx: x, cy: y },
      place: { x: onCurve(x, bend[0], u), y: onCurve(y, bend[1], v) },
      weight: most > 1 ? 1.25 + (1.25 * (risks.length - 1)) / (most - 1) : 1.5,
      text: risks.length === 1 && first.length <= LONGEST_REFERENCE ? first : `×${risks.length}`,
    };
  });
  const across = (count: number) => `calc(${count} * (100% + ${GAP}px))`;
  return (
    <div ref={ref} className="matrix-arrows" style={{ width: across(columns), height: across(rows) }}>
      <svg width={width} height={height} aria-hidden="true">
        <marker id="matrix-head" markerUnits="userSpaceOnUse" orient="auto" refX={6} overflow="visible">
          <path d="M0,-4.5 L10,0 L0,4.5 Z" />
        </marker>
        {curves.map(({ key, path, start, weight }) => (
          <g key={key}>
            <path d={path} className="matrix-halo" strokeWidth={weight + 2} />
            <path d={path} className="matrix-arrow" strokeWidth={weight} markerEnd="url(#matrix-head)" />
            <circle {...start} r={3} />
          </g>
        ))}
        {curves.map(({ key, place, text }) => (
          <text key={key} {...place}>
            {text}
          </text>
        ))}
      </svg>
    </div>
  );
}
