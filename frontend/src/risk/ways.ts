/** The ways in which one side of a risk can be deepened. */
import type { Schemas } from "../api/client";
import type { Risk } from "../register/risks";
import { holding, type Side, type Stage } from "./sides";

interface Way extends Pick<Schemas["DeepeningRequest"], "to" | "from_causes"> {
  title: string;
  means: string;
  /** The user chooses one of the project's. */
  takesATree?: boolean;
}

export const TREES = { likelihood: "fault_tree", consequence: "event_tree" } as const;

const ILLUSTRATIVE = "marked illustrative";

function likelihoodWays(risk: Risk, stage: Stage): (Way | false)[] {
  const given = holding(risk, "likelihood", stage);
  if (!given) return [];
  const tree = { to: "fault_tree", title: "A new fault tree" } as const;
  if (given.kind === "fault_tree") {
    const means = "The tree from before measures, AND an event “The measures fail”, which starts at 1.";
    return [{ ...tree, means }];
  }
  const start = given.kind === "class" ? `the middle of its class, ${ILLUSTRATIVE}` : "the present number";
  const spread = given.kind === "number" && given.unit === "count" ? " A count is spread over the risk's metres." : "";
  return [
    given.kind === "class" && { to: "number", title: "A number", means: `It starts at ${start}.` },
    { ...tree, means: `A top gate over one undeveloped event, which starts at ${start}.${spread}` },
    risk.cause.trim() !== "" && {
      to: "fault_tree",
      from_causes: true,
      title: "A fault tree from the row's causes",
      means: "Each line of the cause, or each part between semicolons, is an event with an equal share of that figure.",
    },
  ];
}

function consequenceWays(risk: Risk, stage: Stage): (Way | false)[] {
  const given = holding(risk, "consequence", stage);
  if (!given) return [];
  const tree = { to: "event_tree", title: "A new event tree" } as const;
  if (risk.consequence?.kind === "event_tree" && given.kind !== "amount") {
    return [{ ...tree, means: "A copy of the tree from before measures. Its numbers then decide the classes." }];
  }
  const start = given.kind === "class" ? `the middle of each class, ${ILLUSTRATIVE}` : "the present amounts";
  return [
    given.kind === "class" && { to: "amount", title: "Amounts", means: `They start at ${start}.` },
    !risk.opportunity && { ...tree, means: `Its one outcome carries ${start}. Add questions to divide it.` },
  ];
}

export function waysToDeepen(risk: Risk, side: Side, stage: Stage, hasTrees: boolean): Way[] {
  const existing: Way = {
    to: TREES[side],
    takesATree: true,
    title: `An existing ${TREES[side].replace("_", " ")}`,
    means: "Its figures take the place of the guess at the next run.",
  };
  const fresh = side === "likelihood" ? likelihoodWays(risk, stage) : consequenceWays(risk, stage);
  return [...fresh, hasTrees && existing].filter((way) => way !== false);
}
