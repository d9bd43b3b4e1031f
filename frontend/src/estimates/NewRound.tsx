import { Modal, MultiSelect, TextInput } from "@mantine/core";
import { useNavigate } from "react-router";
import { answer, api } from "../api/client";
import { choices } from "../api/rows";
import { useDraft } from "../editing/draft";
import { Form } from "../editing/Form";
import { useWorkingCopy, useWrites } from "../sync/context";
import { firstWording } from "./firstWording";
import { ROUNDS, roundPage } from "./rounds";

export function NewRound({ onClose }: { onClose: () => void }) {
  const [{ project, send }, { parameters }, navigate] = [useWrites(), useWorkingCopy(), useNavigate()];
  const draft = useDraft({ name: "", picked: [] as string[] }, async (changes, seen) => {
    const { name, picked } = { ...seen, ...changes };
    const questions = picked.flatMap((each) => parameters.filter((row) => row.name === each).map(firstWording));
    const { id } = await send(() =>
      answer(api.POST(ROUNDS, { params: { path: { project } }, body: { name, questions } })),
    );
    await navigate(roundPage(project, id));
  });
  return (
    <Modal opened onClose={onClose} title="Ask experts" size="lg">
      <Form draft={draft} action="Draft the round">
        <TextInput label="Subject" description="The experts see it" data-autofocus {...draft.text("name")} />
        <MultiSelect
          label="Parameters"
          description="Each gets a question, which you word next. You can add others later."
          searchable
          limit={200}
          data={choices(parameters)}
          value={draft.values.picked}
          onChange={(picked) => draft.set({ picked })}
        />
      </Form>
    </Modal>
  );
}
