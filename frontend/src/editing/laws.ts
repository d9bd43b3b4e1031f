import type { Quantity } from "../api/rows";
import { typed } from "../look/numbers";

/** A value that is made on a page of its own, and not typed. */
export type Derived = Extract<Quantity, { kind: "pool" | "ground" }>;
export type Law = Exclude<Quantity, number | string | Derived>;
export type Kind = Law["kind"];
export type Argument = number | string | null | (number | string)[];

interface Description<K extends Kind> {
  title: string;
  /** Each argument's label. One that ends in `?` may be left out, and one that ends in `…` is a list. */
  takes: Record<Exclude<keyof Extract<Law, { kind: K }>, "kind">, string>;
  /** It gives a probability, and is no distribution. */
  group?: "Component model" | "Human error";
}

const THREE_POINTS = { minimum: "Minimum", mode: "Most likely", maximum: "Maximum" };
const RATE = "Failures an hour";
const TIME = "At hour (else the mission time)?";

export const LAWS: { [K in Kind]: Description<K> } = {
  lognormal: { title: "Lognormal", takes: { mean: "Mean", error_factor: "Error factor" } },
  normal: { title: "Normal", takes: { mean: "Mean", standard_deviation: "Standard deviation" } },
  uniform: { title: "Uniform", takes: { minimum: "Minimum", maximum: "Maximum" } },
  triangular: { title: "Triangular", takes: THREE_POINTS },
  pert: { title: "PERT", takes: THREE_POINTS },
  beta: { title: "Beta", takes: { alpha: "Alpha", beta: "Beta" } },
  gamma: { title: "Gamma", takes: { shape: "Shape", scale: "Scale" } },
  discrete: { title: "Discrete", takes: { values: "Values…", probabilities: "Their probabilities…" } },
  histogram: { title: "Histogram", takes: { bounds: "Bin edges…", weights: "Bin weights…" } },
  exponential: { title: "Constant rate", group: "Component model", takes: { rate: RATE, time: TIME } },
  weibull: {
    title: "Weibull",
    group: "Component model",
    takes: { scale: "Scale, h", shape: "Shape", start: "Cannot fail before, h?", time: TIME },
  },
  repairable: {
    title: "Repairable",
    group: "Component model",
    takes: { rate: RATE, repair_rate: "Repairs an hour", demand_failure: "P(fails on demand)?", time: TIME },
  },
  tested_standby: {
    title: "Tested standby",
    group: "Component model",
    takes: {
      rate: RATE,
      test_interval: "Test interval, h",
      first_test: "First test, h?",
      repair_rate: "Repairs an hour?",
      test_duration: "Test duration, h?",
      rate_in_test: "Failures an hour in a test?",
      test_failure: "P(a test fails it)?",
      available_in_test: "Available in a test, 1 or 0?",
      coverage: "P(a test finds a failure)?",
      restart_failure: "P(repair leaves it failed)?",
      time: TIME,
    },
  },
  mean_standby: {
    title: "Standby, mean unavailability",
    group: "Component model",
    takes: {
      rate: RATE,
      test_interval: "Test interval, h",
      operating_rate: "Failures an hour running?",
      operating_time: "Hours running?",
    },
  },
  operating_idle: {
    title: "Operating and idle rates",
    group: "Component model",
    takes: {
      operating_rate: "Failures an hour running",
      operating_time: "Hours running",
      idle_rate: "Failures an hour idle",
      idle_time: "Hours idle",
    },
  },
  shaped_error: {
    title: "With shaping factors",
    group: "Human error",
    takes: { basic: "Basic probability", factors: "Shaping factors…" },
  },
  task_tree: {
    title: "Task tree",
    group: "Human error",
    takes: { errors: "P(error) of each step…", recoveries: "P(recovery) of each…" },
  },
  response_time: {
    title: "Response against time available",
    group: "Human error",
    takes: {
      response_median: "Median response, min",
      response_sigma: "σ of its logarithm",
      available_median: "Median time available, min",
      available_sigma: "σ of that one's?",
    },
  },
};

export function isLaw(value: unknown): value is Law {
  return typeof value === "object" && value !== null && "kind" in value && Object.hasOwn(LAWS, String(value.kind));
}

export function isDerived(value: unknown): value is Derived {
  return typeof value === "object" && value !== null && "kind" in value && ["pool", "ground"].includes(`${value.kind}`);
}

/** Whether the value is more than a line of text can hold, so that its text cannot be typed back. */
export function isComposed(value: unknown): value is Law | Derived {
  return isLaw(value) || isDerived(value);
}

/** What kind of value it is, in a word or two. */
export function kindText(value: Law | Derived): string {
  return isLaw(value) ? LAWS[value.kind].title : { pool: "Expert pool", ground: "Ground model" }[value.kind];
}

/** What a parameter takes from its ground model. */
export function outputText({ gives, classes }: Extract<Derived, { kind: "ground" }>): string {
  const texts = {
    share: `share of ${classes.join(" or ")}`,
    intensity: "crossings per metre",
    probability: "P(at least one)",
  };
  return texts[gives];
}

export function argumentsOf(kind: Kind) {
  return Object.entries<string>(LAWS[kind].takes).map(([name, label]) => ({
    name,
    label: label.replace(/[?…]$/, ""),
    optional: label.endsWith("?"),
    list: label.endsWith("…"),
  }));
}

export function argumentText(law: Law, name: string): string {
  const value = (law as Record<string, Argument>)[name] ?? "";
  // What the user is typing keeps its own spaces.
  const entry = (each: number | string, index: number) => (typeof each === "number" && index ? " " : "") + typed(each);
  return Array.isArray(value) ? value.map(entry).join(";") : typed(value);
}

/** A quantity in one line. */
export function quantityText(quantity: Quantity | null | undefined): string {
  if (isDerived(quantity)) {
    return quantity.kind === "pool"
      ? `Pool of ${quantity.estimates.length} estimates`
      : `${quantity.model}: ${outputText(quantity)}`;
  }
  if (!isLaw(quantity)) return typed(quantity ?? "");
  const given = argumentsOf(quantity.kind).filter(
    ({ name, optional }) => !optional || !["", "0"].includes(argumentText(quantity, name)),
  );
  const parts = given.map(({ name }) => `${name.replaceAll("_", " ")} ${argumentText(quantity, name)}`);
  return `${LAWS[quantity.kind].title} (${parts.join(", ")})`;
}

/** How a formula spells a parameter. */
export function referenceTo(name: string): string {
  return /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name) ? name : `\`${name}\``;
}

/** The parameter that a quantity merely points to, if it does. */
export function parameterIn<P extends { name: string }>(quantity: Quantity | null, parameters: P[]): P | undefined {
  return typeof quantity === "string" ? parameters.find(({ name }) => referenceTo(name) === quantity) : undefined;
}
