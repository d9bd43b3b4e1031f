import { Button, Group, Loader, Modal, Stack, Text, TextInput } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { keepPreviousData, useMutation, useQuery } from "@tanstack/react-query";
import { use, useId, useState } from "react";
import { useNavigate } from "react-router";
import { pageOf } from "../look/address";
import { Loading, Refusal } from "../look/states";
import { FILE_KINDS, FileChoice } from "../pasting/FileChoice";
import { useDroppedFile } from "../pasting/useDroppedFile";
import { StoreContext } from "../sync/context";
import { CommittedField } from "./CommittedField";
import { FileChoices } from "./FileChoices";
import { RegisterPreview } from "./RegisterPreview";
import { type Corrections, held, importRegister, type Preview, previewRegister } from "./registers";
import { summary } from "./wording";
import "../pasting/pasting.css";
import "./spreadsheets.css";

export interface DialogProps {
  file?: File;
  onClose: () => void;
}

/** Imports a register into the project that is open. Outside any, it makes a new one. */
export default function RegisterDialog({ file: first, onClose }: DialogProps) {
  const [{ file, count }, setChosen] = useState({ file: first, count: 0 });
  const take = (file?: File) => setChosen({ file, count: count + 1 });
  useDroppedFile(take);
  return (
    <Modal
      opened
      onClose={onClose}
      title={file ? `Import ${file.name}` : "Import a register"}
      size={file ? "84rem" : "lg"}
      yOffset={file ? "2dvh" : undefined}
      xOffset="2vw"
      closeOnClickOutside={false}
      closeOnEscape={!file}
    >
      {file ? (
        <Importing key={count} file={file} onAnother={() => take()} onDone={onClose} />
      ) : (
        <Stack gap="sm">
          <Text size="sm">
            Take your register as it is, with its own headings and in its own language, or an export that you have
            edited. Nothing is changed before you have seen how each row is read.
          </Text>
          <FileChoice invitation={`Drop ${FILE_KINDS} here.`} onChoose={take} />
        </Stack>
      )}
    </Modal>
  );
}

interface Choices {
  corrections: Corrections;
  /** Of a new project. */
  currency?: string;
}

function Importing({ file, onAnother, onDone }: { file: File; onAnother: () => void; onDone: () => void }) {
  const [store, navigate, dialog] = [use(StoreContext), useNavigate(), useId()];
  const [content] = useState(() => held(file));
  const [history, setHistory] = useState<Choices[]>([]);
  const [name, setName] = useState<string>();
  const choices = history.at(-1) ?? { corrections: { plan: {} } };
  const { corrections, currency } = choices;
  const upload = async (name?: string) => ({
    file: await content,
    corrections,
    into: store?.project ?? { name, currency },
  });
  const reading = useQuery({
    queryKey: ["register file", dialog, choices],
    queryFn: async ({ signal }) => {
      await store?.landed();
      return previewRegister(await upload(), signal);
    },
    placeholderData: keepPreviousData,
    staleTime: Number.POSITIVE_INFINITY,
    retry: false,
    gcTime: 0,
  });
  const importing = useMutation({
    mutationFn: ({ token }: Preview) => {
      const request = async () => importRegister(await upload(name?.trim() || undefined), token);
      return store ? store.send(request) : request();
    },
    onSuccess: async ({ project }, preview) => {
      notifications.show({ title: "Register imported", message: summary(preview) });
      if (!store) await navigate(pageOf(project, "register"));
      onDone();
    },
    // After a lost answer the same token is sent again, which imports only once.
    onError: (error) => "status" in error && error.status === 409 && reading.refetch(),
  });
  function remember(steps: Choices[]) {
    setHistory(steps);
    importing.reset();
  }
  const preview = reading.data;
  const correcting = preview && {
    preview,
    corrections,
    onChange: (corrections: Corrections) => remember([...history, { ...choices, corrections }]),
  };
  const hindrance = preview && hindranceOf(preview);
  return (
    <div className="register-import" data-filled={preview && true}>
      {correcting && (
        <Group gap="sm" align="flex-end">
          {!store && (
            <>
              <TextInput
                label="New project"
                size="xs"
                w={220}
                value={name ?? preview.project_name}
                onChange={({ target }) => setName(target.value)}
              />
              <CommittedField
                label="Currency"
                w={70}
                value={currency ?? preview.currency}
                onCommit={(code) =>
                  remember([
                    ...history,
                    { corrections: { ...corrections, rates: {} }, currency: code.toUpperCase() || undefined },
                  ])
                }
              />
            </>
          )}
          <FileChoices {...correcting} />
        </Group>
      )}
      <Refusal error={reading.error ?? importing.error} />
      {correcting ? <RegisterPreview {...correcting} /> : reading.isPending && <Loading />}
      <Group gap="sm">
        <Button
          disabled={!preview || Boolean(hindrance) || reading.isFetching}
          loading={importing.isPending}
          onClick={() => preview && importing.mutate(preview)}
        >
          {store ? "Import" : "Make the project"}
        </Button>
        <Button variant="default" onClick={onAnother}>
          Choose another file
        </Button>
        {history.length > 0 && (
          <Button variant="default" onClick={() => remember(history.slice(0, -1))}>
            Undo my last correction
          </Button>
        )}
        {preview && reading.isFetching && <Loader size="xs" aria-label="Reading the file" />}
        <Text size="sm" role="status">
          {preview && [summary(preview), hindrance].filter(Boolean).join(" ")}
        </Text>
      </Group>
    </div>
  );
}

function hindranceOf({ questions, obstacles, counts }: Preview): string | null {
  if (questions.some(({ blocks }) => blocks)) return "A question above waits for your answer.";
  if (obstacles.length > 0) return "Some rows are in the way.";
  return counts.added + counts.updated === 0 ? "There is nothing to import." : null;
}
