import type { Rows } from "../../api/rows";

export type Group = Rows["common_cause_groups"];

export const MODELS: Record<Group["model"], { title: string; means: string }> = {
  beta: { title: "Beta factor", means: "A member fails either alone, or together with all the others." },
  mgl: {
    title: "Multiple Greek letters",
    means: "Each factor is the chance that a failure which has reached so many members reaches one more.",
  },
  alpha: {
    title: "Alpha factors",
    means: "Each factor is the share of all failure events that involve exactly so many members.",
  },
  phi: {
    title: "Phi factors",
    means: "Each factor, times a member's probability, is that of so many members failing together. They add to 1.",
  },
};

const GREEK = "βγδεζηθικλμ";

/** The factors that a model of so many members takes, in the order in which they are stored. */
export function factorsOf(model: Group["model"], members: number): { symbol: string; means: string }[] {
  if (model === "beta") return [{ symbol: "β", means: "share of failures that take all" }];
  const levels = Array.from({ length: members }, (_, index) => index + 1);
  if (model === "mgl") {
    return levels.slice(1).map((level) => ({
      symbol: GREEK[level - 2] ?? `ρ${level}`,
      means: `${level} or more, given ${level - 1}`,
    }));
  }
  return levels.map((level) => ({
    symbol: `${model === "alpha" ? "α" : "φ"}${level}`,
    means: level === 1 ? "one alone" : `${level} together`,
  }));
}
