import { FONT } from "../../../look/theme";
import { WIDTH } from "./layout";

/** A little less than a box holds, as the page may measure a word wider than a canvas does. */
const ROOM = WIDTH - 16;
const known = new Map<string, number>();
let pen: CanvasRenderingContext2D | null = null;

/** The lines that a label takes. Text with no spaces, such as Chinese or a long identifier, breaks anywhere. */
export function linesOf(label: string): number {
  const lines = known.get(label) ?? measure(label);
  known.set(label, lines);
  return lines;
}

function measure(label: string): number {
  if (!pen) {
    pen = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;
    pen.font = `12px ${FONT}`;
  }
  if (pen.measureText(label).width <= ROOM) return 1;
  const space = pen.measureText(" ").width;
  let [lines, used] = [1, 0];
  for (const word of label.split(/\s+/)) {
    const { width } = pen.measureText(word);
    if (used > 0 && used + width > ROOM) [lines, used] = [lines + 1, 0];
    lines += Math.floor(width / ROOM);
    used += (width % ROOM) + space;
  }
  return lines;
}
