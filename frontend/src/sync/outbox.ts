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

  private keep(): void {
    sessionStorage.removeItem(this.storageKey);
    if (this.batches.length === 0) return;
    try {
      sessionStorage.setItem(this.storageKey, JSON.stringify({ batches: this.batches, realIds: [...this.realIds] }));
    } catch {
      // Too large for the browser's storage. They stay in memory, and leaving the page still asks first.
    }
  }
}
