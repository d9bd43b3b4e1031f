/** The project's rows as plain data. A list that does not change stays the same object, so React can skip it. */
import type { Collection, Rows } from "../api/rows";
import type { Edit, Fields, Stored } from "./edits";

export type WorkingCopy = { [C in Collection]: Rows[C][] };

/** A row as it now is, or null once it is deleted. */
export interface Arrival {
  collection: Collection;
  id: number;
  row: Fields | null;
}

type AnyRow = Stored & Fields;

/** A copy in the making, which touches only the lists that it must. */
class Tables {
  private readonly open = new Map<Collection, Map<number, AnyRow>>();
  constructor(private readonly copy: WorkingCopy) {}

  of(collection: Collection): Map<number, AnyRow> {
    const rows = this.open.get(collection) ?? new Map((this.copy[collection] as AnyRow[]).map((row) => [row.id, row]));
    this.open.set(collection, rows);
    return rows;
  }

  close(): WorkingCopy {
    if (this.open.size === 0) return this.copy;
    const place = ({ id }: Stored) => (id < 0 ? -id : id); // Provisional rows come last, oldest first.
    const lists = [...this.open].map(([name, rows]) => [name, [...rows.values()].sort((a, b) => place(a) - place(b))]);
    return { ...this.copy, ...Object.fromEntries(lists) };
  }
}

export function withArrivals(copy: WorkingCopy, arrivals: readonly Arrival[]): WorkingCopy {
  const tables = new Tables(copy);
  for (const { collection, id, row } of arrivals) {
    if (row) tables.of(collection).set(id, { ...row, id } as AnyRow);
    else tables.of(collection).delete(id);
  }
  return tables.close();
}

/** What the copy is expected to be once the edits have landed. `idOf` gives a provisional row's real id. */
export function withEdits(copy: WorkingCopy, edits: readonly Edit[], idOf = (id: number) => id): WorkingCopy {
  const tables = new Tables(copy);
  for (const edit of edits) {
    const [rows, id] = [tables.of(edit.collection), idOf(edit.id)];
    const row = rows.get(id);
    if (edit.action === "create") rows.set(id, { ...edit.values, id, revision: 0 });
    else if (edit.action === "delete") rows.delete(id);
    else if (row) {
      rows.set(id, { ...row, ...edit.values });
      const { name = row.name } = edit.values;
      if (name !== row.name && ["events", "gates"].includes(edit.collection)) {
        renameInputs(tables.of("gates"), row.name, name);
      }
    }
  }
  return tables.close();
}

/** The server rewrites every reference. These are the ones that a fault tree cannot be drawn without. */
function renameInputs(gates: Map<number, AnyRow>, old: unknown, name: unknown): void {
  for (const gate of gates.values()) {
    const inputs = gate.inputs as unknown[];
    if (inputs.includes(old))
      gates.set(gate.id, { ...gate, inputs: inputs.map((each) => (each === old ? name : each)) });
  }
}
