import { Button } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { IconDownload } from "@tabler/icons-react";
import { useMutation, useSuspenseQuery } from "@tanstack/react-query";
import { useNavigate, useParams } from "react-router";
import { answer, api } from "../api/client";
import { download } from "../api/download";
import { DeleteButton } from "../editing/DeleteButton";
import { Page, Panel } from "../look/Page";
import { Empty, Refusal } from "../look/states";
import { EntryTable } from "./EntryTable";
import { LibraryFileButton, maintainersOf } from "./LibraryList";
import { LibrarySettings } from "./LibrarySettings";
import { asUpload, changing, entriesQuery, libraryQuery, VISIBILITIES } from "./libraries";

export function LibraryPage() {
  const [id, navigate] = [Number(useParams().library), useNavigate()];
  const params = { path: { id } };
  const { data: library } = useSuspenseQuery(
    libraryQuery(["library", id], () => answer(api.GET("/api/v1/libraries/{id}/", { params }))),
  );
  const { data: entries } = useSuspenseQuery(entriesQuery({ library: id }));
  const exporting = useMutation({ mutationFn: () => download(`/api/v1/libraries/${id}/file/`) });
  const adding = useMutation({
    mutationFn: (file: File) =>
      changing(answer(api.POST("/api/v1/libraries/{id}/file/", { params, ...asUpload(file) }))),
    onSuccess: (_, file) => notifications.show({ message: `The library now holds every version in ${file.name}.` }),
  });
  async function remove() {
    await answer(api.DELETE("/api/v1/libraries/{id}/", { params }));
    await navigate("/libraries/all");
  }
  const actions = (
    <>
      {library.maintained && (
        <LibraryFileButton label="Add from a file" busy={adding.isPending} onChoose={adding.mutate} />
      )}
      <Button
        variant="default"
        leftSection={<IconDownload size={16} />}
        loading={exporting.isPending}
        onClick={() => exporting.mutate()}
      >
        Export
      </Button>
      {library.maintained && (
        <DeleteButton
          action={`Delete library “${library.name}”`}
          consequence="Every entry and version goes, for good. A library from which a project has taken cannot be deleted: retire its entries instead."
          remove={remove}
        />
      )}
    </>
  );
  const keepers = library.built_in ? maintainersOf(library) : `Maintained by ${maintainersOf(library)}`;
  return (
    <Page title={library.name} note={library.description} actions={actions}>
      <Refusal error={adding.error ?? exporting.error} />
      <Panel title="Entries" note={`${keepers}. ${VISIBILITIES[library.visibility].means}`}>
        {entries.length > 0 ? (
          <EntryTable entries={entries} />
        ) : (
          <Empty title="No entries yet">In a project, open Trees, then From libraries, and publish a tree.</Empty>
        )}
      </Panel>
      {library.maintained && <LibrarySettings library={library} />}
    </Page>
  );
}
