import { Modal, Textarea, TextInput } from "@mantine/core";
import { useNavigate } from "react-router";
import { answer, api } from "../api/client";
import { useDraft } from "../editing/draft";
import { Form } from "../editing/Form";
import { pageOf } from "../look/address";

export function NewProject({ onClose }: { onClose: () => void }) {
  const navigate = useNavigate();
  const draft = useDraft({ name: "", description: "", currency: "EUR" }, async (changes, seen) => {
    const { id } = await answer(api.POST("/api/v1/projects/", { body: { ...seen, ...changes } }));
    await navigate(pageOf(id, "overview"));
  });
  return (
    <Modal opened onClose={onClose} title="New project">
      <Form draft={draft} action="Make the project">
        <TextInput label="Name" data-autofocus {...draft.text("name")} />
        <Textarea label="Description" autosize minRows={2} {...draft.text("description")} />
        <TextInput label="Currency" description="A three-letter code" w={140} {...draft.text("currency")} />
      </Form>
    </Modal>
  );
}
