import type { Schemas } from "../api/client";
import type { Quantity } from "../api/rows";
import { quantityText } from "../editing/laws";
import { typed } from "../look/numbers";

type Written = Pick<Schemas["MeasureRequest"], "changes" | "requires" | "excludes">;

const MOST = 3;

/** What a measure does, in one line. */
export function changesText(
  { changes = [], requires = [], excludes = [] }: Written,
  labelOf: (name: string) => string,
): string {
  const each = changes.slice(0, MOST).map(({ input, value, factor, sections = [] }) => {
    const effect =
      value === null || value === undefined ? `× ${typed(factor ?? "")}` : `becomes ${quantityText(value as Quantity)}`;
    return `${labelOf(input)} ${effect}${sections.length > 0 ? ` in ${sections.join(", ")}` : ""}`;
  });
  const parts = [
    ...each,
    changes.length === 0 && "Changes no input",
    changes.length > MOST && `and ${changes.length - MOST} more`,
    requires.length > 0 && `requires ${requires.map(labelOf).join(", ")}`,
    excludes.length > 0 && `excludes ${excludes.map(labelOf).join(", ")}`,
  ];
  return parts.filter(Boolean).join("; ");
}
