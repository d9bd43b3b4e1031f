import { Alert, Anchor, Button, Group, SegmentedControl, Textarea } from "@mantine/core";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { Link, useLocation, useParams } from "react-router";
import { answer, api } from "../../api/client";
import { projectQuery } from "../../api/queries";
import { FormDialog } from "../../cycle/FormDialog";
import { useDraft } from "../../editing/draft";
import { pageOf, useChoice } from "../../look/address";
import { metres, moment } from "../../look/numbers";
import { Page } from "../../look/Page";
import { Empty, Loading, Refusal } from "../../look/states";
import { useProject } from "../../projects/project";
import { useWrites } from "../../sync/context";
import { DownloadMenu } from "../../sync/DownloadMenu";
import { type Assessment, type Diagnosed, useLog } from "../face";
import { Network } from "../Network";
import { Diagnosis } from "./Diagnosis";
import { AlarmBadge } from "./LogTable";
import { Round } from "./Round";

const ONE = "/api/v1/projects/{project}/face-assessments/{id}/";
const VIEWS = [
  { value: "round", label: "The round" },
  { value: "diagnosis", label: "Diagnosis after an incident" },
  { value: "network", label: "Network" },
];

export function AssessmentPage() {
  const [{ assessment: id }, log] = [useParams(), useLog()];
  const assessment = log.find((each) => String(each.id) === id);
  return assessment ? <Shown key={id} assessment={assessment} /> : <Empty title="The log has no such assessment" />;
}

function Shown({ assessment }: { assessment: Assessment }) {
  const [project, { state }, [withdrawing, setWithdrawing]] = [useProject(), useLocation(), useState(false)];
  const [[view, chooseView], [hour, chooseHour]] = [useChoice("view"), useChoice("hour")];
  const { id, number, chainage, at, by, open, withdrawn, cleared_by, model_version } = assessment;
  const params = { path: { project: project.id, id }, query: hour === null ? {} : { hour: Number(hour) } };
  const read = () => answer(api.GET(`${ONE}diagnosis/`, { params })) as Promise<Diagnosed>;
  const { data: found, error } = useQuery({
    ...projectQuery(project.id, "diagnosis", read, params),
    placeholderData: keepPreviousData,
  });
  const actions = (
    <>
      <AlarmBadge assessment={assessment} />
      {project.canEdit && !withdrawn && (!open || project.role === "owner") && (
        <Button variant="default" onClick={() => setWithdrawing(true)}>
          Withdraw
        </Button>
      )}
      {project.canEdit && open && (
        <Button component={Link} to={pageOf(project.id, "face/assess", { after: String(id) })}>
          Assess after rectification
        </Button>
      )}
    </>
  );
  const note = (
    <>
      Assessment {number} by {by.name}, {moment(at)}, with version {model_version} of the model.{" "}
      {withdrawn && `Withdrawn: ${withdrawn} `}
      {cleared_by !== null && (
        <Anchor component={Link} to={pageOf(project.id, `face/log/${cleared_by}`)}>
          See the assessment that cleared its alarm
        </Anchor>
      )}
    </>
  );
  const onHour = (chosen: number) => chooseHour(String(Math.min(chosen, found?.result.outline.at(-1)?.[0] ?? 0)));
  return (
    <Page title={`The face at ${metres(chainage)} m`} note={note} actions={actions}>
      {Array.isArray(state) && state.length > 0 && <Alert py={8}>{state.join(" ")}</Alert>}
      <Group>
        <SegmentedControl aria-label="View" data={VIEWS} value={view ?? "round"} onChange={chooseView} />
      </Group>
      <Refusal error={error} />
      {!found && !error && <Loading />}
      {found && view === "diagnosis" && <Diagnosis found={found} assessment={assessment} onHour={onHour} />}
      {found && view === "network" && (
        <Network
          {...found}
          actions={<DownloadMenu files={{ "XMLBIF, with these observations": `face-assessments/${id}/network/` }} />}
        />
      )}
      {found && view !== "diagnosis" && view !== "network" && <Round found={found} assessment={assessment} />}
      {withdrawing && <WithdrawDialog id={id} onClose={() => setWithdrawing(false)} />}
    </Page>
  );
}

function WithdrawDialog({ id, onClose }: { id: number; onClose: () => void }) {
  const { project, send } = useWrites();
  const draft = useDraft({ reason: "" }, async ({ reason = "" }) => {
    await send(() => answer(api.POST(`${ONE}withdraw/`, { params: { path: { project, id } }, body: { reason } })));
    onClose();
  });
  return (
    <FormDialog title="Withdraw the assessment" draft={draft} action="Withdraw it" onClose={onClose}>
      <Textarea
        label="Why it is in error"
        description="It stays in the log, and counts no more. Any alarm that it cleared opens again."
        data-autofocus
        autosize
        {...draft.text("reason")}
      />
    </FormDialog>
  );
}
