export type Scale = "linear" | "log";

export interface Axis {
  /** Where a value stands, in percent of the width. */
  at: (value: number) => number;
  ticks: number[];
}

const MARGIN = 0.08;

function roundNumbers(low: number, high: number, most: number): number[] {
  const power = 10 ** Math.floor(Math.log10((high - low) / most));
  const step = power * ([1, 2, 5].find((factor) => (high - low) / (factor * power) <= most) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, index) =>
    Number(((first + index) * step).toPrecision(14)),
  );
}

function decades(low: number, high: number, most: number): number[] {
  if (high - low < 1) return roundNumbers(10 ** low, 10 ** high, most);
  const factors = high - low < most / 3 ? [1, 2, 5] : high - low < most / 2 ? [1, 3] : [1];
  const step = Math.ceil((high - low) / most);
  const ticks = [];
  for (let power = step * Math.floor(low / step); power <= high; power += step) {
    ticks.push(...factors.map((factor) => Number(`${factor}e${power}`)));
  }
  return ticks.filter((tick) => Math.log10(tick) >= low && Math.log10(tick) <= high);
}

/** An axis that holds all the values, with about `most` round numbers on it. */
export function axisOver(values: readonly number[], scale: Scale, most: number): Axis {
  const place = scale === "log" ? Math.log10 : Number;
  const [least, greatest] = [place(Math.min(...values)), place(Math.max(...values))];
  const margin = MARGIN * (greatest - least) || 1;
  const [low, high] = [least - margin, greatest + margin];
  return {
    at: (value) => (100 * (place(value) - low)) / (high - low),
    ticks: (scale === "log" ? decades : roundNumbers)(low, high, most),
  };
}
