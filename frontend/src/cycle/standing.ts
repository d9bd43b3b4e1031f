/** Where a risk stands in the management cycle, and what it still lacks. */
import type { Rows } from "../api/rows";
import { counted } from "../look/numbers";
import { isLive, type Risk } from "../register/risks";
import { isPast } from "./days";

export type Action = Rows["actions"];

export const STEPS = ["Identify", "Analyse", "Plan", "Track", "Control"] as const;

export function isOverdue({ status, due }: Action): boolean {
  return status === "open" && isPast(due);
}

interface Standing {
  /** Null once the risk has occurred or is closed. */
  step: (typeof STEPS)[number] | null;
  lacks: string[];
}

/** The step is the first one with work left. What has gone off plan calls for control, whatever else is missing. */
export function standingOf(risk: Risk, actions: readonly Action[], isFlagged: boolean): Standing {
  if (!isLive(risk)) return { step: null, lacks: [] };
  const late = actions.filter(isOverdue).length;
  const isUnplanned = risk.response === "mitigate" && !risk.measures && actions.length === 0;
  const gaps: [(typeof STEPS)[number], string | false][] = [
    ["Control", late > 0 && `${counted(late, "action")} overdue`],
    ["Control", isPast(risk.review_date) && "Review overdue"],
    ["Identify", !risk.label && "No title"],
    ["Analyse", !(risk.likelihood && risk.consequence) && "Not assessed"],
    ["Plan", !risk.owner && "No owner"],
    ["Plan", !risk.response && "No response"],
    ["Plan", isUnplanned && "No measures or actions"],
    ["Track", !risk.review_date && "No review date"],
  ];
  return {
    step: isFlagged ? "Control" : (gaps.find(([, gap]) => gap)?.[0] ?? "Track"),
    lacks: gaps.flatMap(([, gap]) => gap || []),
  };
}
