import type { Rows } from "../api/rows";
import type { Unsaved } from "../editing/draft";
import { referenceTo } from "../editing/laws";
import type { WorkingCopy } from "../sync/copy";

export type Route = Rows["routes"];
export type Hazard = Route["incidents"][number]["hazard"];

export const HAZARDS: Record<Hazard, string> = {
  collision: "Collisions",
  fire: "Fires",
  dangerous_goods: "Dangerous goods",
};
export const ROLES: Record<Route["role"], string> = {
  tunnel: "This tunnel",
  reference: "Reference tunnel",
  alternative: "Other route",
};

/** A later route starts as the tunnel. The first takes any event trees and rates that are named after the hazards. */
export function newRoute({ routes, event_trees, parameters }: WorkingCopy): Unsaved<"routes"> {
  const blank = { name: "", label: "", values: [], threshold: 0.001, source: "", illustrative: false, notes: "" };
  const tunnel = routes.find(({ role }) => role === "tunnel");
  if (tunnel) {
    const { length, traffic, occupancy, incidents } = tunnel;
    const role = routes.some((each) => each.role === "reference") ? "alternative" : "reference";
    return { ...blank, role, length, traffic, occupancy, incidents };
  }
  const incidents = (Object.keys(HAZARDS) as Hazard[]).flatMap((hazard) => {
    const tree = event_trees.find(({ name }) => name.includes(hazard));
    const rate = parameters.find(({ name }) => name.includes(`${hazard}_rate`));
    return tree ? [{ hazard, event_tree: tree.name, rate: rate ? referenceTo(rate.name) : "" }] : [];
  });
  return { ...blank, role: "tunnel", length: "", traffic: "", occupancy: "", incidents };
}
