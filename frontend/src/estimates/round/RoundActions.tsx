import { Button, Modal, Text, Textarea, TextInput } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { IconDownload } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { useNavigate } from "react-router";
import { answer, api } from "../../api/client";
import { download } from "../../api/download";
import { readAgain } from "../../api/queries";
import { DeleteButton } from "../../editing/DeleteButton";
import { useDraft } from "../../editing/draft";
import { Form } from "../../editing/Form";
import { pageOf } from "../../look/address";
import { useCanEdit } from "../../projects/project";
import { ROUND, type Round, roundPage, useRoundWrites } from "../rounds";

export function RoundActions({ round }: { round: Round }) {
  const [{ path, write }, canEdit, navigate] = [useRoundWrites(round.id), useCanEdit(), useNavigate()];
  const [dialog, setDialog] = useState<"describe" | "close" | null>(null);
  const step = useMutation({
    mutationFn: (take: () => Promise<unknown>) => take(),
    onError: ({ message }) => notifications.show({ color: "red", message }),
  });
  const open = () => write(() => api.POST(`${ROUND}open/`, { params: { path } }));
  async function follow() {
    const { id } = await write(() => api.POST(`${ROUND}next/`, { params: { path } }));
    await navigate(roundPage(path.project, id));
  }
  async function remove() {
    await answer(api.DELETE(ROUND, { params: { path, query: { revision: round.revision } } }));
    await navigate(pageOf(path.project, "estimates"));
    void readAgain(path.project, ["rounds"]);
  }
  const save = () => download(`/api/v1/projects/${path.project}/rounds/${round.id}/spreadsheet/`);
  const next = {
    draft: { label: "Open the round", take: () => step.mutate(open) },
    open: { label: "Close the round", take: () => setDialog("close") },
    closed: round.following ? null : { label: "Start the next round", take: () => step.mutate(follow) },
  }[round.status];
  return (
    <>
      {!round.sealed && (
        <Button variant="default" leftSection={<IconDownload size={16} />} onClick={() => step.mutate(save)}>
          Spreadsheet
        </Button>
      )}
      {canEdit && (
        <>
          <Button variant="default" onClick={() => setDialog("describe")}>
            {round.status === "closed" ? "Rename" : "Subject and introduction"}
          </Button>
          {next && (
            <Button
              variant={round.status === "closed" ? "default" : "filled"}
              disabled={step.isPending}
              onClick={next.take}
            >
              {next.label}
            </Button>
          )}
          <DeleteButton
            action="Delete this round"
            consequence="Its questions and answers are lost for good."
            remove={remove}
          />
        </>
      )}
      {dialog === "describe" && <Description round={round} onClose={() => setDialog(null)} />}
      {dialog === "close" && <Closing round={round} onClose={() => setDialog(null)} />}
    </>
  );
}

interface Props {
  round: Round;
  onClose: () => void;
}

function Description({ round, onClose }: Props) {
  const { path, write } = useRoundWrites(round.id);
  const draft = useDraft(round, (changes, { revision }) =>
    write(() => api.PATCH(ROUND, { params: { path }, body: { ...changes, revision } })).then(onClose),
  );
  return (
    <Modal opened onClose={onClose} title="What the experts read first" size="lg" closeOnClickOutside={false}>
      <Form draft={draft}>
        <TextInput label="Subject" data-autofocus {...draft.text("name")} />
        <Textarea
          label="Introduction"
          description="The background that they all should have, and the day by which to answer"
          autosize
          minRows={4}
          disabled={round.status === "closed"}
          {...draft.text("introduction")}
        />
      </Form>
    </Modal>
  );
}

function Closing({ round, onClose }: Props) {
  const { path, write } = useRoundWrites(round.id);
  const draft = useDraft({}, () => write(() => api.POST(`${ROUND}close/`, { params: { path } })).then(onClose));
  const late = round.experts.filter(({ answered, skipped }) => answered + skipped < round.asked);
  return (
    <Modal opened onClose={onClose} title="Close the round?">
      <Form draft={draft} action="Close it for good">
        <Text size="sm">
          The answers become final. The experts then see the true values and each other's answers, without names. It
          cannot be opened again, but another round can follow.
        </Text>
        {late.length > 0 && (
          <Text size="sm" fw={600}>
            Not finished yet: {late.map(({ name }) => name).join(", ")}.
          </Text>
        )}
      </Form>
    </Modal>
  );
}
