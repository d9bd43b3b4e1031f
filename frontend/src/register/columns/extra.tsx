/** The project's own columns. Their cells are stored as text, so one that does not fit the kind is kept and marked. */
import { IconAlertTriangle } from "@tabler/icons-react";
import type { Rows } from "../../api/rows";
import { day } from "../../cycle/days";
import { type Editor, Refused } from "../../grid/columns";
import { readDate } from "../../grid/dates";
import { choiceEditor, dateEditor, linesEditor, numberEditor } from "../../grid/fields";
import { readNumber } from "../../grid/numbers";
import { typed } from "../../look/numbers";
import type { Risk } from "../risks";
import type { RiskColumn, SortKey } from "./column";

export type ExtraColumn = Rows["extra_columns"];
type Shape = Pick<ExtraColumn, "id" | "name" | "kind" | "choices">;

export const EXTRA_TOPIC = "The project’s own";
export const EXTRA_KINDS = { text: "Text", number: "Number", date: "Date", choice: "Choice" } as const;

/** By its id, so that a link outlasts a rename. */
export function extraKey({ id }: { id: number }): string {
  return `extra_${id}`;
}

export function extraCell({ extra }: Risk, name: string): string {
  return Object.hasOwn(extra, name) ? (extra[name] ?? "") : "";
}

function editorOf({ name, kind, choices }: Shape): Editor<Risk> {
  function put(value: string | number | null, { extra }: Risk): Partial<Risk> {
    const { [name]: _old, ...others } = extra;
    return { extra: value === null || value === "" ? others : { ...extra, [name]: String(value) } };
  }
  if (kind === "choice") return choiceEditor(Object.fromEntries(choices.map((each) => [each, each])), put);
  return { text: linesEditor<Risk>, number: numberEditor<Risk>, date: dateEditor<Risk> }[kind](put);
}

/** Null if the text does not fit the kind. */
function readCell({ kind, choices }: Shape, text: string): SortKey {
  if (kind === "choice") return choices.includes(text) ? choices.indexOf(text) : null;
  try {
    return kind === "number" ? readNumber(text) : kind === "date" ? readDate(text) : text;
  } catch (error) {
    if (error instanceof Refused) return null;
    throw error;
  }
}

export function extraColumn(shape: Shape): RiskColumn {
  const { name, kind } = shape;
  const text = (risk: Risk) => extraCell(risk, name);
  const order = (risk: Risk) => (text(risk) ? readCell(shape, text(risk)) : null);
  return {
    key: extraKey(shape),
    title: name,
    topic: EXTRA_TOPIC,
    width: 140,
    numeric: kind === "number",
    filter: kind === "number" || kind === "date" ? kind : "values",
    searched: true,
    text,
    order,
    cell(risk) {
      const value = order(risk);
      const written =
        value === null ? null : kind === "number" ? typed(value) : kind === "date" ? day(`${value}`) : null;
      return (
        <>
          {value === null && text(risk) && (
            <IconAlertTriangle size={13} className="register-alarm" role="img" title={`Not a ${kind} of this column`} />
          )}
          <span className="grid-text">{written ?? text(risk)}</span>
        </>
      );
    },
    editor: editorOf(shape),
  };
}
