import type { Edit } from "./edits";

/** Edits that land together or not at all. */
export interface Batch {
  /** The server applies a key once, however often it is sent. */
  key: string;
  /** What the user did, such as `Add event “Flooding”`. */
  label: string;
  edits: Edit[];
  /** Shown before it lands. Otherwise a form holds the values meanwhile. */
  shown: boolean;
}

export function randomKey(): string {
  // crypto.randomUUID is missing where a site office serves plain HTTP.
  return Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(36)).join("-");
}

/** The batches that have not landed, oldest first. They outlast a reload of the tab. */
export class Outbox {
  batches: Batch[] = [];
  private realIds = new Map<number, number>();
  private readonly tooLarge = new WeakSet<Batch>();

  constructor(private readonly storageKey: string) {
    const kept = sessionStorage.getItem(storageKey);
    if (!kept) return;
    const { batches, realIds } = JSON.parse(kept) as { batches: Batch[]; realIds: [number, number][] };
    this.batches = batches;
    this.realIds = new Map(realIds);
  }

  idOf = (id: number): number => this.realIds.get(id) ?? id;

  add(batch: Batch): void {
    this.batches = [...this.batches, batch];
    this.keep();
  }

  /** Takes a batch out. `ids` are those that the server gave to its rows, edit by edit. */
  remove(batch: Batch, ids: readonly (number | undefined)[] = []): void {
    batch.edits.forEach((edit, index) => {
      const id = ids[index];
      if (edit.id < 0 && id !== undefined) this.realIds.set(edit.id, id);
    });
    this.batches = this.batches.filter((each) => each !== batch);
    this.keep();
  }

  /** The browser keeps a few megabytes. Batches past that stay in memory, and leaving the page still asks first. */
  private keep(): void {
    sessionStorage.removeItem(this.storageKey);
    const firstTooLarge = this.batches.findIndex((batch) => this.tooLarge.has(batch));
    // A batch may build on those before it, so only the first ones can be kept without the rest.
    const batches = firstTooLarge < 0 ? this.batches : this.batches.slice(0, firstTooLarge);
    const last = batches.at(-1);
    if (!last) return;
    const ids = batches.flatMap(({ edits }) => edits.map(({ id }) => id)).filter((id) => this.realIds.has(id));
    try {
      const realIds = ids.map((id) => [id, this.idOf(id)]);
      sessionStorage.setItem(this.storageKey, JSON.stringify({ batches, realIds }));
    } catch {
      this.tooLarge.add(last);
      this.keep();
    }
  }
}
