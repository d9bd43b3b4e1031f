import { figure } from "../look/numbers";
import { COUNTINGS, type Counting } from "./counting";

/** Whole decades around these values. Zero lies off its left end. */
export function rateAxis(values: readonly number[], counting: Counting) {
  const logs = values.filter((value) => value > 0).map(Math.log10);
  const [least, most] = [Math.floor(Math.min(...logs) - 0.01), Math.ceil(Math.max(...logs))];
  return {
    type: "log",
    min: 10 ** least,
    max: 10 ** most,
    name: `Incidents ${COUNTINGS[counting].rate}`,
    nameGap: 26,
    axisLabel: { formatter: (value: number) => figure(value), hideOverlap: true },
    minorSplitLine: { show: most - least < 5 },
  } as const;
}
