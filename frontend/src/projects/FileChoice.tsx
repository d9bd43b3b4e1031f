import { Button, CloseButton, FileButton, Group, Paper, Stack, Text } from "@mantine/core";
import { type DragEvent, type ReactNode, useRef } from "react";
import { counted } from "../look/numbers";

interface Props {
  files: File[];
  onChange: (files: File[]) => void;
  /** Says which files to drop. */
  children: ReactNode;
}

export function FileChoice({ files, onChange, children }: Props) {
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
          <Text size="sm">{children}</Text>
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
