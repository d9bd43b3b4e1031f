/** A Markov model as its form holds it: by position, so that a class can be renamed while its numbers stay. */
import { shown } from "../api/rows";
import { typed } from "../look/numbers";
import type { Figures, Markov } from "./models";

export interface ClassRow {
  /** The class as it is saved. Null for a new one. */
  was: { name: string; label: string } | null;
  title: string;
  length: string;
  /** For each class in turn: the probability that it follows, or the changes to it per metre. */
  to: string[];
}

export interface ClassTable {
  form: "lengths" | "intensities";
  rows: ClassRow[];
  /** For each saved class that is taken out, the title of the one that it becomes, or "". */
  removed: Record<string, string>;
}

type Numbers = Pick<Markov["classes"][number], "name" | "mean_length" | "next" | "intensities">;

/** `numbers` gives the classes in the other form, which the server has worked out. */
export function tableOf({ classes }: Markov, form?: ClassTable["form"], numbers?: Figures["classes"]): ClassTable {
  const chosen = form ?? (classes.some(({ mean_length }) => mean_length === null) ? "intensities" : "lengths");
  const text = (value: number | null | undefined) => (value ? typed(Number(value.toPrecision(12))) : "");
  const rows = classes.map((each, place) => {
    const own: Numbers = numbers?.[place] ?? each;
    const entries = chosen === "lengths" ? own.next : own.intensities;
    const to = classes.map(({ name }) => (name === each.name ? "" : text(entries[name])));
    return { was: each, title: shown(each), length: text(own.mean_length), to };
  });
  return { form: chosen, rows, removed: {} };
}

/** A class that has a label keeps its name, and typing changes the label. */
function naming({ was, title }: ClassRow) {
  return was?.label ? { name: was.name, label: title.trim() } : { name: title.trim() };
}

export function modelOf({ form, rows }: ClassTable) {
  const names = rows.map((row) => naming(row).name);
  const classes = rows.map((row) => {
    const entries = Object.fromEntries(row.to.map((text, place) => [names[place], text]).filter(([, text]) => text));
    return {
      ...naming(row),
      ...(form === "lengths" ? { mean_length: row.length, next: entries } : { intensities: entries }),
    };
  });
  return { kind: "markov", classes };
}

/** What each saved class that loses its name becomes. */
export function reclassingOf({ rows, removed }: ClassTable): Record<string, string | null> {
  const renamed = rows.flatMap((row) =>
    row.was && naming(row).name !== row.was.name ? [[row.was.name, naming(row).name]] : [],
  );
  const heirs = Object.entries(removed).map(([name, title]) => {
    const heir = title ? rows.find((row) => row.title === title) : undefined;
    return [name, heir ? naming(heir).name : null];
  });
  return Object.fromEntries([...renamed, ...heirs]);
}

export function withRow(table: ClassTable, place: number, changes: Partial<ClassRow>): ClassTable {
  const before = table.rows[place]?.title;
  const removed = Object.entries(table.removed).map(([name, heir]) => [
    name,
    heir && heir === before ? (changes.title ?? heir) : heir,
  ]);
  const rows = table.rows.map((row, index) => (index === place ? { ...row, ...changes } : row));
  return { ...table, rows, removed: Object.fromEntries(removed) };
}

export function withNewClass(table: ClassTable): ClassTable {
  const added = { was: null, title: "", length: "", to: table.rows.map(() => "") };
  return { ...table, rows: [...table.rows, added].map((row) => ({ ...row, to: [...row.to, ""] })) };
}

export function withoutClass(table: ClassTable, place: number): ClassTable {
  const was = table.rows[place]?.was;
  return {
    ...table,
    rows: table.rows.toSpliced(place, 1).map((row) => ({ ...row, to: row.to.toSpliced(place, 1) })),
    removed: { ...table.removed, ...(was && { [was.name]: "" }) },
  };
}
