import { type Edit, inverse } from "./edits";

export interface Step {
  label: string;
  edits: Edit[];
}

const DEPTH = 200;

/** This tab's own steps. Each method gives the way to take its own effect back, should the server refuse the step. */
export class UndoStack {
  private done: Step[] = [];
  private undone: Step[] = [];

  get labels(): { undo?: string; redo?: string } {
    return { undo: this.done.at(-1)?.label, redo: this.undone.at(-1)?.label };
  }

  record(step: Step): () => void {
    this.done = [...this.done.slice(1 - DEPTH), step];
    this.undone = [];
    return () => this.forget(step);
  }

  undo(): [Step, () => void] | null {
    const step = this.done.pop();
    if (!step) return null;
    this.undone.push(step);
    return [{ label: `Undo: ${step.label}`, edits: inverse(step.edits) }, () => this.forget(step)];
  }

  redo(): [Step, () => void] | null {
    const step = this.undone.pop();
    if (!step) return null;
    this.done.push(step);
    // Twice inverted, a creation becomes the restoration of the same row.
    return [{ label: `Redo: ${step.label}`, edits: inverse(inverse(step.edits)) }, () => this.forget(step)];
  }

  private forget(step: Step): void {
    this.done = this.done.filter((each) => each !== step);
    this.undone = this.undone.filter((each) => each !== step);
  }
}
