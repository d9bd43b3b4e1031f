import { Button, Group, Modal, Stack, Text } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { Link } from "react-router";
import { ApiError, answer, api, type Schemas } from "../api/client";
import { pageOf } from "../look/address";
import { Refusal } from "../look/states";
import { isSpreadsheet } from "../spreadsheets/registers";
import { FileChoice } from "./FileChoice";
import { ProblemReport } from "./ProblemReport";

async function importFiles(files: File[]) {
  const form = new FormData();
  for (const file of files) form.append("files", file);
  const imported = await answer(
    api.POST("/api/v1/projects/import/", { body: { files: [] }, bodySerializer: () => form }),
  );
  return { ...imported, project: await namedAfter(files[0], imported.project) };
}

const MODEL_FILE = /\.(xml|dft|fta|ped)$/i;

/** Most other tools' files give their model no name. If the file's own is refused, the project stays untitled. */
async function namedAfter(file: File | undefined, project: Schemas["Project"]): Promise<Schemas["Project"]> {
  if (!file || !MODEL_FILE.test(file.name) || project.name !== "Untitled") return project;
  const body = { revision: project.revision, name: file.name.replace(MODEL_FILE, "") };
  const renaming = api.PATCH("/api/v1/projects/{project}/", { params: { path: { project: project.id } }, body });
  return answer(renaming).catch(() => project);
}

interface Props {
  onImported: () => void;
  /** A spreadsheet has a dialog of its own. */
  onRegister: (file: File) => void;
  onClose: () => void;
}

export function ImportDialog({ onImported, onRegister, onClose }: Props) {
  const [files, setFiles] = useState<File[]>([]);
  const reading = useMutation({ mutationFn: importFiles, onSuccess: () => void onImported() });
  const { data: imported, error } = reading;
  function choose(chosen: File[]) {
    const register = chosen.find(isSpreadsheet);
    if (register) return onRegister(register);
    setFiles(chosen);
    reading.reset();
  }
  return (
    <Modal opened onClose={onClose} title={imported ? `Imported “${imported.project.name}”` : "Import files"} size="xl">
      {imported ? (
        <Outcome {...imported} />
      ) : (
        <Stack gap="sm">
          <FileChoice files={files} onChange={choose}>
            Drop a study (.json) here, or the files that together form one model: Open-PSA (.xml), Galileo (.dft) or
            OpenFTA (.fta with .ped).
          </FileChoice>
          <Refusal error={error && new Error(`Nothing was imported. ${error.message}`)} />
          {error instanceof ApiError && error.problems.length > 1 && <ProblemReport problems={error.problems} />}
          <Group>
            <Button disabled={files.length === 0} loading={reading.isPending} onClick={() => reading.mutate(files)}>
              Import as a new project
            </Button>
          </Group>
        </Stack>
      )}
    </Modal>
  );
}

function Outcome({ project, problems }: Schemas["Imported"]) {
  return (
    <Stack gap="sm">
      <Text size="sm">
        {problems.length === 0
          ? "Everything in the files was understood."
          : "Check what was left out, changed or is still missing. The project does not keep this report."}
      </Text>
      {problems.length > 0 && <ProblemReport problems={problems} />}
      <Group>
        <Button component={Link} to={pageOf(project.id, "overview")} autoFocus>
          Open the project
        </Button>
      </Group>
    </Stack>
  );
}
