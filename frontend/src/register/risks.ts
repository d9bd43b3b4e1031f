import type { Rows } from "../api/rows";

export type Risk = Rows["risks"];

export const STATUSES: Record<Risk["status"], string> = {
  open: "Open",
  in_progress: "In progress",
  occurred: "Occurred",
  closed: "Closed",
};

export const RESPONSES: Record<NonNullable<Risk["response"]>, string> = {
  mitigate: "Mitigate",
  avoid: "Avoid",
  transfer: "Transfer",
  accept: "Accept",
  research: "Research",
  monitor: "Monitor",
};

export const BLANK_RISK: Omit<Risk, "id" | "revision" | "name"> = {
  label: "",
  description: "",
  cause: "",
  effect: "",
  category: "",
  sections: [],
  chainage: null,
  phase: null,
  owner: "",
  carried_by: "",
  status: "open",
  response: null,
  measures: "",
  review_date: null,
  tags: [],
  extra: {},
  opportunity: false,
  likelihood: null,
  consequence: null,
  likelihood_after: null,
  consequence_after: null,
  source: "",
  illustrative: false,
  acceptance: null,
  occurrences: [],
  closing_note: "",
};

export const NO_CLASSES = { cost: null, delay: null, people: null, environment: null };

/** It can still happen, and so counts in the totals and the matrix. */
export function isLive({ status }: Risk): boolean {
  return status === "open" || status === "in_progress";
}

/** The first reference after the highest of the form R1, R2. */
export function nextReference(rows: readonly { name: string }[], prefix = "R"): string {
  const number = (name: string) => (name.startsWith(prefix) && /^\d{1,9}$/.exec(name.slice(prefix.length))?.[0]) || 0;
  return `${prefix}${rows.reduce((most, { name }) => Math.max(most, Number(number(name))), 0) + 1}`;
}
