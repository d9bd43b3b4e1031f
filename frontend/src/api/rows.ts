import { answer, api, PAGE_SIZE, type Schemas } from "./client";

/** The row type of each collection of the study. */
export interface Rows {
  tubes: Schemas["TubeRow"];
  sections: Schemas["SectionRow"];
  surface_categories: Schemas["SurfaceCategoryRow"];
  surface_strips: Schemas["SurfaceStripRow"];
  ground_models: Schemas["GroundModelRow"];
  boreholes: Schemas["BoreholeRow"];
  faces: Schemas["FaceRow"];
  parameters: Schemas["ParameterRow"];
  overrides: Schemas["OverrideRow"];
  events: Schemas["EventRow"];
  gates: Schemas["GateRow"];
  common_cause_groups: Schemas["CommonCauseGroupRow"];
  event_trees: Schemas["EventTreeRow"];
  measures: Schemas["MeasureRow"];
  back_analyses: Schemas["BackAnalysisRow"];
  extra_columns: Schemas["ExtraColumnRow"];
  risks: Schemas["RiskRow"];
  actions: Schemas["ActionRow"];
  triggers: Schemas["TriggerRow"];
  elements: Schemas["ElementRow"];
  failure_modes: Schemas["FailureModeRow"];
  missions: Schemas["MissionRow"];
  routes: Schemas["RouteRow"];
  face_models: Schemas["FaceModelRow"];
}

export type Collection = keyof Rows;
export type Quantity = Rows["parameters"]["value"];

export const NOUNS: Record<Collection, string> = {
  tubes: "tube",
  sections: "section",
  surface_categories: "surface category",
  surface_strips: "surface strip",
  ground_models: "ground model",
  boreholes: "borehole",
  faces: "face position",
  parameters: "parameter",
  overrides: "section value",
  events: "event",
  gates: "gate",
  common_cause_groups: "common-cause group",
  event_trees: "event tree",
  measures: "measure",
  back_analyses: "back-analysis",
  extra_columns: "extra column",
  risks: "risk",
  actions: "action",
  triggers: "trigger",
  elements: "element",
  failure_modes: "failure mode",
  missions: "mission",
  routes: "route",
  face_models: "face model",
};

export const COLLECTIONS = Object.keys(NOUNS) as Collection[];

/** A connection that drops without a word must not hold up the edits that wait behind this read. */
export const PAGE_PATIENCE = 120_000;

export async function fetchRows<C extends Collection>(project: number, collection: C): Promise<Rows[C][]> {
  // All collections have the same routes, so one of them stands in for the type of the request.
  const route = `/api/v1/projects/{project}/${collection.replaceAll("_", "-")}/` as "/api/v1/projects/{project}/tubes/";
  let rows: { id: number }[] = [];
  for (;;) {
    // By id, since an offset would pass over a row whenever a colleague deleted one between two pages.
    const query = { limit: PAGE_SIZE, after_id: rows.at(-1)?.id };
    const signal = AbortSignal.timeout(PAGE_PATIENCE);
    const { next, results } = await answer(api.GET(route, { params: { path: { project }, query }, signal }));
    rows = rows.concat(results);
    if (!next) return rows as Rows[C][];
  }
}

/** What people read for an item: its label, or else its name. */
export function shown(item: { name: string; label?: string }): string {
  return item.label || item.name;
}

/** Looks up what people read for a name, among these items. */
export function labels(
  ...lists: (readonly { name: string; label?: string }[] | undefined)[]
): (name: string) => string {
  const known = new Map(lists.flatMap((list) => (list ?? []).map((item) => [item.name, shown(item)] as const)));
  return (name) => known.get(name) ?? name;
}

export function choices(items: readonly { name: string; label?: string }[]): { value: string; label: string }[] {
  return items.map((item) => ({ value: item.name, label: shown(item) }));
}
