import type { Rows } from "../api/rows";

export type Line = Rows["failure_modes"];

export const PAGE = "register/fmeca";
export const LINE_PREFIX = "F";

export const BLANK_LINE: Omit<Line, "id" | "revision" | "name"> = {
  label: "",
  element: null,
  function: "",
  operational_mode: "",
  cause: "",
  detected_by: "",
  local_effect: "",
  system_effect: "",
  failure_rate: null,
  severity: null,
  occurrence: null,
  detection: null,
  redundant: false,
  measures: "",
  notes: "",
  risk: null,
  event: null,
  source: "",
  illustrative: false,
};

/** The columns that hold words, under the headings of Prívara's figure 3.11. */
export const TEXTS = {
  function: "Function",
  operational_mode: "Operational mode",
  label: "Failure mode",
  cause: "Cause or mechanism",
  detected_by: "Detection of failure",
  local_effect: "On the subsystem",
  system_effect: "On the system function",
  measures: "Risk-reducing measures",
  notes: "Comments",
} as const;

export type TextField = keyof typeof TEXTS;
