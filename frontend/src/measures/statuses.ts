import type { Rows } from "../api/rows";

export type Measure = Rows["measures"];
export type Status = Measure["status"];

export const STATUSES: Record<Status, string> = {
  proposed: "Proposed",
  adopted: "Adopted",
  in_place: "In place",
  rejected: "Rejected",
};

export const STATUS_CHOICES = Object.entries(STATUSES).map(([value, label]) => ({ value, label }));

/** Whether it counts in the figures after measures. A frozen study leaves out the status of a proposal. */
export function isTaken({ status }: { status?: Status }): boolean {
  return status === "adopted" || status === "in_place";
}
