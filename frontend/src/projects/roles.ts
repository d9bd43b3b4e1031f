import type { Schemas } from "../api/client";

export type Role = Schemas["Member"]["role"];

/** What each role can do, from the widest. */
export const ROLES: Record<Role, string> = {
  owner: "Edits and runs, manages the members, and archives the project.",
  editor: "Edits the working copy and starts runs.",
  reviewer: "Reads the working copy, its results and its history, and comments.",
  expert: "Is a member, but does not see the working copy.",
  insurer: "Is a member, but does not see the working copy.",
};

export function readsWorkingCopy(role: Role): boolean {
  return role !== "expert" && role !== "insurer";
}
