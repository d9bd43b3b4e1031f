import { Button, Group, Stack } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { useChoice } from "../look/address";
import { counted, figure } from "../look/numbers";
import { Page, Panel } from "../look/Page";
import { Loading, Refusal } from "../look/states";
import { useCanEdit } from "../projects/project";
import { useWrites } from "../sync/context";
import { update } from "../sync/edits";
import { CycleChart } from "./CycleChart";
import { A_SCORE, type Observed, scoreText, useFigures, useModel } from "./face";
import { Advice, CollapseState, HourSlider, Improvements, Leading, Peak } from "./figures";
import { Observing } from "./Observing";
import { plain } from "./observations";

export function Plan() {
  const [model, [editing, setEditing]] = [useModel(), useState(false)];
  const count = Object.keys(model.planned).length;
  const basis =
    count > 0
      ? `With ${counted(count, "factor")} as expected for the coming rounds.`
      : "Nothing is expected yet, so each factor is equally likely in each state.";
  const change = !editing && (
    <Button variant="default" onClick={() => setEditing(true)}>
      Change the expected conditions
    </Button>
  );
  return (
    <Page title="Before the work" note={`${basis} ${A_SCORE}`} actions={change}>
      {editing ? <Expecting onClose={() => setEditing(false)} /> : <Cycle />}
    </Page>
  );
}

function Cycle() {
  const [model, [hour, choose]] = [useModel(), useChoice("hour")];
  const { figures: result, overtaken, failure } = useFigures(null, hour === null ? null : Number(hour));
  if (failure) return <Refusal error={failure} />;
  if (!result) return <Loading />;
  const onHour = (chosen: number) => choose(String(Math.min(chosen, result.outline.at(-1)?.[0] ?? 0)));
  const { at_hour: at } = result;
  return (
    <Stack className={overtaken ? "overtaken live" : undefined}>
      <Panel
        title="The cycle"
        note="Choose an hour to see what leads then."
        actions={<Peak model={model} result={result} />}
      >
        <CycleChart model={model} result={result} onHour={onHour} />
      </Panel>
      <div className="pair" style={{ alignItems: "start" }}>
        <Panel title={`Hour ${figure(at.hour)}`} note={`A score of ${scoreText(at.score)}: ${at.level}.`}>
          <HourSlider result={result} onHour={onHour} />
          <Leading model={model} result={result} by="score" />
        </Panel>
        <Panel title="Collapse state" note="From the network. It holds for the round as a whole.">
          <CollapseState result={result} />
          <Advice result={result} />
          <Improvements model={model} result={result} />
        </Panel>
      </div>
    </Stack>
  );
}

function Expecting({ onClose }: { onClose: () => void }) {
  const [model, { save }, canEdit] = [useModel(), useWrites(), useCanEdit()];
  const [seen] = useState(model);
  const before = plain(seen.planned, seen.factors);
  const [observed, setObserved] = useState<Observed>(before);
  const saving = useMutation({
    mutationFn: () => save(update("face_models", seen, { planned: observed } as object)),
    onSuccess: onClose,
  });
  const actions = (
    <Group gap="xs">
      <Button variant="default" onClick={onClose}>
        {canEdit ? "Discard" : "Close"}
      </Button>
      {canEdit && (
        <Button loading={saving.isPending} onClick={() => saving.mutate()}>
          Save as expected
        </Button>
      )}
    </Group>
  );
  return (
    <Observing observed={observed} before={before} onChange={setObserved} actions={actions} refusal={saving.error} />
  );
}
