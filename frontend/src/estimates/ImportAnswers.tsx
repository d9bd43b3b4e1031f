import { Button, Group, List, Modal, NativeSelect, Stack, Text } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { Link } from "react-router";
import { ApiError, answer, api } from "../api/client";
import { counted } from "../look/numbers";
import { Refusal } from "../look/states";
import { FileChoice } from "../projects/FileChoice";
import { ProblemReport } from "../projects/ProblemReport";
import { useWrites } from "../sync/context";
import { ROUNDS, roundPage } from "./rounds";

const MARKS = [
  { value: "", label: "As the file shows it" },
  { value: ".", label: "Point: 1.5" },
  { value: ",", label: "Comma: 1,5" },
];

export function ImportAnswers({ onClose }: { onClose: () => void }) {
  const { project, send } = useWrites();
  const [files, setFiles] = useState<File[]>([]);
  const [mark, setMark] = useState("");
  const reading = useMutation({
    mutationFn: () => {
      const form = new FormData();
      for (const file of files) form.append("files", file);
      form.append("decimal_mark", mark);
      const request = { params: { path: { project } }, body: { files: [] }, bodySerializer: () => form };
      return send(() => answer(api.POST(`${ROUNDS}import/`, request)));
    },
  });
  const { data: imported, error } = reading;
  return (
    <Modal opened onClose={onClose} title="Import answers" size="xl">
      {imported ? (
        <Stack gap="sm" align="start">
          <Text size="sm">
            Read {counted(imported.round.experts.length, "expert")} and {counted(imported.round.asked, "question")}, of
            which {imported.round.questions.filter(({ calibrates }) => calibrates).length} have a true value.
          </Text>
          <List size="sm">
            {imported.warnings.map((warning) => (
              <List.Item key={warning}>{warning}</List.Item>
            ))}
          </List>
          <Button component={Link} to={roundPage(project, imported.round.id)} autoFocus>
            See the round
          </Button>
        </Stack>
      ) : (
        <Stack gap="sm">
          <FileChoice
            files={files}
            onChange={(chosen) => {
              setFiles(chosen);
              reading.reset();
            }}
          >
            Drop Excalibur's .dtt and .rls files here, or a spreadsheet with a row for each answer. It needs the columns
            Expert, Question, 5 %, 50 % and 95 %, and may have Unit, Scale, Reason, True value and Parameter.
          </FileChoice>
          <Refusal error={error && new Error(`Nothing was imported. ${error.message}`)} />
          {error instanceof ApiError && error.problems.length > 1 && <ProblemReport problems={error.problems} />}
          <Group justify="space-between" align="end">
            <Button disabled={files.length === 0} loading={reading.isPending} onClick={() => reading.mutate()}>
              Import as a closed round
            </Button>
            <NativeSelect
              size="xs"
              label="Decimal mark"
              data={MARKS}
              value={mark}
              onChange={(event) => setMark(event.target.value)}
            />
          </Group>
        </Stack>
      )}
    </Modal>
  );
}
