/** The requests of a register's import, and the user's corrections to it. */
import { answer, api, type Schemas } from "../api/client";

export type Preview = Schemas["RegisterPreview"];
export type ColumnPlan = Partial<Schemas["ColumnPlan"]> & { column: string };
export type Plan = Partial<Omit<Schemas["Plan"], "columns">> & { columns?: ColumnPlan[] };
/** Only what the user chose, so that the rest is proposed anew each time. */
export type Corrections = Partial<Omit<Schemas["Corrections"], "plan" | "words" | "rates">> & {
  rates?: Record<string, number | string>;
  plan: Plan;
  words?: Record<string, Record<string, string | null>>;
};

/** What each part of the dialog is given. */
export interface Correcting {
  preview: Preview;
  corrections: Corrections;
  onChange: (corrections: Corrections) => void;
}

export interface Upload {
  file: File;
  corrections: Corrections;
  /** The project's id, or the settings of a new one. */
  into: number | { name?: string; currency?: string };
}

const MOST_MEGABYTES = 50;

/** A copy in memory, since a browser refuses to send a file that has been saved again since it was chosen. */
export async function held(file: File): Promise<File> {
  if (file.size > MOST_MEGABYTES * 1e6)
    throw new Error(`${file.name} is larger than the limit of ${MOST_MEGABYTES} MB.`);
  return new File([await file.arrayBuffer()], file.name);
}

function request({ file, corrections, into }: Upload, token = "") {
  const form = new FormData();
  form.set("file", file);
  form.set("corrections", JSON.stringify(corrections));
  if (typeof into !== "number") form.set("settings", JSON.stringify(into));
  if (token) form.set("token", token);
  return { body: { file: "", token }, bodySerializer: () => form };
}

export function previewRegister(upload: Upload, signal: AbortSignal): Promise<Preview> {
  const [project, sent] = [upload.into, { ...request(upload), signal }];
  return typeof project === "number"
    ? answer(
        api.POST("/api/v1/projects/{project}/register/import/preview/", { ...sent, params: { path: { project } } }),
      )
    : answer(api.POST("/api/v1/projects/import/register/preview/", sent));
}

export function importRegister(upload: Upload, token: string): Promise<Schemas["ImportedRegister"]> {
  const [project, sent] = [upload.into, request(upload, token)];
  return typeof project === "number"
    ? answer(api.POST("/api/v1/projects/{project}/register/import/", { ...sent, params: { path: { project } } }))
    : answer(api.POST("/api/v1/projects/import/register/", sent));
}

export function isSpreadsheet({ name }: File): boolean {
  return /\.(xls[xm]?|ods|[ct]sv)$/i.test(name);
}
