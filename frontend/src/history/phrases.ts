/** A row's stored fields as people read them, ready to be compared. */
import type { Schemas } from "../api/client";
import { type Collection, NOUNS, type Rows } from "../api/rows";
import { sizeText } from "../attachments/files";
import { quantityText } from "../editing/laws";
import { metres, typed, words } from "../look/numbers";
import { LIKELIHOOD_UNITS } from "../register/classes";
import type { Risk } from "../register/risks";
import { type Consequence, type Likelihood, SCALES } from "../risk/sides";
import type { Fields } from "../sync/edits";

export type NameOf = (owner: string) => string;

function likelihoodText(likelihood: Likelihood | null): string | null {
  if (likelihood?.kind === "class") return `class ${likelihood.value}`;
  if (likelihood?.kind === "fault_tree") return `fault tree ${likelihood.top}`;
  return likelihood && `${quantityText(likelihood.value)} ${LIKELIHOOD_UNITS[likelihood.unit].short}`;
}

/** It stays in parts, so that a change to one class or one damage shows alone. */
function consequenceParts(consequence: Consequence | null, suffix: string): Fields {
  const parts = {
    consequence: consequence?.kind === "event_tree" ? `event tree ${consequence.event_tree}` : null,
    ...Object.fromEntries(SCALES.map((scale) => [scale, consequence?.[scale] && `class ${consequence[scale]}`])),
    ...(consequence?.kind === "amount" && consequence.damage),
  };
  return Object.fromEntries(Object.entries(parts).map(([field, value]) => [field + suffix, value]));
}

function occurrenceText({ on, cost, delay_days, notes }: Risk["occurrences"][number]): string {
  const facts = [cost !== null && `cost ${typed(cost)}`, delay_days !== null && `${typed(delay_days)} days`, notes];
  return [on, ...facts].filter(Boolean).join(", ");
}

function riskPhrases(risk: Risk, nameOf: NameOf): Fields {
  const { name, label, likelihood, consequence, likelihood_after, consequence_after, extra, ...rest } = risk;
  const { chainage, acceptance } = risk;
  return {
    reference: name,
    title: label,
    likelihood: likelihoodText(likelihood),
    ...consequenceParts(consequence, ""),
    likelihood_after_measures: likelihoodText(likelihood_after),
    ...consequenceParts(consequence_after, "_after_measures"),
    ...rest,
    owner: nameOf(risk.owner),
    status: words(risk.status),
    response: risk.response && words(risk.response),
    chainage:
      chainage && `${metres(chainage.start)}–${metres(chainage.end)} m${chainage.tube ? ` of ${chainage.tube}` : ""}`,
    acceptance:
      acceptance && `by ${nameOf(acceptance.by)}${acceptance.on ? ` on ${acceptance.on}` : ""}: “${acceptance.reason}”`,
    occurrences: risk.occurrences.map(occurrenceText).join("; "),
    column: extra,
  };
}

function matrixPhrases({ basis, levels, cells, ...scales }: Schemas["Matrix"]): Fields {
  return {
    events_counted: basis === "per_year" ? "per year" : "over the works",
    ...Object.fromEntries(Object.entries(scales).map(([name, scale]) => [`${name}_scale`, scale])),
    levels: levels.map(({ name }) => name),
    colours: levels.map(({ colour }) => colour),
    ...Object.fromEntries(cells.map((row, index) => [`levels_at_likelihood_${index + 1}`, row])),
  };
}

/** `isWhole` is for a row that came or went, of which every value is listed. */
export function inWords(collection: string, state: Fields, nameOf: NameOf, isWhole: boolean): Fields {
  switch (collection) {
    case "risks":
      return riskPhrases(state as Risk, nameOf);
    case "actions": {
      const { owner, status } = state as Rows["actions"];
      return { ...state, owner: nameOf(owner), status: words(status) };
    }
    case "triggers": {
      const { risk, watches, threshold, stage } = state as Rows["triggers"];
      const height = watches === "level" ? `level ${threshold} from the lowest` : threshold;
      return {
        ...state,
        risk: risk ?? "every risk",
        watches: words(watches),
        threshold: height,
        stage: `${stage} measures`,
      };
    }
    case "attachments":
      return { size: sizeText(Number(state.size)), on: `${NOUNS[state.collection as Collection]} ${state.item}` };
    case "project": {
      const matrix = state.matrix as Schemas["Matrix"];
      const size = `${matrix.cells.length} × ${matrix.cost.classes.length}`;
      return { ...state, weighting: words(String(state.weighting)), matrix: isWhole ? size : matrixPhrases(matrix) };
    }
    default:
      return state;
  }
}
