import { Button, Group, Stack, Text } from "@mantine/core";
import { keepPreviousData, useMutation, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { answer, api } from "../api/client";
import { projectQuery } from "../api/queries";
import type { Collection, Rows } from "../api/rows";
import { moment } from "../look/numbers";
import { Loading, Refusal } from "../look/states";
import { usePeople } from "../projects/people";
import { useProject } from "../projects/project";
import { useWrites } from "../sync/context";
import { type Fields, fieldsOf, update } from "../sync/edits";
import { readChanges } from "../sync/requests";
import type { NameOf } from "./phrases";
import { revivedInputs } from "./restoring";
import { type Change, detailsOf } from "./wording";

const PAGE = 20;

/** Every state that one row has had, newest first. Restoring one is a new edit, so nothing leaves the history. */
export function RowHistory<C extends Collection>({ collection, row }: { collection: C; row: Rows[C] }) {
  const { id: project, canEdit } = useProject();
  const [store, { nameOf }] = [useWrites(), usePeople()];
  const [limit, setLimit] = useState(PAGE);
  const query = { collection, row: row.id, limit, ordering: ["-id" as const] };
  const read = () => answer(api.GET("/api/v1/projects/{project}/changes/", { params: { path: { project }, query } }));
  const { data, error } = useQuery({
    ...projectQuery(project, "history", read, query),
    enabled: row.id > 0,
    placeholderData: keepPreviousData,
  });
  const now = fieldsOf(row);
  const differing = (state: Fields) =>
    Object.entries(fieldsOf(state)).filter(([field, value]) => JSON.stringify(value) !== JSON.stringify(now[field]));
  const restoring = useMutation({
    mutationFn: async ({ state, revision }: { state: Fields; revision: number }) => {
      const values = Object.fromEntries(differing(state));
      const { inputs, edits } = Array.isArray(values.inputs)
        ? revivedInputs(store.snapshot.copy, values.inputs, revision, await readChanges(project, revision))
        : { inputs: undefined, edits: [] };
      await store.save(update(collection, row, { ...values, ...(inputs && { inputs }) } as object), ...edits);
    },
  });
  if (!data) return error ? <Refusal error={error} /> : <Loading />;
  return (
    <Stack component="ol" aria-label="History" gap="sm" m={0} p={0}>
      <Refusal error={restoring.error} />
      {data.results.map(({ id, user, at, after, ...change }) => (
        <Stack component="li" key={id} gap={2}>
          <Group justify="space-between" gap="xs" wrap="nowrap" mih={22}>
            <Text size="xs" c="dimmed">
              <b>{user.name}</b> · {moment(at)}
            </Text>
            {canEdit && after && differing(after).length > 0 && (
              <Button
                variant="subtle"
                size="compact-xs"
                flex="none"
                title="Put it back as it was after this change"
                disabled={restoring.isPending}
                onClick={() => restoring.mutate({ state: after, revision: change.revision })}
              >
                Restore
              </Button>
            )}
          </Group>
          {lines({ ...change, id, user, at, after }, nameOf).map((line) => (
            <Text key={line} size="sm" style={{ overflowWrap: "anywhere" }}>
              {line}
            </Text>
          ))}
        </Stack>
      ))}
      {data.next && (
        <Button variant="subtle" onClick={() => setLimit(limit + PAGE)}>
          Show older changes
        </Button>
      )}
    </Stack>
  );
}

function lines(change: Change, nameOf: NameOf): string[] {
  if (!change.after) return ["Deleted"];
  if (!change.before) return ["Added"];
  return detailsOf(change, nameOf).map(({ place, before, after }) => `${place}: ${before} → ${after}`);
}
