import { notifications } from "@mantine/notifications";

type Texts = Record<string, string>;

/** What the sheet gives a new row: the text of its untouched fields, and the way to save it. */
export interface Terms {
  blank: Texts;
  add: (values: Texts) => Promise<unknown>;
}

interface State {
  typed: Texts | null;
  refusals: { row: Texts; message: string }[];
}

/**
 * A row that is being typed, and those still on their way. They are added in turn, each on the terms that follow from
 * the one before. It lives outside React, so that a key does not redraw the whole sheet.
 */
export class Entry {
  private state: State = { typed: null, refusals: [] };
  private queue = Promise.resolve();
  private readonly listeners = new Set<() => void>();

  constructor(public terms: Terms) {}

  read = (): State => this.state;

  subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  type(field: string, text: string): void {
    this.publish({ typed: { ...this.state.typed, [field]: text } });
  }

  discard(): void {
    this.publish({ typed: null, refusals: [] });
  }

  /** Empties the fields at once. A refusal stays until its row is sent again, so that later rows do not hide it. */
  submit(): void {
    const { typed, refusals } = this.state;
    if (!typed) return;
    const isAnother = (row: Texts) => Object.keys(row).every((field) => row[field] !== typed[field]);
    this.publish({ typed: null, refusals: refusals.filter(({ row }) => isAnother(row)) });
    this.queue = this.queue.then(() => this.land(typed));
  }

  private async land(row: Texts): Promise<void> {
    const values = { ...this.terms.blank, ...row };
    try {
      await this.terms.add(values);
    } catch (error) {
      // The row is quoted, as it goes back into the fields only if they are still empty.
      const message = `“${Object.values(values).filter(Boolean).join(" | ")}” was not added. ${(error as Error).message}`;
      this.publish({ typed: this.state.typed ?? row, refusals: [...this.state.refusals, { row, message }] });
      if (this.listeners.size === 0) notifications.show({ color: "red", message, autoClose: false });
    }
  }

  private publish(changes: Partial<State>): void {
    this.state = { ...this.state, ...changes };
    for (const listener of this.listeners) listener();
  }
}
