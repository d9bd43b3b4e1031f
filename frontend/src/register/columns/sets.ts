/** Which columns are shown until the user chooses, and the sets that one click gives. */
import { SCALES } from "../../risk/sides";
import type { Risk } from "../risks";
import type { RiskColumn } from "./column";
import { EXTRA_TOPIC } from "./extra";

/** It stands first in every view, since it opens the risk. */
export const REFERENCE = "name";

function bothStages(keys: readonly string[]): string[] {
  return [...keys, ...keys.map((key) => `${key}_after`)];
}

/** Cost, and any other scale on which some risk is judged. */
export function usualKeys(all: readonly RiskColumn[], risks: readonly Risk[]): string[] {
  const scales = SCALES.filter(
    (scale) => scale === "cost" || risks.some((risk) => risk.consequence?.[scale] ?? risk.consequence_after?.[scale]),
  );
  return [
    ...[REFERENCE, "label", "owner"],
    ...bothStages(["likelihood", ...scales, "level", "expected_loss"]),
    ...["status", "category", "response", "measures", "review_date"],
    ...all.filter(({ topic }) => topic === EXTRA_TOPIC).map(({ key }) => key),
  ];
}

export const COLUMN_SETS: Record<string, readonly string[]> = {
  Description: ["label", "cause", "effect", "category", "sections", "chainage", "phase", "tags"],
  Classes: ["label", ...bothStages(["likelihood", ...SCALES, "level"])],
  Numbers: ["label", ...bothStages(["likelihood_number", "repair", "delay_days", "expected_loss"])],
  Management: ["label", "level_after", "owner", "status", "response", "measures", "review_date", "flags"],
};

/** Puts a column after the last one shown that comes before it among all columns, or else after the reference. */
export function withColumn(shown: readonly string[], key: string, all: readonly string[]): string[] {
  const neighbour = all.slice(0, all.indexOf(key)).findLast((each) => shown.includes(each));
  return shown.toSpliced(Math.max(1, shown.indexOf(neighbour ?? "") + 1), 0, key);
}
