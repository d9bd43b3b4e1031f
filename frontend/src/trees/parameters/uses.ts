/** Which items use which parameter. */
import { type Collection, type Quantity, shown } from "../../api/rows";
import { isLaw, referenceTo } from "../../editing/laws";
import type { WorkingCopy } from "../../sync/copy";

export interface Use {
  collection: Collection;
  name: string;
  label: string;
}

/** A number with its suffix, a function, a name between backticks, or a bare name. Only the last two are kept. */
const TOKEN =
  /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+|E[+-]?\d+)?(?: ?(?:k|M|bn)(?![\p{L}\p{N}_]))?|[\p{L}_][\p{L}\p{N}_]*\s*\(|`([^`]+)`|([\p{L}_][\p{L}\p{N}_]*)/gu;

/** The parameters that a quantity names, in a formula or in a distribution's arguments. */
export function namesIn(quantity: Quantity | null | undefined): string[] {
  if (isLaw(quantity)) {
    const { kind: _kind, ...given } = quantity;
    return Object.values(given).flat().flatMap(namesIn);
  }
  if (typeof quantity !== "string") return [];
  return [...quantity.matchAll(TOKEN)].flatMap(([, quoted, bare]) => quoted ?? bare ?? []);
}

export function usesByParameter(copy: WorkingCopy): Map<string, Use[]> {
  const uses = new Map<string, Use[]>();
  function note(collection: Collection, item: { name: string; label: string }, quantities: (Quantity | null)[]) {
    for (const parameter of new Set(quantities.flatMap(namesIn))) {
      if (!uses.has(parameter)) uses.set(parameter, []);
      uses.get(parameter)?.push({ collection, name: item.name, label: shown(item) });
    }
  }
  const bySection = Map.groupBy(copy.overrides, ({ section }) => section);
  for (const row of copy.parameters) note("parameters", row, [row.value]);
  for (const row of copy.events) note("events", row, [row.value]);
  for (const row of copy.sections) note("sections", row, bySection.get(row.name)?.map(({ value }) => value) ?? []);
  for (const row of copy.common_cause_groups) note("common_cause_groups", row, row.factors);
  for (const row of copy.event_trees) {
    const branches = row.forks.flatMap((fork) => fork.branches);
    note(
      "event_trees",
      row,
      branches.flatMap(({ probability, damage }) => [probability, ...Object.values(damage ?? {})]),
    );
  }
  for (const row of copy.missions)
    note(
      "missions",
      row,
      row.phases.flatMap(({ rates }) => rates.map(({ rate }) => rate)),
    );
  for (const row of copy.routes) {
    const own = row.values.flatMap(({ parameter, value }) => [referenceTo(parameter), value]);
    note("routes", row, [row.length, row.traffic, row.occupancy, ...row.incidents.map(({ rate }) => rate), ...own]);
  }
  for (const row of copy.risks) {
    const quantities = [row.likelihood, row.likelihood_after, row.consequence, row.consequence_after].flatMap((side) =>
      side?.kind === "number" ? [side.value] : side?.kind === "amount" ? Object.values(side.damage) : [],
    );
    note("risks", row, quantities);
  }
  return uses;
}
