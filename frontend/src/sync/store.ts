import { notifications } from "@mantine/notifications";
import { ApiError, type Schemas } from "../api/client";
import { noticeSignOut, readAgain, retryFailed } from "../api/queries";
import { NOUNS } from "../api/rows";
import { type Arrival, type WorkingCopy, withArrivals, withEdits } from "./copy";
import { withDependants } from "./dependants";
import type { Edit } from "./edits";
import { type Batch, Outbox, randomKey } from "./outbox";
import { arrivalsOf, readChanges, readCopy, sendBatch } from "./requests";
import { type Step, UndoStack } from "./undo";

const POLL_MILLISECONDS = 1000;
/** What is worked out from the whole project is read again once edits pause. */
const DERIVED_MILLISECONDS = 400;
/** A change takes about as long to read as this many rows, so after a large import the rows are read afresh. */
const ROWS_FOR_A_CHANGE = 4;

export interface Conflict {
  message: string;
  clashes: Pick<Schemas["Clash"], "field" | "theirs" | "yours">[];
  /** This user deletes what the other one changed. */
  deletes?: boolean;
}

export interface Snapshot {
  /** The saved rows with this tab's pending edits on top. */
  copy: WorkingCopy;
  /** Grows whenever the saved study changes. */
  studyStamp: number;
  pending: number;
  /** Why the server cannot be followed just now. */
  failure: ApiError | null;
  conflict: (Conflict & { decide: (keepMine: boolean) => void }) | null;
  undo?: string;
  redo?: string;
}

interface Waiter {
  done: (refusal: Error | null) => void;
  forget: () => void;
}

/**
 * One project's rows in one tab. A single loop sends the outbox and polls for others' changes, one request at a
 * time, so an edit is never seen both as pending and as landed.
 */
export class Store {
  snapshot: Snapshot;
  private readonly outbox: Outbox;
  private readonly steps = new UndoStack();
  private readonly waiters = new Map<Batch, Waiter>();
  private readonly firstIds = new Map<number, number>();
  private readonly listeners = new Set<() => void>();
  private pollWaiters: (() => void)[] = [];
  private running = false;
  private timer?: number;
  private derivedTimer?: number;

  constructor(
    readonly project: number,
    account: number,
    private saved: WorkingCopy,
    private revision: number,
  ) {
    this.outbox = new Outbox(`riskapp.outbox.${account}.${project}`);
    for (const batch of this.outbox.batches) {
      this.waiters.set(batch, { forget: () => undefined, done: (refusal) => tellRefusal(batch, refusal) });
    }
    this.snapshot = { copy: saved, studyStamp: revision, pending: 0, failure: null, conflict: null };
    this.showCopy();
  }

  subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    if (this.listeners.size === 1) void this.work();
    return () => this.listeners.delete(listener);
  };

  /** Shows the edits at once, and saves them. A refusal takes them back with a notice. */
  apply = (label: string, ...edits: Edit[]): void => {
    if (edits.length === 0) return;
    const step = { label, edits: withDependants(this.snapshot.copy, edits) };
    this.enqueue(step, this.steps.record(step));
  };

  /** For forms: the edits show once they have landed, and a refusal is thrown. */
  save = (...edits: Edit[]): Promise<void> => this.awaited(edits, false);

  /** As `save`, but they show at once: for a field whose value the next edit may copy or build on. */
  saveShown = (...edits: Edit[]): Promise<void> => this.awaited(edits, true);

  undo = (): void => this.replay(this.steps.undo());
  redo = (): void => this.replay(this.steps.redo());

  /** Whether the edits now under way all land. */
  landed = async (): Promise<boolean> => {
    const outcomes = [...this.waiters.values()].map(
      (waiter) =>
        new Promise<boolean>((resolve) => {
          const { done } = waiter;
          waiter.done = (refusal) => {
            done(refusal);
            resolve(refusal === null);
          };
        }),
    );
    return (await Promise.all(outcomes)).every(Boolean);
  };

  /** Sends any other write of the project after the pending edits, and reads what it changed. */
  send = async <Body>(request: () => Promise<Body>): Promise<Body> => {
    await this.landed();
    const body = await request().catch((error: unknown) => {
      noticeSignOut(error);
      throw error;
    });
    await new Promise<void>((resolve) => {
      this.pollWaiters.push(resolve);
      void this.work();
    });
    return body;
  };

  /** Lets the user choose between two values. True keeps their own. */
  ask = async (conflict: Conflict): Promise<boolean> => {
    const keepMine = await new Promise<boolean>((decide) => this.publish({ conflict: { ...conflict, decide } }));
    this.publish({ conflict: null });
    return keepMine;
  };

  /** The id that the server gave to a row which was provisional. */
  idOf = (id: number): number => this.outbox.idOf(id);

  /** A row's key for React, which stays the same when a provisional row gets its id. */
  keyOf = (id: number): number => this.firstIds.get(id) ?? id;

  private awaited(edits: Edit[], shown: boolean): Promise<void> {
    return new Promise((resolve, reject) => {
      if (!edits[0]) return resolve();
      const step = { label: this.describe(edits[0]), edits: withDependants(this.snapshot.copy, edits) };
      this.enqueue(step, this.steps.record(step), (refusal) => (refusal ? reject(refusal) : resolve()), shown);
    });
  }

  private replay(next: [Step, () => void] | null): void {
    if (next) this.enqueue(...next);
  }

  private enqueue(step: Step, forget: () => void, done?: Waiter["done"], shown = true): void {
    const batch = { ...step, key: randomKey(), shown };
    this.outbox.add(batch);
    this.waiters.set(batch, { forget, done: done ?? ((refusal) => tellRefusal(batch, refusal)) });
    const { copy } = this.snapshot;
    this.publish({ copy: batch.shown ? withEdits(copy, batch.edits, this.idOf) : copy });
    void this.work();
  }

  private describe(edit: Edit): string {
    const row = this.snapshot.copy[edit.collection].find(({ id }) => id === edit.id);
    const { label, name } = { ...row, ...(edit.action === "create" && edit.values) } as Record<string, string>;
    const verb = { create: "Add", update: "Change", delete: "Delete" }[edit.action];
    return `${verb} ${NOUNS[edit.collection]}${name ? ` “${label || name}”` : ""}`;
  }

  private async work(): Promise<void> {
    if (this.running) return;
    this.running = true;
    window.clearTimeout(this.timer);
    try {
      do {
        const [batch] = this.outbox.batches;
        await (batch ? this.deliver(batch) : this.poll());
        if (this.snapshot.failure) this.reconnected();
      } while (this.outbox.batches.length > 0 || this.pollWaiters.length > 0);
    } catch (error) {
      noticeSignOut(error);
      this.publish({ failure: error instanceof ApiError ? error : new ApiError(0, { message: String(error) }) });
      for (const resolve of this.pollWaiters.splice(0)) resolve();
    }
    this.running = false;
    if (this.listeners.size > 0 || this.outbox.batches.length > 0) {
      this.timer = window.setTimeout(() => void this.work(), POLL_MILLISECONDS);
    }
  }

  private reconnected(): void {
    this.publish({ failure: null });
    void retryFailed();
  }

  private async deliver(batch: Batch): Promise<void> {
    let sent: Awaited<ReturnType<typeof sendBatch>>;
    try {
      sent = await sendBatch(this.project, batch, this.idOf);
    } catch (error) {
      if (!(error instanceof ApiError) || error.passing) throw error;
      if (error.code === "conflict" && error.clashes.length > 0) return this.settle(batch, error);
      this.outbox.remove(batch);
      this.waiters.get(batch)?.forget();
      this.showCopy();
      return this.finish(batch, error);
    }
    this.outbox.remove(batch, sent.ids);
    for (const { id } of batch.edits) if (id < 0) this.firstIds.set(this.idOf(id), id);
    const missedSome = sent.revision > this.revision + 1;
    if (!missedSome) this.revision = sent.revision;
    this.receive(sent.arrivals, sent.revision);
    this.finish(batch, null);
    if (missedSome) await this.poll();
  }

  /** Marks the batch with the user's choice. It is still first in the outbox, and goes again. */
  private async settle(batch: Batch, { message, clashes }: ApiError): Promise<void> {
    const deletes = clashes.some(({ edit }) => batch.edits[edit]?.action === "delete");
    const keepMine = await this.ask({ message, clashes, deletes });
    if (keepMine) undoToTheirs(batch, clashes);
    else this.waiters.get(batch)?.forget();
    const revisions = new Map(clashes.map(({ edit, revision }) => [edit, revision]));
    // The rest of a deletion only makes sense together with it.
    batch.edits = (deletes && !keepMine ? [] : batch.edits).map((edit, index) => {
      const revision = revisions.get(index);
      return revision === undefined ? edit : { ...edit, revision, prefer: keepMine ? "mine" : "theirs" };
    });
  }

  private finish(batch: Batch, refusal: Error | null): void {
    this.waiters.get(batch)?.done(refusal);
    this.waiters.delete(batch);
  }

  private async poll(): Promise<void> {
    const waiters = this.pollWaiters.splice(0);
    const answered = () => waiters.map((resolve) => resolve());
    const subjects = await this.catchUp().catch((error: unknown) => {
      answered();
      throw error;
    });
    void readAgain(this.project, subjects).then(answered);
  }

  /** Takes in what others have written, and gives the subjects that it concerns. */
  private async catchUp(): Promise<string[] | "all"> {
    const rows = Object.values(this.saved).reduce((count, list) => count + list.length, 0);
    const changes = await readChanges(this.project, this.revision, rows / ROWS_FOR_A_CHANGE);
    if (!changes) {
      ({ copy: this.saved, revision: this.revision } = await readCopy(this.project));
      this.receive([], this.revision);
      return "all";
    }
    const subjects = new Set(changes.map((change) => change.collection));
    this.revision = changes.at(-1)?.revision ?? this.revision;
    const arrivals = arrivalsOf(changes);
    if (arrivals.length > 0 || subjects.has("project")) this.receive(arrivals, this.revision);
    return changes.length > 0 ? [...subjects, "project", "history"] : [];
  }

  private receive(arrivals: Arrival[], studyStamp: number): void {
    this.saved = withArrivals(this.saved, arrivals);
    this.showCopy({ studyStamp });
    if (arrivals.some(({ collection }) => collection === "risks")) void readAgain(this.project, ["ratings"]);
    window.clearTimeout(this.derivedTimer);
    this.derivedTimer = window.setTimeout(
      () => void readAgain(this.project, ["project", "problems", "ratings", "flags", "history"]),
      DERIVED_MILLISECONDS,
    );
  }

  private showCopy(more: Partial<Snapshot> = {}): void {
    const pending = this.outbox.batches.flatMap((batch) => (batch.shown ? batch.edits : []));
    this.publish({ ...more, copy: withEdits(this.saved, pending, this.idOf) });
  }

  private publish(changes: Partial<Snapshot>): void {
    this.snapshot = { ...this.snapshot, ...changes, ...this.steps.labels, pending: this.outbox.batches.length };
    for (const listener of this.listeners) listener();
  }
}

/** What the user overwrites is now the other one's value, so that is what undo puts back. It shares these edits. */
function undoToTheirs({ edits }: Batch, clashes: ApiError["clashes"]): void {
  for (const { edit: index, field, theirs } of clashes) {
    const edit = edits[index];
    if (edit && edit.action !== "create" && field in edit.base && !Array.isArray(theirs)) edit.base[field] = theirs;
  }
}

function tellRefusal({ label }: Batch, refusal: Error | null): void {
  if (!refusal) return;
  notifications.show({ color: "red", title: `Not saved: ${label}`, message: refusal.message, autoClose: false });
}
