import { useState } from "react";
import { AcceptDialog } from "../cycle/AcceptDialog";
import { CloseDialog, OccurrenceDialog } from "../cycle/endings";
import type { Writing } from "../grid/columns";
import { useWorkingCopy, useWrites } from "../sync/context";
import { creation, update } from "../sync/edits";
import { isLive, nextReference, type Risk } from "./risks";

interface Question {
  about: "accept" | "closed" | "occurred";
  /** The keys of its rows. */
  keys: Set<number>;
}

/** Closing one risk, or saying that it occurred, asks why or what it cost. In a block it is taken as it stands. */
function endingOf({ changed, added }: Writing<Risk>) {
  const [only] = changed;
  if (!only || changed.length + added.length > 1 || Object.keys(only.fields).length > 1 || !isLive(only.seen)) return;
  const { status } = only.fields;
  return status === "closed" || status === "occurred" ? { about: status, id: only.seen.id } : undefined;
}

/** Saves what the grid writes. A decision that needs a person or a reason goes through its dialog. */
export function useRiskWrites(hold: (changed: Risk[], added: number[]) => void, done: () => void) {
  const [{ risks }, { apply, keyOf }] = [useWorkingCopy(), useWrites()];
  const [question, ask] = useState<Question>();

  function write(writing: Writing<Risk>): number[] {
    const [{ label, changed, added }, ending] = [writing, endingOf(writing)];
    const seen = changed.map((change) => change.seen);
    if (ending) {
      hold(seen, []);
      ask({ about: ending.about, keys: new Set([keyOf(ending.id)]) });
      return [];
    }
    const accepted = new Set<number>();
    const updates = changed.flatMap(({ seen: risk, fields }) => {
      const { response, ...others } = fields;
      if (response === "accept") accepted.add(keyOf(risk.id));
      const written = response === "accept" ? others : fields;
      return Object.keys(written).length > 0 ? [update("risks", risk, written)] : [];
    });
    const named =
      added.length > 0 ? [...risks, ...added, ...changed.map(({ fields }) => ({ name: fields.name ?? "" }))] : [];
    let number = Number(nextReference(named).slice(1));
    const creations = added.map((risk) => {
      const response = risk.response === "accept" ? null : risk.response;
      const edit = creation("risks", { ...risk, response, name: risk.name || `R${number++}` });
      if (risk.response === "accept") accepted.add(edit.id);
      return edit;
    });
    const keys = creations.map(({ id }) => id);
    hold(seen, keys);
    apply(label, ...updates, ...creations);
    if (accepted.size > 0) ask({ about: "accept", keys: accepted });
    return keys;
  }

  function onClose() {
    ask(undefined);
    window.setTimeout(done);
  }
  const asked = question ? risks.filter(({ id }) => question.keys.has(keyOf(id))) : [];
  const Ending = question?.about === "closed" ? CloseDialog : OccurrenceDialog;
  const dialog =
    asked[0] &&
    (question?.about === "accept" ? (
      <AcceptDialog risks={asked} onClose={onClose} />
    ) : (
      <Ending risk={asked[0]} onClose={onClose} />
    ));
  return { write, dialog };
}
