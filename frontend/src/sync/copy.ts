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

/** A list's order. Provisional rows come last, oldest first. */
const placeOf = Math.abs;

/** One list with changes laid over it, so that an edit need not index or sort 50,000 rows. */
class Table {
  private readonly changed = new Map<number, AnyRow | null>();
  constructor(private readonly rows: readonly AnyRow[]) {}

  get(id: number): AnyRow | null {
    const row = this.changed.has(id) ? this.changed.get(id) : this.rows[this.indexOf(id)];
    return row?.id === id ? row : null;
  }

  set(id: number, row: AnyRow | null): void {
    this.changed.set(id, row);
  }

  list(): AnyRow[] {
    const pieces: (readonly AnyRow[])[] = [];
    let from = 0;
    for (const [id, row] of [...this.changed].sort(([a], [b]) => placeOf(a) - placeOf(b))) {
      const index = this.indexOf(id);
      pieces.push(this.rows.slice(from, index), row ? [row] : []);
      from = this.rows[index]?.id === id ? index + 1 : index;
    }
    return [...pieces, this.rows.slice(from)].flat();
  }

  /** Where the row is, or would go. */
  private indexOf(id: number): number {
    let [low, high] = [0, this.rows.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (placeOf(this.rows[middle]?.id ?? 0) < placeOf(id)) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** A copy in the making, which touches only the lists that it must. */
class Tables {
  private readonly open = new Map<Collection, Table>();
  constructor(private readonly copy: WorkingCopy) {}

  of(collection: Collection): Table {
    const table = this.open.get(collection) ?? new Table(this.copy[collection] as AnyRow[]);
    this.open.set(collection, table);
    return table;
  }

  close(): WorkingCopy {
    if (this.open.size === 0) return this.copy;
    return { ...this.copy, ...Object.fromEntries([...this.open].map(([name, table]) => [name, table.list()])) };
  }
}

export function withArrivals(copy: WorkingCopy, arrivals: readonly Arrival[]): WorkingCopy {
  const tables = new Tables(copy);
  for (const { collection, id, row } of arrivals) {
    tables.of(collection).set(id, row && ({ ...row, id } as AnyRow));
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
    else if (edit.action === "delete") rows.set(id, null);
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
function renameInputs(gates: Table, old: unknown, name: unknown): void {
  for (const gate of gates.list()) {
    const inputs = gate.inputs as unknown[];
    if (inputs.includes(old))
      gates.set(gate.id, { ...gate, inputs: inputs.map((each) => (each === old ? name : each)) });
  }
}
