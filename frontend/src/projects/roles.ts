import type { Schemas } from "../api/client";
import { pageOf } from "../look/address";
import { words } from "../look/numbers";

export type Role = Schemas["Member"]["role"];

/** What each role can do, from the widest. */
export const ROLES: Record<Role, string> = {
  owner: "Edits and runs, manages the members, issues baselines, and archives the project.",
  editor: "Edits the working copy and starts runs.",
  reviewer: "Reads the working copy, its results and its history, and comments.",
  expert: "Sees only the questions that are put to them.",
  insurer: "Reviews the issued baselines, and sees nothing of the working copy.",
};

export const ROLE_CHOICES = Object.keys(ROLES).map((value) => ({ value, label: words(value) }));

export function readsWorkingCopy(role: Role): boolean {
  return role !== "expert" && role !== "insurer";
}

/** Where a member starts in a project. */
export function homeOf(project: number, role: Role): string {
  if (role === "expert") return pageOf(project, "questions");
  return pageOf(project, readsWorkingCopy(role) ? "overview" : "baselines");
}
