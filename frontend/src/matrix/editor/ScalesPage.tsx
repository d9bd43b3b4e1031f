import { Alert, Button, Group, Modal, Stack, Text } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { useMemo, useState } from "react";
import { Link, useBeforeUnload, useBlocker, useNavigate } from "react-router";
import { ApiError, type Schemas } from "../../api/client";
import { pageOf } from "../../look/address";
import { Page } from "../../look/Page";
import { Refusal } from "../../look/states";
import { useProject } from "../../projects/project";
import { useWrites } from "../../sync/context";
import { type Draft, draftOf, matrixOf, SCALE_NAMES, type ScaleName } from "./draft";
import { LevelFields } from "./LevelFields";
import { Painter } from "./Painter";
import { Review } from "./Review";
import { readPreview } from "./requests";
import { ScaleFields } from "./ScaleFields";
import { StartFrom } from "./StartFrom";
import "./editor.css";

const APPLIED = "applied";

export function ScalesPage() {
  const [{ id, matrix, canEdit }, { landed }, navigate] = [useProject(), useWrites(), useNavigate()];
  const present = useMemo(() => draftOf(matrix), [matrix]);
  // `base` is the project's matrix when the editing began.
  const [edited, setEdited] = useState<{ draft: Draft; base: Schemas["Matrix"] } | null>(null);
  const [scale, showScale] = useState<ScaleName>("likelihood");
  const [origin, setOrigin] = useState<string | null>(null);
  const draft = edited?.draft ?? present;
  const isChanged = JSON.stringify(matrixOf(draft)) !== JSON.stringify(matrixOf(present));
  const preview = useMutation({
    mutationFn: (of: Draft) => landed().then(() => readPreview(id, { matrix: matrixOf(of) }, 0)),
    onError(error) {
      const field = error instanceof ApiError ? error.problems[0]?.field?.split(".")[1] : undefined;
      showScale(SCALE_NAMES.find((name) => name === field) ?? scale);
    },
  });
  const change = (how: (draft: Draft) => Draft) =>
    setEdited((before) => ({ draft: how(before?.draft ?? present), base: before?.base ?? matrix }));
  const back = pageOf(id, "register/matrix");
  const faults = preview.error instanceof ApiError ? preview.error.problems.map(({ field }) => field ?? "") : [];
  const actions = (
    <>
      {canEdit && (
        <StartFrom
          onChoose={(chosen, about) => {
            change(() => draftOf(chosen));
            setOrigin(about);
            preview.reset();
          }}
        />
      )}
      <Button variant="default" component={Link} to={back}>
        {isChanged ? "Cancel" : "Back to the matrix"}
      </Button>
      {canEdit && (
        <Button disabled={!isChanged} loading={preview.isPending} onClick={() => preview.mutate(draft)}>
          Preview the change
        </Button>
      )}
    </>
  );
  return (
    <>
      {preview.data ? (
        <Review first={preview.data} onBack={preview.reset} onApplied={() => navigate(back, { state: APPLIED })} />
      ) : (
        <Page
          title="Scales"
          note={canEdit && "Nothing is saved until you have seen which risks move."}
          actions={actions}
        >
          <Refusal error={preview.error} />
          {edited && edited.base !== matrix && (
            <Alert color="yellow" p="xs">
              Someone has changed the matrix since you began. Yours would replace theirs.
            </Alert>
          )}
          {origin && (
            <Alert p="xs" role="status">
              {origin}
            </Alert>
          )}
          <div className="scales">
            <Stack miw={0}>
              <ScaleFields {...{ draft, change, scale, showScale, faults }} />
              <LevelFields draft={draft} change={change} faults={faults} />
            </Stack>
            <Painter draft={draft} change={change} scale={scale} />
          </div>
        </Page>
      )}
      {isChanged && <KeepDraft />}
    </>
  );
}

function KeepDraft() {
  useBeforeUnload((event) => event.preventDefault());
  const blocker = useBlocker(
    ({ currentLocation, nextLocation }) =>
      nextLocation.state !== APPLIED && nextLocation.pathname !== currentLocation.pathname,
  );
  return (
    <Modal opened={blocker.state === "blocked"} onClose={() => blocker.reset?.()} title="Leave the scales?">
      <Text size="sm">Your changes to the matrix have not been applied.</Text>
      <Group mt="md" gap="xs" justify="flex-end">
        <Button variant="default" data-autofocus onClick={() => blocker.reset?.()}>
          Stay
        </Button>
        <Button onClick={() => blocker.proceed?.()}>Discard them</Button>
      </Group>
    </Modal>
  );
}
