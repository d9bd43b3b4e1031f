import { Button, FileInput, Group, Modal, Stack, Text } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { ApiError, answer, api } from "../../api/client";
import { Below } from "../../look/DataTable";
import { counted } from "../../look/numbers";
import { Loading, Refusal } from "../../look/states";
import { ProblemList } from "../../problems/ProblemList";
import { useWrites } from "../../sync/context";
import { LogTable } from "./LogTable";

export function ImportDialog({ onClose }: { onClose: () => void }) {
  const { project, send } = useWrites();
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const upload = (preview: boolean) => (file: File) => {
    const form = new FormData();
    for (const [name, value] of Object.entries({ file, zone, preview: String(preview) })) form.append(name, value);
    const request = { params: { path: { project } }, body: { file: "" }, bodySerializer: () => form };
    return send(() => answer(api.POST("/api/v1/projects/{project}/face-assessments/import/", request)));
  };
  const [looking, importing] = [
    useMutation({ mutationFn: upload(true) }),
    useMutation({ mutationFn: upload(false), onSuccess: onClose }),
  ];
  const [found, error] = [looking.data, importing.error ?? looking.error];
  function choose(file: File | null) {
    importing.reset();
    if (file) looking.mutate(file);
  }
  return (
    <Modal opened size="xl" title="Import assessments" onClose={onClose}>
      <Stack gap="sm">
        <Text size="sm">
          One round to a row, with the columns Chainage and Date, and one for each factor under its name or label. A
          cell holds a state from I to IV, a grade's words, or a measured value. Times are read in {zone}.
        </Text>
        <FileInput
          aria-label="Spreadsheet"
          placeholder="Choose an .xlsx, .ods or .csv file"
          value={looking.variables ?? null}
          onChange={choose}
        />
        {error instanceof ApiError && error.problems.length > 1 ? (
          <ProblemList problems={error.problems} />
        ) : (
          <Refusal error={error} />
        )}
        {looking.isPending && <Loading />}
        {found && (
          <>
            {found.assessments.length > 0 && <LogTable rows={found.assessments} preview />}
            {found.remarks.slice(0, 20).map((remark) => (
              <Below key={remark}>{remark}</Below>
            ))}
            <Group>
              <Button
                disabled={found.assessments.length === 0}
                loading={importing.isPending}
                onClick={() => importing.mutate(looking.variables as File)}
              >
                Import {counted(found.assessments.length, "assessment")}
              </Button>
              <Text size="sm">
                {found.known > 0 && `In the log already, and left out: ${counted(found.known, "row")}.`}
              </Text>
            </Group>
          </>
        )}
      </Stack>
    </Modal>
  );
}
