import { createContext, use } from "react";
import type { Role } from "../projects/roles";
import type { Computed } from "../results/report";
import type { Baseline } from "./queries";
import type { Trying } from "./trying";

/** The baseline on show, for all parts of its page. */
export interface Issued {
  project: number;
  role: Role;
  baseline: Baseline;
  report: Computed;
  trying: Trying;
}

export const IssuedContext = createContext<Issued | null>(null);

export function useIssued(): Issued {
  const issued = use(IssuedContext);
  if (!issued) throw new Error("This part belongs on a baseline's page.");
  return issued;
}
