import { answer, api, type Schemas } from "../../api/client";
import { useChoice } from "../../look/address";
import { figure } from "../../look/numbers";
import { useProjectId } from "../../projects/project";
import { type Live, useLive } from "../editor/live";
import { UNITS } from "./model/kinds";

function read(project: number, body: Schemas["FaultTreeQueryRequest"]) {
  return answer(api.POST("/api/v1/projects/{project}/figures/fault-tree/", { params: { path: { project } }, body }));
}

export type Figures = Awaited<ReturnType<typeof read>>;

export function useFigures(query: Schemas["FaultTreeQueryRequest"]): Live<Figures> {
  const project = useProjectId();
  return useLive(["fault-tree", query], () => read(project, query));
}

/** An entry of a record whose keys are users' names, one of which may be `constructor`. */
export function entryOf<Entry>(record: Record<string, Entry> | undefined, name: string): Entry | undefined {
  return record && Object.hasOwn(record, name) ? record[name] : undefined;
}

export function figureText(node: Figures["nodes"][string] | undefined): string {
  return node ? `${figure(node.value)}${node.unit ? ` ${UNITS[node.unit]}` : ""}` : "";
}

export const MEASURES = {
  fussell_vesely: {
    title: "Fussell-Vesely",
    short: "FV",
    means: "The share of the top's figure that goes if this cannot happen.",
  },
  birnbaum: { title: "Birnbaum", short: "B", means: "How much the top's figure differs with and without this." },
  raw: {
    title: "Risk achievement worth",
    short: "RAW",
    means: "The factor by which the top's figure grows if this happens.",
  },
  rrw: {
    title: "Risk reduction worth",
    short: "RRW",
    means: "The factor by which the top's figure falls if this cannot happen.",
  },
};

export type Measure = keyof typeof MEASURES;

/** The measure that events are coloured by, from the address. */
export function useMeasure(): [Measure | null, (measure: string | null) => void] {
  const [colour, choose] = useChoice("colour");
  return [colour !== null && Object.hasOwn(MEASURES, colour) ? (colour as Measure) : null, choose];
}

export interface Tint {
  text: string;
  /** From 0 for no importance to 1 for the greatest in this tree. */
  depth: number;
}

/** How each event is coloured. A member of a common-cause group shows its independent failure. */
export function tints({ importance, common_cause_events: shared }: Figures, measure: Measure): Map<string, Tint> {
  const isFactor = measure === "raw" || measure === "rrw";
  const entries = Object.entries(importance).flatMap(([name, measures]) => {
    const [value, members = [name]] = [measures[measure], entryOf(shared, name)?.members];
    if (value === null || members.length !== 1) return [];
    const size = Math.max(0, isFactor ? Math.log(Number(value)) : Number(value));
    return [{ name: members[0] ?? name, value: Number(value), size }];
  });
  const greatest = entries.reduce((most, { size }) => (Number.isFinite(size) ? Math.max(most, size) : most), 0) || 1;
  return new Map(
    entries.map(({ name, value, size }) => [
      name,
      { text: `${MEASURES[measure].short} ${figure(value, 2)}`, depth: Math.min(1, size / greatest) },
    ]),
  );
}
