/** Face models from and to libraries. */
import { Anchor, NativeSelect, Text, Textarea, TextInput } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { Link, useNavigate } from "react-router";
import { answer, api } from "../../api/client";
import { shown } from "../../api/rows";
import { FormDialog } from "../../cycle/FormDialog";
import { useDraft } from "../../editing/draft";
import { changing, entriesQuery, entryPage, LIBRARIES, proposalPage } from "../../library/libraries";
import { useChoice } from "../../look/address";
import { useSnapshot, useWrites } from "../../sync/context";
import { creation, update } from "../../sync/edits";
import { useModel } from "../face";

const OFFERED = entriesQuery({ kind: "face_model", retired: false });
const PUBLISHED = "The published model of Wu et al.";

/** Starts the project's model, or replaces it. */
export function TakeDialog({ onClose }: { onClose: () => void }) {
  const [{ save }, own, entries] = [
    useWrites(),
    useSnapshot(({ copy }) => copy.face_models[0]),
    useQuery(OFFERED).data ?? [],
  ];
  const [[asked], [version]] = [useChoice("take"), useChoice("version")];
  async function read(chosen: string) {
    if (!chosen) return answer(api.GET("/api/v1/face-preset/"));
    const entry = entries.find(({ id }) => String(id) === chosen);
    if (!entry) throw new Error("That model is no longer offered.");
    const path = { entry: entry.id, number: (chosen === asked && Number(version)) || entry.latest };
    const { fragment } = await answer(
      api.GET("/api/v1/library-entries/{entry}/versions/{number}/", { params: { path } }),
    );
    const origin = `From ${entry.library_name}: ${shown(entry)}, version ${path.number}.`;
    return { ...fragment.face_model, notes: `${origin}\n${fragment.face_model?.notes}`.trim() };
  }
  const draft = useDraft({ entry: asked ?? "" }, async (changes, seen) => {
    const taken: object = { ...(await read({ ...seen, ...changes }.entry)), risk: own?.risk ?? null };
    onClose();
    await save(own ? update("face_models", own, taken) : creation("face_models", taken));
  });
  const data = [
    { value: "", label: PUBLISHED },
    ...entries.map((each) => ({ value: String(each.id), label: `${each.library_name}: ${shown(each)}` })),
  ];
  return (
    <FormDialog
      title="Take a face model"
      draft={draft}
      action={own ? "Replace the model" : "Take it"}
      onClose={onClose}
    >
      <NativeSelect
        label="Model"
        data={data}
        value={draft.values.entry}
        onChange={(event) => draft.set({ entry: event.target.value })}
      />
      {own && (
        <Text size="sm">
          It replaces the whole model, with its comparisons and expected conditions. Undo brings those back. Saved
          assessments keep theirs.
        </Text>
      )}
    </FormDialog>
  );
}

export function KeepDialog({ onClose }: { onClose: () => void }) {
  const [{ project, send }, model, navigate] = [useWrites(), useModel(), useNavigate()];
  const [libraries, entries] = [
    useQuery(LIBRARIES).data?.filter(({ built_in }) => !built_in) ?? [],
    useQuery(OFFERED).data ?? [],
  ];
  const places = libraries.flatMap((library) => [
    { label: `${library.name}: a new entry`, library, entry: null },
    ...entries
      .filter((each) => each.library === library.id)
      .map((each) => ({ label: `${library.name}: the next version of ${shown(each)}`, library, entry: each.id })),
  ]);
  const draft = useDraft({ place: 0, title: shown(model), note: "" }, async (changes, seen) => {
    const { place, title, note } = { ...seen, ...changes };
    const { library, entry } = places[place] ?? {};
    if (!library) throw new Error("There is no library to keep it in.");
    const [params, cut] = [{ path: { project } }, { face_model: true, entry }];
    const { follows, study_revision } = await send(() =>
      answer(api.POST("/api/v1/projects/{project}/publications/preview/", { params, body: cut })),
    );
    const where = entry ? {} : { library: library.id, new_entry: { name: title, label: title } };
    const body = { ...cut, ...where, note, follows, study_revision, propose: !library.maintained };
    const made = await changing(answer(api.POST("/api/v1/projects/{project}/publications/", { params, body })));
    await navigate(made.proposal ? proposalPage(made.proposal) : entryPage(made.entry ?? 0));
  });
  const chosen = places[draft.values.place];
  return (
    <FormDialog
      title="Keep the model in a library"
      draft={draft}
      action={chosen?.library.maintained === false ? "Propose it" : "Publish it"}
      onClose={onClose}
    >
      {chosen ? (
        <>
          <NativeSelect
            label="As"
            data={places.map(({ label }, place) => ({ value: String(place), label }))}
            value={draft.values.place}
            onChange={(event) => draft.set({ place: Number(event.target.value) })}
          />
          {!chosen.entry && <TextInput label="Title" {...draft.text("title")} />}
          <Textarea label="What is new in it" autosize {...draft.text("note")} />
          <Text size="sm">
            Its notes, linked row, expected conditions and the experts' comparisons stay in the project.
          </Text>
        </>
      ) : (
        <Anchor component={Link} to="/libraries/all" size="sm">
          Make a library first
        </Anchor>
      )}
    </FormDialog>
  );
}
