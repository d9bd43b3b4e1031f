import { Anchor, Button, FileButton, Modal, Paper, Text, Textarea, TextInput } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconFileImport, IconPlus } from "@tabler/icons-react";
import { useMutation, useSuspenseQuery } from "@tanstack/react-query";
import { useRef } from "react";
import { Link, useNavigate } from "react-router";
import { answer, api } from "../api/client";
import { useDraft } from "../editing/draft";
import { Form } from "../editing/Form";
import { DataTable } from "../look/DataTable";
import { Page } from "../look/Page";
import { Refusal } from "../look/states";
import { asUpload, changing, LIBRARIES, type Library, libraryPage, VISIBILITIES } from "./libraries";

export function LibraryList() {
  const [{ data: libraries }, navigate] = [useSuspenseQuery(LIBRARIES), useNavigate()];
  const [isNew, { open, close }] = useDisclosure();
  const draft = useDraft({ name: "", description: "" }, async (changes, seen) => {
    const { id } = await changing(answer(api.POST("/api/v1/libraries/", { body: { ...seen, ...changes } })));
    await navigate(libraryPage(id));
  });
  const importing = useMutation({
    mutationFn: (file: File) => changing(answer(api.POST("/api/v1/libraries/import/", asUpload(file)))),
    onSuccess: ({ id }) => navigate(libraryPage(id)),
  });
  const actions = (
    <>
      <LibraryFileButton label="Import a library" busy={importing.isPending} onChoose={importing.mutate} />
      <Button leftSection={<IconPlus size={16} />} onClick={open}>
        New library
      </Button>
    </>
  );
  return (
    <Page title="Libraries" note="A new or imported library is private until you share it." actions={actions}>
      <Refusal error={importing.error} />
      <Paper withBorder p="md">
        <DataTable
          rows={libraries}
          rowKey={({ id }) => id}
          columns={[
            {
              name: "Library",
              cell: ({ id, name, description }) => (
                <div style={{ overflowWrap: "anywhere" }}>
                  <Anchor component={Link} to={libraryPage(id)} fw={600}>
                    {name}
                  </Anchor>
                  <Text size="xs" c="dimmed" lineClamp={2}>
                    {description}
                  </Text>
                </div>
              ),
            },
            { name: "Maintainers", width: "26%", cell: maintainersOf },
            { name: "Access", width: 90, cell: ({ visibility }) => VISIBILITIES[visibility].label },
          ]}
        />
      </Paper>
      <Modal opened={isNew} onClose={close} title="New library">
        <Form draft={draft} action="Make the library">
          <TextInput label="Name" data-autofocus {...draft.text("name")} />
          <Textarea label="Description" autosize minRows={2} {...draft.text("description")} />
        </Form>
      </Modal>
    </Page>
  );
}

export function maintainersOf({ built_in, maintainers }: Library): string {
  return built_in ? "Comes with Tunnel Risk" : maintainers.map(({ name }) => name).join(", ");
}

interface FileProps {
  label: string;
  busy: boolean;
  onChoose: (file: File) => void;
}

export function LibraryFileButton({ label, busy, onChoose }: FileProps) {
  const forget = useRef<() => void>(null);
  function onChange(file: File | null) {
    if (file) onChoose(file);
    forget.current?.(); // So that the same file, mended, can be chosen again.
  }
  return (
    <FileButton accept=".json" resetRef={forget} onChange={onChange} inputProps={{ "aria-label": "Library file" }}>
      {(props) => (
        <Button variant="default" leftSection={<IconFileImport size={16} />} loading={busy} {...props}>
          {label}
        </Button>
      )}
    </FileButton>
  );
}
