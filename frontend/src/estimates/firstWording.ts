import { type Rows, shown } from "../api/rows";

/** A question for a parameter, which the facilitator then words. A value between 0 and 1 with no unit is a probability. */
export function firstWording(parameter: Rows["parameters"]) {
  const { name, unit, value } = parameter;
  const isProbability = !unit && typeof value === "number" && value > 0 && value < 1;
  return {
    parameter: name,
    text: `${isProbability ? "What is the probability" : "What is the value"} of “${shown(parameter)}”?`,
    unit,
    scale: isProbability && value < 0.1 ? ("log" as const) : ("linear" as const),
    minimum: isProbability ? 0 : null,
    maximum: isProbability ? 1 : null,
  };
}
