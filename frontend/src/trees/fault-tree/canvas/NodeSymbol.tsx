import { DYNAMIC, GATE_KINDS, type Shape } from "../model/kinds";

const OR = "M-15 34Q-15 14 0 4Q15 14 15 34Q0 24 -15 34Z";
const AND = "M-15 34V19A15 15 0 0 1 15 19V34Z";
const BOX = "M-18 4H18V34H-18Z";
const SPARE = `${BOX}M-18 27H18M-6 27V34M6 27V34`;
const TRIANGLE = "M0 4L16 32H-16Z";

/** The usual symbols of fault-tree analysis, 34 high, with the output on top. */
const PATHS: Record<Shape, string> = {
  and: AND,
  priority_and: `${AND}M-15 29H15`,
  cold_spare: SPARE,
  warm_spare: SPARE,
  hot_spare: SPARE,
  dependency: "M-13 4H19V34H-13L-19.5 19Z",
  sequence: `${BOX}M-10 27H10l-4 -3m4 3l-4 3`,
  or: `${OR}M0 29V34`,
  at_least: `${OR}M0 29V34`,
  xor: "M-15 29Q-15 13 0 4Q15 13 15 29Q0 20 -15 29ZM-15 34Q0 25 15 34Q0 25 -15 34M0 29.5V34",
  not: "M0 4A4 4 0 1 1 0 12A4 4 0 1 1 0 4M0 12L13 34H-13Z",
  inhibit: "M0 4L14 11.5V26.5L0 34L-14 26.5V11.5Z",
  basic: "M0 4A14 14 0 1 1 0 32A14 14 0 1 1 0 4",
  undeveloped: "M0 4L19 18L0 32L-19 18Z",
  conditioning: "M0 4A19 11 0 1 1 0 26A19 11 0 1 1 0 4",
  house: "M0 4L14 15V32H-14V15Z",
  transfer: TRIANGLE,
};

/** `text` stands inside, such as the k of an at-least gate. */
export function NodeSymbol({ shape, text: given, scale = 1 }: { shape: Shape; text?: string; scale?: number }) {
  const [isGate, text] = [shape in GATE_KINDS, DYNAMIC[shape] ?? given];
  return (
    <svg
      className="symbol"
      data-gate={isGate || undefined}
      width={40 * scale}
      height={34 * scale}
      viewBox="-20 0 40 34"
      aria-hidden="true"
    >
      <path d={`M0 0V4${PATHS[shape]}`} />
      {text && (
        <text
          style={shape in DYNAMIC ? { fontSize: 10 } : undefined}
          y={
            shape === "at_least" || shape === "priority_and"
              ? 24
              : shape in DYNAMIC || shape === "basic" || shape === "undeveloped"
                ? 21.5
                : 27
          }
          textAnchor="middle"
        >
          {text}
        </text>
      )}
    </svg>
  );
}
