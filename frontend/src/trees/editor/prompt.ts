import type { ReactNode } from "react";

export interface Offer<Value = unknown> {
  label: string;
  note: string;
  icon?: ReactNode;
  value: Value;
  /** Enter takes it, unless the user moves to another. */
  preferred?: boolean;
}

/** Something that is typed or chosen in the picture. Nothing is saved until the user finishes. */
export interface Prompt<Value = unknown> {
  label: string;
  hint: string;
  /** Which other places the edit will reach. With it, Shift and Enter keep the edit to this path. */
  reach?: string;
  start?: string;
  /** The key that opened the prompt, which replaces `start`. */
  typed?: string;
  /** One of the offers must be taken, and leaving the field takes none. */
  picks?: boolean;
  offers?(text: string): Offer<Value>[];
  /** Throws Refused if it cannot be done. */
  finish(text: string, chosen: Value | undefined, hereOnly: boolean): void;
}
