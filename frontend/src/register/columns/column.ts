import type { Column } from "../../grid/columns";
import type { Risk } from "../risks";

export type SortKey = number | string | null;

/** A column of the register: a grid's column that can also be sorted, filtered and grouped by. */
export interface RiskColumn extends Column<Risk> {
  /** Where the list of all columns shows it. */
  topic: string;
  /** By ticking values, by part of the text, or between two numbers or days. */
  filter: "values" | "text" | "number" | "date";
  /** What it is sorted by and held against a range, if not its text. Null is an empty cell. */
  order?: (risk: Risk) => SortKey;
  /** What a filter ticks and a group is named by, if not its text. */
  values?: (risk: Risk) => readonly string[];
  /** The search box looks in it, whether or not it is shown. Its text may rest on nothing but the row and names. */
  searched?: boolean;
}

export function orderOf(column: RiskColumn, risk: Risk): SortKey {
  return column.order ? column.order(risk) : column.text(risk) || null;
}

/** Never none: an empty cell has the value "". */
export function valuesOf(column: RiskColumn, risk: Risk): readonly string[] {
  const values = column.values?.(risk) ?? [column.text(risk)];
  return values.length > 0 ? values : [""];
}

/** Works something out when it is first needed, as most editors are never opened. */
export function lazily<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}
