import type { Collection, Rows } from "../api/rows";

export interface Stored {
  id: number;
  revision: number;
}

export type Fields = Record<string, unknown>;

/** Fields to write. Numbers go as the user typed them, and the server reads them. */
export type Values<Row> = { [Field in keyof Row]?: Row[Field] extends number ? number | string : Row[Field] };

interface OfRow extends Stored {
  collection: Collection;
  /** Settles a conflict with the row as it is at `revision`. */
  prefer?: "mine" | "theirs";
}

/** `base` holds what the user saw. The server merges against it, and undo puts it back. */
export type Edit =
  | { action: "create"; collection: Collection; id: number; values: Fields; restores: boolean }
  | (OfRow & { action: "update"; values: Fields; base: Fields })
  | (OfRow & { action: "delete"; base: Fields });

/** A row has a negative id until the server gives it one. The clock keeps them apart from those before a reload. */
let lastProvisional = -Date.now() * 1000;

export function fieldsOf(row: object): Fields {
  const { id: _id, revision: _revision, ...fields } = row as Fields;
  return fields;
}

export function creation<C extends Collection>(collection: C, values: Values<Rows[C]>): Edit {
  lastProvisional -= 1;
  return { action: "create", collection, id: lastProvisional, values: fieldsOf(values), restores: false };
}

/** Brings back a deleted row under its own id, with its history and comments. */
export function restoration(collection: Collection, id: number, values: object): Edit {
  return { action: "create", collection, id, values: fieldsOf(values), restores: true };
}

export function update<C extends Collection>(collection: C, row: Rows[C], changes: Values<Rows[C]>): Edit {
  const [seen, values] = [fieldsOf(row), fieldsOf(changes)];
  const base = Object.fromEntries(Object.keys(values).map((field) => [field, seen[field]]));
  return { action: "update", collection, id: row.id, revision: row.revision, values, base };
}

export function deletion<C extends Collection>(collection: C, row: Rows[C]): Edit {
  return { action: "delete", collection, id: row.id, revision: row.revision, base: fieldsOf(row) };
}

/** The edits that take these back, and leave alone whatever others have done since. */
export function inverse(edits: readonly Edit[]): Edit[] {
  return edits.toReversed().map((edit): Edit => {
    const { collection, id } = edit;
    if (edit.action === "create") return { action: "delete", collection, id, revision: 0, base: edit.values };
    if (edit.action === "delete") return restoration(collection, id, edit.base);
    return { action: "update", collection, id, revision: 0, values: edit.base, base: edit.values };
  });
}
