import { pageOf } from "../look/address";

/** The address at which an item of the study is shown and edited. */
export function placeOf(project: number, collection: string | null, item: string | null): string {
  const at = (page: string, choice: string) => pageOf(project, page, item === null ? {} : { [choice]: item });
  switch (collection) {
    case "events":
    case "gates":
      return at("trees/fault-tree", "node");
    case "event_trees":
      return at("trees/event-tree", "name");
    case "parameters":
      return at("trees/parameters", "parameter");
    case "common_cause_groups":
      return at("trees/common-cause", "group");
    case "missions":
      return at("trees/missions", "mission");
    case "routes":
      return at("trees/operation", "route");
    case "risks":
      return at("register", "risk");
    case "measures":
      return at("measures", "measure");
    case "face_models":
      return pageOf(project, "face/model");
    case "actions":
      return at("register/actions", "action");
    case "triggers":
      return at("register/triggers", "trigger");
    case "failure_modes":
      return at("register/fmeca", "line");
    case "elements":
      return at("register/fmeca", "element");
    case "sections":
      return at("alignment", "section");
    case "ground_models":
      return at("estimates/ground", "model");
    case "back_analyses":
      return at("estimates/back-analysis", "name");
    case "boreholes":
    case "faces":
      return pageOf(project, "estimates/ground");
    case "tubes":
      return at("alignment", "tube");
    case "surface_categories":
    case "surface_strips":
    case "overrides":
      return pageOf(project, "alignment");
    default:
      return pageOf(project, "settings");
  }
}
