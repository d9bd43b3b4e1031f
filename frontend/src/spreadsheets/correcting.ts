/** Where in the corrections each of the user's choices goes. */
import type { Schemas } from "../api/client";
import { withColumns } from "../pasting/tables";
import type { ColumnPlan, Corrections } from "./registers";

type Question = Pick<Schemas["ImportQuestion"], "setting" | "column" | "word">;

export function withColumn(
  corrections: Corrections,
  column: string,
  settings: Omit<ColumnPlan, "column">,
): Corrections {
  return { ...corrections, plan: withColumns(corrections.plan, [column], settings) };
}

/** What was said about reading the column as one field does not hold for another. */
export function withField(corrections: Corrections, field: ColumnPlan): Corrections {
  const others = corrections.plan.columns?.filter(({ column }) => column !== field.column) ?? [];
  return { ...corrections, plan: { ...corrections.plan, columns: [...others, field] } };
}

export function withAnswer(
  corrections: Corrections,
  { setting, column, word }: Question,
  value: string | number,
): Corrections {
  const { plan, rates } = corrections;
  if (setting === "rates") return { ...corrections, rates: { ...rates, [word ?? ""]: Number(value) } };
  if (setting === "existing" || setting === "prefer") return { ...corrections, [setting]: value };
  // Another sheet or encoding has other columns and rows.
  if (!column) return { ...corrections, plan: { [setting]: value } };
  if (setting !== "classes") return withColumn(corrections, column, { [setting]: value });
  const known = plan.columns?.find((each) => each.column === column)?.classes;
  return withColumn(corrections, column, { classes: { ...known, [word ?? ""]: Number(value) } });
}
