export type Point = [number, number];

/** The outline of an FN curve. F keeps a corner's value for every N above the corner before, so it drops right of N. */
export function fnSteps(corners: readonly Point[], floor: number): Point[] {
  const outline = corners.flatMap(([n, f], index): Point[] => [
    [corners[index - 1]?.[0] ?? 1, f],
    [n, f],
  ]);
  const last = corners.at(-1);
  return last ? [...outline, [last[0], floor]] : [];
}

/** The powers of ten that hold two positive values between them, with neither on the edge. */
export function decades(least: number, most: number): { min: number; max: number } {
  const power = (exponent: number) => Number(`1e${exponent}`);
  return { min: power(Math.ceil(Math.log10(least)) - 1), max: power(Math.floor(Math.log10(most)) + 1) };
}
