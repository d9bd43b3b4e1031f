import type { Schemas } from "../api/client";
import { pageOf } from "../look/address";
import { words } from "../look/numbers";

export type Role = Schemas["Member"]["role"];

/** What each role can do, from the widest. */
export const ROLES: Record<Role, string> = {
  owner: "Edits and runs, manages the members, and archives the project.",
  editor: "Edits the working copy and starts runs.",
  reviewer: "Reads the working copy, its results and its history, and comments.",
  expert: "Sees only the questions that are put to them.",
  insurer: "Is a member, but does not see the working copy.",
};

export const ROLE_CHOICES = Object.keys(ROLES).map((value) => ({ value, label: words(value) }));

export function readsWorkingCopy(role: Role): boolean {
  return role !== "expert" && role !== "insurer";
}

/** Where a member starts in a project, if their role has a page. */
export function homeOf(project: number, role: Role): string | null {
  if (role === "expert") return pageOf(project, "questions");
  return readsWorkingCopy(role) ? pageOf(project, "overview") : null;
}
