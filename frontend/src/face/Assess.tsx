import { Alert, Button, FileInput, NativeSelect, Paper, SimpleGrid, Stack, Textarea, TextInput } from "@mantine/core";
import { useSessionStorage } from "@mantine/hooks";
import { notifications } from "@mantine/notifications";
import { IconCamera } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { useNavigate } from "react-router";
import { useAccount } from "../accounts/session";
import { answer, api } from "../api/client";
import { choices } from "../api/rows";
import { attach } from "../attachments/files";
import { pageOf, useChoice } from "../look/address";
import { metres, moment, typed } from "../look/numbers";
import { Page, Panel } from "../look/Page";
import { useCanEdit } from "../projects/project";
import { useSnapshot, useWrites } from "../sync/context";
import { type Observed, useLog, useModel } from "./face";
import { Observing } from "./Observing";
import { complete, plain } from "./observations";

interface Entered {
  tube?: string;
  chainage?: string;
  observed?: Observed;
  rectification?: string;
  note?: string;
  /** Set at the first try to save, so that a second try is known for the same assessment. */
  at?: string;
}

export function Assess() {
  const [{ project, send }, model, canEdit, navigate] = [useWrites(), useModel(), useCanEdit(), useNavigate()];
  const [log, tubes, [after]] = [
    useLog().filter(({ withdrawn }) => !withdrawn),
    useSnapshot(({ copy }) => copy.tubes),
    useChoice("after"),
  ];
  // A tablet may reload the page while its camera is open.
  const key = `face ${useAccount().id} ${project} ${after}`;
  const [entered, keep, forget] = useSessionStorage<Entered>({ key, defaultValue: {}, getInitialValueInEffect: false });
  const [photos, setPhotos] = useState<File[]>([]);
  const set = (changes: Entered) => keep((now) => ({ ...now, at: undefined, ...changes }));

  const alarm = log.find(({ id }) => String(id) === after);
  const tube = (tubes.find(({ name }) => name === (entered.tube ?? (alarm ?? log[0])?.tube)) ?? tubes[0])?.name ?? null;
  const last = alarm ?? log.find((each) => tube === null || each.tube === tube);
  const before = plain(last?.observed ?? {}, model.factors);
  const observed = plain(entered.observed ?? before, model.factors);
  const { chainage = alarm ? typed(alarm.chainage) : "", rectification = "", note = "" } = entered;
  const open = log.filter((each) => each.open && (tube === null || each.tube === tube));

  const saving = useMutation({
    mutationFn: async () => {
      const unfilled = model.factors.find(({ name }) => name in observed && !(name in complete(observed)));
      if (unfilled) throw new Error(`Fill in “${unfilled.label || unfilled.name}”, or set it to not observed.`);
      if (!chainage.trim()) throw new Error("Enter the chainage of the face.");
      if (Object.keys(observed).length === 0) throw new Error("Observe at least one factor.");
      const at = entered.at ?? new Date().toISOString();
      set({ at });
      const request = { params: { path: { project } }, body: { tube, chainage, observed, rectification, note, at } };
      const saved = await send(() => answer(api.POST("/api/v1/projects/{project}/face-assessments/", request)));
      forget();
      for (const photo of photos) {
        await send(() => attach(project, "face_assessments", saved.id, photo)).catch(({ message }: Error) =>
          notifications.show({ color: "red", title: `“${photo.name}” was not attached`, message, autoClose: false }),
        );
      }
      await navigate(pageOf(project, `face/log/${saved.id}`), { state: saved.remarks });
    },
  });

  const above = (
    <Paper withBorder p="md">
      <Stack gap="sm">
        <SimpleGrid cols={2} spacing="sm">
          <TextInput
            size="md"
            label="Chainage"
            placeholder={last ? `Last: ${metres(last.chainage)} m` : "1400, or K1+400"}
            value={chainage}
            onChange={(event) => set({ chainage: event.target.value })}
          />
          {tubes.length > 1 && (
            <NativeSelect
              size="md"
              label="Tube"
              data={choices(tubes)}
              value={tube ?? ""}
              onChange={(event) => set({ tube: event.target.value })}
            />
          )}
        </SimpleGrid>
        {open.length > 0 && (
          <>
            <Alert color="red" py={6}>
              An alarm is open at{" "}
              {open
                .slice(0, 3)
                .map((each) => `${metres(each.chainage)} m`)
                .join(", ")}
              . To clear it, say what was done, and assess within 100 m of it.
            </Alert>
            <Textarea
              label="Rectification"
              autosize
              value={rectification}
              onChange={(event) => set({ rectification: event.target.value })}
            />
          </>
        )}
      </Stack>
    </Paper>
  );
  const below = (
    <Panel title="Note and photos">
      <Textarea
        aria-label="Note"
        autosize
        minRows={2}
        value={note}
        onChange={(event) => set({ note: event.target.value })}
      />
      <FileInput
        size="md"
        aria-label="Photos"
        placeholder="Take or choose photos"
        accept="image/*"
        multiple
        clearable
        leftSection={<IconCamera size={18} />}
        value={photos}
        onChange={setPhotos}
      />
    </Panel>
  );
  const actions = canEdit && (
    <>
      {entered.observed && (
        <Button size="sm" variant="default" onClick={forget}>
          Start again
        </Button>
      )}
      <Button size="sm" loading={saving.isPending} onClick={() => saving.mutate()}>
        Save the assessment
      </Button>
    </>
  );
  const start = last
    ? `It starts from the round at ${metres(last.chainage)} m, ${moment(last.at)}. Change what has changed.`
    : "Tap a grade, or type a measured value. The next round starts from this one.";
  return (
    <Page title="Assess the face" note={start + (canEdit ? "" : " Only an owner or an editor can save it.")}>
      <Observing
        observed={observed}
        before={before}
        onChange={(changed) => set({ observed: changed })}
        above={above}
        below={below}
        actions={actions}
        refusal={saving.error}
      />
    </Page>
  );
}
