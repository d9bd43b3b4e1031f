import { Button, Group, Loader, Modal, SegmentedControl, Stack, Text } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { keepPreviousData, useMutation, useQuery } from "@tanstack/react-query";
import { useId, useState } from "react";
import { counted } from "../look/numbers";
import { Refusal } from "../look/states";
import { useProjectId } from "../projects/project";
import { useWrites } from "../sync/context";
import { ColumnChoices } from "./ColumnChoices";
import { Findings } from "./Findings";
import { PlanChoices } from "./PlanChoices";
import { PreviewRows } from "./PreviewRows";
import { SourceChoice } from "./SourceChoice";
import { importTable, KINDS, type Kind, type Plan, type Preview, previewTable, type Source } from "./tables";
import { useDroppedFile } from "./useDroppedFile";
import "./pasting.css";

interface Props {
  kinds: Kind[];
  start: { kind: Kind; source?: Source };
  options?: Record<string, string>;
  onClose: () => void;
}

/** Takes a table of any kind, shows what it would change, lets every guess be corrected, and imports it. */
export function TableDialog({ kinds, start, options, onClose }: Props) {
  const [project, { send }, dialog] = [useProjectId(), useWrites(), useId()];
  const [kind, setKind] = useState(start.kind);
  // A file cannot be a part of a query's key, so the sources are counted.
  const [{ source, count }, setSource] = useState({ source: start.source, count: 0 });
  const [choosing, setChoosing] = useState(start.source === undefined);
  const [plan, setPlan] = useState<Plan>({ options });
  const table = { kind, source: source ?? "", plan };
  const reading = useQuery({
    queryKey: ["table", dialog, count, kind, plan],
    queryFn: ({ signal }) => previewTable(project, table, signal),
    enabled: !choosing,
    placeholderData: keepPreviousData,
    retry: false,
    gcTime: 0,
  });
  const importing = useMutation({
    mutationFn: (preview: Preview) => send(() => importTable(project, table, preview.digest)),
    onSuccess: (_, preview) => {
      notifications.show({ title: `${KINDS[kind].title} imported`, message: summary(preview) });
      onClose();
    },
    onError: () => reading.refetch(),
  });
  const preview = reading.data;
  const changes = preview && (preview.deleted.length > 0 || preview.rows.some(({ state }) => state !== "same"));

  function correct(corrected: Plan) {
    setPlan(corrected);
    importing.reset();
  }
  function take(taken: Source) {
    setSource({ source: taken, count: count + 1 });
    setChoosing(false);
    correct({ options });
  }
  useDroppedFile(take);

  return (
    <Modal
      opened
      onClose={onClose}
      title={`Import ${KINDS[kind].title.toLowerCase()}`}
      size={choosing ? "lg" : "76rem"}
      closeOnClickOutside={false}
    >
      <Stack gap="sm">
        <Group gap="sm" align="flex-end">
          {kinds.length > 1 && (
            <SegmentedControl
              aria-label="What the table holds"
              data={kinds.map((value) => ({ value, label: KINDS[value].title }))}
              value={kind}
              onChange={(chosen) => {
                setKind(chosen);
                correct({ options });
              }}
            />
          )}
          {!choosing && preview && <PlanChoices preview={preview} plan={plan} onChange={correct} />}
        </Group>
        {choosing ? (
          <SourceChoice kind={kind} text={typeof source === "string" ? source : ""} onChoose={take} />
        ) : (
          <>
            <Refusal error={reading.error ?? importing.error} />
            {reading.error && Object.keys(plan).length > 1 && (
              <Button variant="default" w="fit-content" onClick={() => correct({ options })}>
                Take my corrections back
              </Button>
            )}
            {preview && (
              <>
                <ColumnChoices preview={preview} plan={plan} onChange={correct} />
                <Findings preview={preview} plan={plan} onChange={correct} />
                <PreviewRows preview={preview} plan={plan} onChange={correct} />
              </>
            )}
            <Group className="table-import-foot" gap="sm">
              <Button
                disabled={!preview?.can_import || !changes || reading.isPlaceholderData}
                loading={importing.isPending}
                onClick={() => preview && importing.mutate(preview)}
              >
                Import
              </Button>
              <Button variant="default" onClick={() => setChoosing(true)}>
                {typeof source === "string" ? "Edit the text" : "Choose another file"}
              </Button>
              {reading.isFetching && <Loader size="xs" aria-label="Reading the table" />}
              <Text size="sm" role="status">
                {preview && summary(preview)}
              </Text>
            </Group>
          </>
        )}
      </Stack>
    </Modal>
  );
}

function summary({ rows, skipped, deleted }: Preview): string {
  const inState = (wanted: string) => rows.filter(({ state }) => state === wanted).length;
  const counts = {
    new: inState("new"),
    changed: inState("changed"),
    "the same": inState("same"),
    refused: inState("refused"),
    skipped: skipped.length,
  };
  const parts = Object.entries(counts).flatMap(([state, count]) => (count > 0 ? [`${count} ${state}`] : []));
  const deletions = deleted.length > 0 ? ` ${counted(deleted.length, "deletion")}.` : "";
  return parts.length > 0 ? `${counted(rows.length + skipped.length, "row")}: ${parts.join(", ")}.${deletions}` : "";
}
