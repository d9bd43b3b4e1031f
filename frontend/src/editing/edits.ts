import type { Schemas } from "../api/client";
import type { Collection, Rows } from "../api/rows";

export type Edit = Schemas["EditsRequest"]["edits"][number];

export interface Stored {
  id: number;
  revision: number;
}

/** Fields to write. Numbers go as the user typed them, and the server reads them. */
export type Values<Row> = { [Field in keyof Row]?: Row[Field] extends number ? number | string : Row[Field] };

export function creation<C extends Collection>(collection: C, values: Values<Rows[C]>): Edit {
  return { action: "create", collection, values };
}

export function update<C extends Collection>(collection: C, row: Stored, values: Values<Rows[C]>): Edit {
  return { action: "update", collection, id: row.id, revision: row.revision, values };
}

export function deletion(collection: Collection, row: Stored): Edit {
  return { action: "delete", collection, id: row.id, revision: row.revision };
}
