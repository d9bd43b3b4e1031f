import { SegmentedControl, Text, Textarea, TextInput } from "@mantine/core";
import { useMemo, useState } from "react";
import { answer, api } from "../api/client";
import { FormDialog } from "../cycle/FormDialog";
import { DeleteButton } from "../editing/DeleteButton";
import { useDraft } from "../editing/draft";
import { Questions } from "../grid/Questions";
import { MOST_ROWS } from "../grid/useEntries";
import { counted } from "../look/numbers";
import { useWorkingCopy, useWrites } from "../sync/context";
import { creation, deletion, update } from "../sync/edits";
import { EXTRA_KINDS, type ExtraColumn, extraCell, extraKey } from "./columns/extra";
import { retyped } from "./retyping";

const MOST_PROPOSED = 100;

interface Props {
  /** Without it, one is added. */
  column?: ExtraColumn;
  onAdded: (key: string) => void;
  onClose: () => void;
}

function linesOf(text: string): string[] {
  return [...new Set(text.split("\n").map((line) => line.trim()))].filter(Boolean);
}

export function ExtraColumnDialog({ column, onAdded, onClose }: Props) {
  const [{ risks }, { save, send, idOf, project }] = [useWorkingCopy(), useWrites()];
  const [answers, setAnswers] = useState<Record<string, number>>({});
  const cells = useMemo(
    () => (column ? risks.map((risk) => extraCell(risk, column.name)).filter(Boolean) : []),
    [risks, column],
  );
  const start = { name: column?.name ?? "", kind: column?.kind ?? "text", lines: column?.choices.join("\n") ?? "" };
  const draft = useDraft(start, async (changes, seen) => {
    const { name, kind, lines } = { ...seen, ...changes };
    const values = { name: name.trim(), kind, choices: kind === "choice" ? linesOf(lines) : [] };
    if (column) {
      const rewritten = plan?.changed.map(({ seen: risk, fields }) => update("risks", risk, fields)) ?? [];
      // The cells go first, while they are still under the old name.
      await save(...rewritten, update("extra_columns", column, values));
    } else {
      const edit = creation("extra_columns", values);
      await save(edit);
      onAdded(extraKey({ id: idOf(edit.id) }));
    }
    onClose();
  });
  const { kind, lines } = draft.values;
  const isRetyped = kind !== start.kind || lines !== start.lines;
  const plan: ReturnType<typeof retyped> | undefined = useMemo(
    () => (column && isRetyped ? retyped(risks, { ...column, kind, choices: linesOf(lines) }, answers) : undefined),
    [risks, column, isRetyped, kind, lines, answers],
  );
  function retype(next: ExtraColumn["kind"]) {
    const proposed = next === "choice" && !lines && linesOf(cells.join("\n")).slice(0, MOST_PROPOSED).sort().join("\n");
    setAnswers({});
    draft.set({ kind: next, ...(proposed && { lines: proposed }) });
  }

  // Undo needs each cell spelt out, and one step holds only so many.
  const canUndo = cells.length < MOST_ROWS;
  async function remove(gone: ExtraColumn) {
    const params = { path: { project, id: gone.id }, query: { revision: gone.revision } };
    if (canUndo) await save(deletion("extra_columns", gone));
    else await send(() => answer(api.DELETE("/api/v1/projects/{project}/extra-columns/{id}/", { params })));
    onClose();
  }
  const isSettled = plan?.questions.every(({ key }) => key in answers);
  return (
    <FormDialog
      title={column ? `Column “${column.name}”` : "New column"}
      draft={draft}
      action={column ? undefined : "Add the column"}
      aside={
        column && (
          <DeleteButton
            action={`Delete column “${column.name}”`}
            consequence={`It has ${counted(cells.length, "filled cell")}. ${canUndo ? "Undo brings it all back." : "That is too many to undo, but the history keeps them."}`}
            remove={() => remove(column)}
          />
        )
      }
      onClose={onClose}
    >
      <TextInput label="Heading" required data-autofocus {...draft.text("name")} />
      <SegmentedControl
        aria-label="What it holds"
        data={Object.entries(EXTRA_KINDS).map(([value, label]) => ({ value, label }))}
        value={kind}
        onChange={(next) => retype(next as ExtraColumn["kind"])}
      />
      {kind === "choice" && (
        <Textarea
          label="Choices"
          description="One on each line, in the order to sort by."
          required
          autosize
          minRows={3}
          maxRows={10}
          {...draft.text("lines")}
        />
      )}
      {plan && <Questions questions={plan.questions} answers={answers} onAnswer={setAnswers} />}
      {plan && isSettled && plan.misfits.length > 0 && (
        <Text size="sm" role="status" style={{ overflowWrap: "anywhere" }}>
          {counted(plan.misfits.length, "cell does", "cells do")} not fit, such as “{plan.misfits[0]?.slice(0, 60)}”.
          What does not fit is kept as it is, and marked.
        </Text>
      )}
    </FormDialog>
  );
}
