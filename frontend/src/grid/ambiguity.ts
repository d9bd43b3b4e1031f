/** Text that can be read in two ways is settled from the rest of its pasted column, or else by the user. */

export interface Reading {
  /** How the example reads this way. */
  label: string;
  /** Rewrites a cell so that it can be read in this way only. */
  rewrite: (text: string) => string;
}

export interface Doubt {
  example: string;
  readings: Reading[];
  /** The reading that the column itself shows to be right. */
  shown?: Reading;
}

/** Gives nothing if none of the column's texts is in doubt. */
export type Ambiguity = (texts: readonly string[]) => Doubt | undefined;

/** The one reading for which there is evidence. A column with evidence for both settles nothing. */
export function onlyOne(readings: readonly Reading[], evidence: readonly boolean[]): Reading | undefined {
  const supported = readings.filter((_, index) => evidence[index]);
  return supported.length === 1 ? supported[0] : undefined;
}
