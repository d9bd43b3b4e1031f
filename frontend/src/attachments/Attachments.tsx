import { Anchor, Button, FileButton, Paper, Stack, Text } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { type DragEvent, useRef, useState } from "react";
import { answer, api } from "../api/client";
import { download } from "../api/download";
import { DeleteButton } from "../editing/DeleteButton";
import { DataTable } from "../look/DataTable";
import { moment } from "../look/numbers";
import { Empty, Refusal } from "../look/states";
import { useCanEdit } from "../projects/project";
import { useWrites } from "../sync/context";
import { type Attachment, attach, type Holder, MOST_BYTES, sizeText, useAttachments } from "./files";

interface Props {
  collection: Holder;
  row: number;
}

/** The files on one row. */
export function Attachments({ collection, row }: Props) {
  const [{ project, send }, canEdit, files] = [useWrites(), useCanEdit(), useAttachments(collection, row)];
  const saving = useMutation({
    mutationFn: ({ id }: Attachment) => download(`/api/v1/projects/${project}/attachments/${id}/content/`),
  });
  const remove = ({ id }: Attachment) =>
    send(() =>
      answer(api.DELETE("/api/v1/projects/{project}/attachments/{id}/", { params: { path: { project, id } } })),
    );
  return (
    <Stack gap="sm">
      {canEdit && <Upload collection={collection} row={row} />}
      {!canEdit && files.length === 0 && <Empty title="No files">An owner or an editor can attach some.</Empty>}
      <Refusal error={saving.error} />
      {files.length > 0 && (
        <DataTable
          rows={files}
          rowKey={({ id }) => id}
          columns={[
            {
              name: "File",
              cell: (file) => (
                <Anchor
                  component="button"
                  ta="left"
                  style={{ overflowWrap: "anywhere" }}
                  onClick={() => saving.mutate(file)}
                >
                  {file.name}
                </Anchor>
              ),
            },
            { name: "Size", numeric: true, narrow: true, cell: ({ size }) => sizeText(size) },
            { name: "Added", narrow: true, cell: (file) => `${file.added_by}, ${moment(file.added_at)}` },
            canEdit && {
              name: "Remove",
              heading: "",
              narrow: true,
              cell: (file) => (
                <DeleteButton
                  action={`Remove “${file.name}”`}
                  consequence="The file cannot be brought back. The history keeps its name and size."
                  remove={() => remove(file)}
                />
              ),
            },
          ]}
        />
      )}
    </Stack>
  );
}

function Upload({ collection, row }: Props) {
  const [{ project, send, idOf }, forget] = [useWrites(), useRef<() => void>(null)];
  const [isOver, setOver] = useState(false);
  const uploading = useMutation({
    mutationFn: async (files: File[]) => {
      const refusals: string[] = [];
      for (const file of files) {
        await send(() => attach(project, collection, idOf(row), file)).catch(({ message }: Error) =>
          refusals.push(`“${file.name}” was not attached. ${message}`),
        );
      }
      if (refusals.length > 0) throw new Error(refusals.join(" "));
    },
    onSettled: () => forget.current?.(),
  });
  /** A page beneath may take dropped files too, to import them. */
  const dragging = (over: boolean) => (event: DragEvent) => {
    event.preventDefault();
    event.stopPropagation();
    setOver(over);
    if (event.type === "drop") uploading.mutate([...event.dataTransfer.files]);
  };
  return (
    <>
      <Paper
        bd="1px dashed var(--ink-line)"
        bg={isOver ? "slate.0" : undefined}
        p="xl"
        onDragEnter={dragging(true)}
        onDragOver={dragging(true)}
        onDragLeave={dragging(false)}
        onDrop={dragging(false)}
      >
        <Stack align="center" gap="xs" ta="center">
          <Text size="sm">Drop drawings, logs or photos here, up to {sizeText(MOST_BYTES)} each.</Text>
          <FileButton
            multiple
            resetRef={forget}
            onChange={(files) => uploading.mutate(files)}
            inputProps={{ "aria-label": "Files to attach" }}
          >
            {(props) => (
              <Button variant="default" loading={uploading.isPending} {...props}>
                Choose files
              </Button>
            )}
          </FileButton>
        </Stack>
      </Paper>
      <Refusal error={uploading.error} />
    </>
  );
}
