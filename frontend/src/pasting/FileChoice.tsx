import { Button, FileButton, Paper, Stack, Text } from "@mantine/core";

export const FILE_KINDS = "an .xlsx, .xls, .ods, .csv or .tsv file";

/** The drop itself is taken by the dialog, wherever on it the file falls. */
export function FileChoice({ invitation, onChoose }: { invitation: string; onChoose: (file: File) => void }) {
  return (
    <Paper bd="1px dashed var(--ink-line)" p="md">
      <Stack align="center" gap="xs">
        <Text size="sm">{invitation}</Text>
        <FileButton
          accept=".xlsx,.xlsm,.xls,.ods,.csv,.tsv,.txt"
          inputProps={{ "aria-label": "File to import" }}
          onChange={(file) => file && onChoose(file)}
        >
          {(props) => (
            <Button variant="default" data-autofocus {...props}>
              Choose a file
            </Button>
          )}
        </FileButton>
      </Stack>
    </Paper>
  );
}
