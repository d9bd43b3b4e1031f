import { type ChangeEvent, type FormEvent, useEffect, useState } from "react";
import { ApiError } from "../api/client";
import type { Collection, Rows } from "../api/rows";
import { useWrites } from "../sync/context";
import { creation, type Stored, update } from "../sync/edits";

type TextField<Row> = { [Field in keyof Row]: Row[Field] extends string ? Field : never }[keyof Row] & string;

export interface FormState {
  changed: boolean;
  saving: boolean;
  refusal: Error | null;
  submit: (event: FormEvent) => void;
  discard: () => void;
}

export interface Draft<Row> extends FormState {
  values: Row;
  set: (changes: Partial<Row>) => void;
  /** Whether it landed. */
  save: () => Promise<boolean>;
  /** Whether the refusal points at this field, or at one inside it. */
  refused: (path: string) => boolean;
  /** The properties that tie a text input to a field. */
  text: (field: TextField<Row>) => {
    value: string;
    error: boolean;
    onChange: (event: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) => void;
  };
}

interface Typed<Row> {
  seen: Row;
  changes: Partial<Row>;
}

function typedSince<Row extends object>(sent: Typed<Row> | null, now: Typed<Row>): Typed<Row> {
  const later = Object.entries(now.changes).filter(([field, value]) => value !== sent?.changes[field as keyof Row]);
  return { seen: { ...now.seen, ...sent?.changes }, changes: Object.fromEntries(later) as Partial<Row> };
}

const kept = new Map<string, Typed<object>>();

/**
 * A form over a row. Fields that the user has not touched follow other people's edits. `write` gets the touched
 * ones, and the row as it was when the user began. With a `subject`, what is typed outlasts the form, and is there
 * again when the user comes back.
 */
export function useDraft<Row extends object>(
  row: Row,
  write: (changes: Partial<Row>, seen: Row) => Promise<unknown>,
  subject?: string,
): Draft<Row> {
  const [draft, setDraft] = useState((subject && (kept.get(subject) as Typed<Row>)) || null);
  useEffect(() => {
    if (subject && draft) kept.set(subject, draft);
  }, [subject, draft]);
  const [refusal, setRefusal] = useState<Error | null>(null);
  const [saving, setSaving] = useState(false);
  const values = { ...row, ...draft?.changes };

  function set(changes: Partial<Row>) {
    setDraft((before) => ({ seen: before?.seen ?? row, changes: { ...before?.changes, ...changes } }));
  }

  function discard() {
    if (subject) kept.delete(subject);
    setDraft(null);
    setRefusal(null);
  }

  function refused(path: string) {
    return refusal instanceof ApiError && refusal.problems.some(({ field }) => `${field}.`.startsWith(`${path}.`));
  }

  function submit(event: FormEvent) {
    event.preventDefault();
    event.stopPropagation(); // A dialog's form may stand inside another in React's tree.
    void save();
  }

  async function save() {
    if (saving) return false;
    setSaving(true);
    try {
      await write(draft?.changes ?? {}, draft?.seen ?? row);
      if (subject) kept.delete(subject);
      // What was typed while this was on its way is still to be saved.
      setDraft((now) => (now && now !== draft ? typedSince(draft, now) : null));
      setRefusal(null);
      return true;
    } catch (error) {
      setRefusal(error as Error);
      return false;
    } finally {
      setSaving(false);
    }
  }

  const text: Draft<Row>["text"] = (field) => ({
    value: values[field] as string,
    error: refused(field),
    onChange: (event) => set({ [field]: event.target.value } as Partial<Row>),
  });
  return { values, set, refused, text, changed: draft !== null, saving, refusal, submit, save, discard };
}

export type Unsaved<C extends Collection> = Omit<Rows[C], keyof Stored> & Partial<Stored>;

/** A form over a row of the study. A row with no id yet is created. */
export function useRowDraft<C extends Collection>(
  collection: C,
  row: Unsaved<C>,
  onSaved?: (values: Unsaved<C>) => void,
): Draft<Unsaved<C>> {
  const { save } = useWrites();
  return useDraft(row, async (changes, seen) => {
    const values = { ...seen, ...changes };
    const isNew = seen.id === undefined;
    await save(isNew ? creation(collection, values as object) : update(collection, seen as Rows[C], changes as object));
    onSaved?.(values);
  });
}
