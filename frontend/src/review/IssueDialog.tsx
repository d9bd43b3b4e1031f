import { SimpleGrid, Text, Textarea, TextInput } from "@mantine/core";
import { useEffect, useRef, useState } from "react";
import { useNavigate } from "react-router";
import { answer, api } from "../api/client";
import { FormDialog } from "../cycle/FormDialog";
import { useDraft } from "../editing/draft";
import { isLive } from "../register/risks";
import { budgetsOf, isUnderWay, LAST, type Run, useRunRequest, useRuns } from "../runs/runs";
import { useWorkingCopy, useWrites } from "../sync/context";
import { type Baseline, pageOfBaseline } from "./queries";

const POLL_MILLISECONDS = 300;

/** Runs the working copy with all that a review needs, and issues that run. Closing it in time issues nothing. */
export function IssueDialog({ issued, onClose }: { issued: Baseline[]; onClose: () => void }) {
  const [{ project, send }, { risks, measures }, navigate] = [useWrites(), useWorkingCopy(), useNavigate()];
  const [request, [last], [step, setStep], isOpen] = [useRunRequest(), useRuns(LAST), useState(""), useRef(true)];
  useEffect(() => {
    isOpen.current = true;
    return () => {
      isOpen.current = false;
    };
  }, [isOpen]);
  const hasNumbers = risks.some(
    (risk) => isLive(risk) && [risk.likelihood, risk.consequence].every((side) => side && side.kind !== "class"),
  );

  async function ended(run: Run): Promise<Run> {
    if (!isUnderWay(run)) return run;
    setStep(`Run ${run.number}: ${run.activity || "waiting for its turn"}`);
    await new Promise((resolve) => window.setTimeout(resolve, POLL_MILLISECONDS));
    const params = { path: { project, id: run.id } };
    return ended((await answer(api.GET("/api/v1/projects/{project}/runs/{id}/", { params }))) as Run);
  }

  const draft = useDraft({ name: "", note: "", samples: "100 000", seed: "0" }, async (changes, seen) => {
    const { name, note, ...trials } = { ...seen, ...changes };
    if (!name.trim()) throw new Error("A baseline needs a name.");
    if (issued.some((each) => each.name === name.trim())) throw new Error("A baseline has this name already.");
    setStep("Starting the run");
    const options = {
      ...budgetsOf(last),
      ...(hasNumbers && { ...trials, tornado: true }),
      alternatives: measures.length > 0,
    };
    const run = await ended(await request(options));
    if (run.state !== "succeeded") throw new Error(`Run ${run.number} gave no result. ${run.failure}`);
    if (!isOpen.current) return;
    setStep("Writing the report");
    const body = { name, note, run: run.id };
    const { id } = await send(() =>
      answer(api.POST("/api/v1/projects/{project}/baselines/", { params: { path: { project } }, body })),
    );
    if (isOpen.current) await navigate(pageOfBaseline(project, id));
  });
  return (
    <FormDialog
      title="Issue a baseline"
      draft={draft}
      action="Run and issue"
      onClose={onClose}
      aside={
        draft.saving && (
          <Text size="xs" role="status">
            {step}
          </Text>
        )
      }
    >
      <Text size="sm">
        Insurers of this project will see the whole study as it stands, with its sources and who set each value. They do
        not see comments, files or later edits. A baseline cannot be changed or withdrawn.
      </Text>
      <TextInput label="Name" placeholder="Such as “Tender design”" data-autofocus {...draft.text("name")} />
      <Textarea label="Note to the insurer" autosize minRows={2} {...draft.text("note")} />
      {hasNumbers && (
        <SimpleGrid cols={2} spacing="xs">
          <TextInput label="Trials" {...draft.text("samples")} error={draft.refused("options.samples")} />
          <TextInput label="Seed" {...draft.text("seed")} error={draft.refused("options.seed")} />
        </SimpleGrid>
      )}
    </FormDialog>
  );
}
