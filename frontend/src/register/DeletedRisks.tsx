import { Button, Modal, Stack, Text } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { useMutation, useQuery } from "@tanstack/react-query";
import { useMemo } from "react";
import { ApiError, answer, api, everyPage, type Schemas } from "../api/client";
import { projectQuery } from "../api/queries";
import { DataTable } from "../look/DataTable";
import { counted, moment } from "../look/numbers";
import { Empty, Loading, Refusal } from "../look/states";
import { useCanEdit } from "../projects/project";
import { useWorkingCopy, useWrites } from "../sync/context";
import { restorations } from "./restoring";

type Change = Schemas["Change"];

const FOLLOWERS = ["actions", "triggers", "failure_modes"];

function readChanges(project: number, filter: { collection: string; action?: "delete"; revision?: number }) {
  return everyPage((page) =>
    answer(
      api.GET("/api/v1/projects/{project}/changes/", { params: { path: { project }, query: { ...page, ...filter } } }),
    ),
  );
}

export function DeletedRisks({ onClose }: { onClose: () => void }) {
  const [store, { risks }, canEdit] = [useWrites(), useWorkingCopy(), useCanEdit()];
  const { project } = store;
  const read = () => readChanges(project, { collection: "risks", action: "delete" });
  const { data, error } = useQuery({ ...projectQuery(project, "history", read, "deleted risks"), staleTime: 0 });
  const deleted = useMemo(() => {
    const last = new Map(data?.map((change) => [change.row, change]));
    for (const { id } of risks) last.delete(id);
    return [...last.values()].sort((a, b) => b.revision - a.revision || a.row - b.row);
  }, [data, risks]);
  const byRevision = useMemo(() => Map.groupBy(deleted, ({ revision }) => revision), [deleted]);

  const restoring = useMutation({
    async mutationFn({ changes, stripped }: { changes: Change[]; stripped?: boolean }) {
      const revision = changes[0]?.revision;
      const together = await Promise.all(FOLLOWERS.map((collection) => readChanges(project, { collection, revision })));
      const { edits, renamed } = restorations(store.snapshot.copy, changes, together.flat(), stripped);
      await store.save(...edits);
      const message = renamed
        .map(([old, name]) => `${old} is now ${name}.`)
        .slice(0, 10)
        .join(" ");
      if (message) notifications.show({ title: "Its reference had been taken", message, autoClose: false });
    },
  });
  const button = (text: string, changes: Change[], label?: string) => (
    <Button
      variant="default"
      size="compact-xs"
      aria-label={label}
      disabled={restoring.isPending}
      onClick={() => restoring.mutate({ changes })}
    >
      {text}
    </Button>
  );
  function all(change: Change) {
    const changes = byRevision.get(change.revision) ?? [];
    return changes.length > 1 && changes[0] === change && button(`Restore these ${changes.length}`, changes);
  }
  const { variables: tried, error: refusal } = restoring;
  return (
    <Modal opened onClose={onClose} title="Deleted risks" size="56rem">
      <Stack gap="xs">
        <Refusal error={error ?? refusal} />
        {refusal instanceof ApiError && refusal.problems.length > 0 && tried && !tried.stripped && (
          <Button variant="default" onClick={() => restoring.mutate({ ...tried, stripped: true })}>
            Restore {counted(tried.changes.length, "risk")} without sections, chainage, numbers and trees
          </Button>
        )}
        {!data ? (
          !error && <Loading />
        ) : deleted.length === 0 ? (
          <Empty title="No deleted risks">
            A risk that is deleted is listed here, and can be restored at any time.
          </Empty>
        ) : (
          <>
            <Text size="sm" c="dimmed">
              A restored risk has its history, comments, files, actions and triggers again.
            </Text>
            <DataTable
              rows={deleted}
              rowKey={({ row }) => row}
              first={50}
              columns={[
                { name: "Reference", narrow: true, cell: ({ item }) => item },
                { name: "Title", cell: ({ before }) => String(before?.label) },
                { name: "Deleted by", cell: ({ user }) => user.name },
                { name: "When", narrow: true, cell: ({ at }) => moment(at) },
                canEdit && {
                  name: "Restore",
                  heading: "",
                  narrow: true,
                  cell: (change) => button("Restore", [change], `Restore ${change.item}`),
                },
                canEdit && { name: "Restore all of one deletion", heading: "", narrow: true, cell: all },
              ]}
            />
          </>
        )}
      </Stack>
    </Modal>
  );
}
