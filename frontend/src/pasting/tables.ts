/** The requests of a table import, and the corrections to its plan. */
import { answer, api, type Schemas } from "../api/client";

export type Kind = Schemas["TableRequest"]["kind"];
export type Plan = Schemas["TablePlanRequest"];
export type ColumnPlan = Schemas["TableColumnPlanRequest"];
export type Preview = Schemas["TablePreview"];
/** A file, or pasted text. */
export type Source = File | string;

export interface Table {
  kind: Kind;
  source: Source;
  plan: Plan;
}

export const KINDS: Record<Kind, { title: string; columns: string; example: string }> = {
  sections: {
    title: "Sections",
    columns:
      "A name, and a start with an end or a length. A further column gives each section its own value of the parameter or event that heads it.",
    example: "Section\tStart\tEnd\toverburden (m)\nPortal\t0+000\t0+120\t8\nFault zone\t0+120\t0+310\t24",
  },
  surface_strips: {
    title: "Surface strips",
    columns: "A category, and a start with an end or a length.",
    example: "Category\tStart\tEnd\nRoad\t0+000\t0+080\nBuildings\t0+080\t0+310",
  },
  parameters: {
    title: "Parameters",
    columns:
      "A name, and a value, a formula or three points. Columns for the label, unit, source and section are optional.",
    example: "Name\tValue\tUnit\nrepair_cost\t2.5M\tEUR\nstandstill\t10 / 20 / 60\tdays",
  },
  failure_modes: {
    title: "Failure modes",
    columns: "A failure mode, and any other columns of the worksheet. Elements that the breakdown lacks are made.",
    example:
      "Subsystem\tComponent\tFailure mode\tSeverity\tOccurrence\tDetection\nDrainage\tSump pump\tDoes not start\t8\t6\t3",
  },
  boreholes: {
    title: "Boreholes",
    columns: "A chainage and the class that was found. Columns for the name, tube, date and notes are optional.",
    example: "Borehole\tChainage\tClass\nB1\t0+150\tgood\nB2\t0+420\tpoor",
  },
  faces: {
    title: "Face positions",
    columns: "The face's chainage. Columns for the class, date, tube, name, notes and the drive's start are optional.",
    example: "Date\tFace\tClass\n2026-03-02\t0+112\tfair\n2026-03-09\t0+131\tgood",
  },
};

function request(project: number, { kind, source, plan }: Table, digest?: string) {
  const params = { path: { project } };
  if (typeof source === "string") return { params, body: { kind, text: source, plan, digest } };
  const form = new FormData();
  form.set("kind", kind);
  form.set("file", source);
  form.set("plan", JSON.stringify(plan));
  if (digest) form.set("digest", digest);
  return { params, body: { kind }, bodySerializer: () => form };
}

export function previewTable(project: number, table: Table, signal: AbortSignal): Promise<Preview> {
  return answer(api.POST("/api/v1/projects/{project}/tables/preview/", { ...request(project, table), signal }));
}

export function importTable(project: number, table: Table, digest: string) {
  return answer(api.POST("/api/v1/projects/{project}/tables/import/", request(project, table, digest)));
}

/** The plan with these settings for some columns. Only what the user chose is sent, so the rest is proposed anew. */
export function withColumns<Whole extends { columns?: { column: string }[] }>(
  plan: Whole,
  letters: string[],
  settings: Omit<NonNullable<Whole["columns"]>[number], "column">,
): Whole {
  const columns = plan.columns ?? [];
  const changed = letters.map((column) => ({ ...columns.find((each) => each.column === column), column, ...settings }));
  return { ...plan, columns: [...columns.filter(({ column }) => !letters.includes(column)), ...changed] };
}

/** A column takes a field from any other that had it, which is then left out. */
export function withField(plan: Plan, shown: readonly ColumnPlan[], column: string, field: string): Plan {
  const isShared = field === "values" || field === "ignored";
  const rivals = shown.filter((each) => !isShared && each.field === field && each.column !== column);
  const letters = rivals.map((each) => each.column);
  return withColumns(withColumns(plan, letters, { field: "ignored" }), [column], { field, name: null });
}

export function withRows<Whole extends Pick<Plan, "keep_rows" | "skip_rows">>(
  plan: Whole,
  rows: number[],
  isRead: boolean,
): Whole {
  const [keep, skip] = [new Set(plan.keep_rows), new Set(plan.skip_rows)];
  for (const row of rows) {
    // Taking a choice back leaves the row to the reader again.
    if (!(isRead ? skip : keep).delete(row)) (isRead ? keep : skip).add(row);
  }
  return { ...plan, keep_rows: [...keep], skip_rows: [...skip] };
}

/** One cell is pasted into its field as usual. */
export function isBlock(text: string): boolean {
  return /[\t\n]/.test(text.trim());
}

/** What each part of the preview is given: `plan` holds only the user's corrections. */
export interface Correcting {
  preview: Preview;
  plan: Plan;
  onChange: (plan: Plan) => void;
}
