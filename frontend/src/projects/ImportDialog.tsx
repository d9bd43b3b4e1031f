import { Button, CloseButton, FileButton, Group, Modal, Paper, Stack, Text } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { type DragEvent, useRef, useState } from "react";
import { Link } from "react-router";
import { ApiError, answer, api, type Schemas } from "../api/client";
import { pageOf } from "../look/address";
import { counted } from "../look/numbers";
import { Refusal } from "../look/states";
import { isSpreadsheet } from "../spreadsheets/registers";
import { ProblemReport } from "./ProblemReport";

async function importFiles(files: File[]) {
  const form = new FormData();
  for (const file of files) form.append("files", file);
  const imported = await answer(
    api.POST("/api/v1/projects/import/", { body: { files: [] }, bodySerializer: () => form }),
  );
  return { ...imported, project: await namedAfter(files[0], imported.project) };
}

/** Most Open-PSA files give their model no name. If the file's own is refused, the project stays untitled. */
async function namedAfter(file: File | undefined, project: Schemas["Project"]): Promise<Schemas["Project"]> {
  if (!file?.name.endsWith(".xml") || project.name !== "Untitled") return project;
  const body = { revision: project.revision, name: file.name.slice(0, -".xml".length) };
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
          <FileChoice files={files} onChange={choose} />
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

function FileChoice({ files, onChange }: { files: File[]; onChange: (files: File[]) => void }) {
  const forget = useRef<() => void>(null);
  /** A file that is chosen again, perhaps mended, takes the place of its namesake. */
  function add(more: File[]) {
    onChange([...files.filter((file) => !more.some(({ name }) => name === file.name)), ...more]);
    forget.current?.();
  }
  function onDrop(event: DragEvent) {
    event.preventDefault();
    add([...event.dataTransfer.files]);
  }
  return (
    <>
      <Paper bd="1px dashed var(--ink-line)" p="lg" onDragOver={(event) => event.preventDefault()} onDrop={onDrop}>
        <Stack align="center" gap="xs" ta="center">
          <Text size="sm">Drop a study (.json) here, or the Open-PSA files (.xml) that together form one model.</Text>
          <FileButton multiple resetRef={forget} onChange={add} inputProps={{ "aria-label": "Files to import" }}>
            {(props) => (
              <Button variant="default" data-autofocus {...props}>
                Choose files
              </Button>
            )}
          </FileButton>
        </Stack>
      </Paper>
      {files.map((file) => (
        <Group key={file.name} gap="xs" wrap="nowrap">
          <Text size="sm" truncate>
            {file.name}
          </Text>
          <Text size="xs" c="dimmed" flex="none">
            {counted(Math.ceil(file.size / 1000), "kB", "kB")}
          </Text>
          <CloseButton
            size="sm"
            aria-label={`Leave out ${file.name}`}
            onClick={() => onChange(files.filter((each) => each !== file))}
          />
        </Group>
      ))}
    </>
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
