import { Anchor, Button, Checkbox, Menu, Modal, Select, Text, Textarea, TextInput } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { useQuery, useSuspenseQuery } from "@tanstack/react-query";
import { Suspense } from "react";
import { Link, useParams } from "react-router";
import { answer, api, everyPage, type Schemas } from "../api/client";
import { shown } from "../api/rows";
import { useDraft } from "../editing/draft";
import { Form } from "../editing/Form";
import { pageOf, useChoice } from "../look/address";
import { Page, Panel } from "../look/Page";
import { Loading } from "../look/states";
import { mayEdit, PROJECTS } from "../projects/project";
import { Differences } from "./Differences";
import { FragmentView } from "./FragmentView";
import { changing, type Entry, entryQuery, KINDS, LIBRARIES, libraryPage, libraryQuery } from "./libraries";
import { TagFields, TagList } from "./Tags";
import { VersionNote } from "./VersionNote";

export function EntryPage() {
  const { data: entry } = useSuspenseQuery(entryQuery(Number(useParams().entry)));
  const path = { entry: entry.id };
  const { data: versions } = useSuspenseQuery(
    libraryQuery(["versions", entry.id, entry.latest], () =>
      everyPage((query) => answer(api.GET("/api/v1/library-entries/{entry}/versions/", { params: { path, query } }))),
    ),
  );
  const [chosen, choose] = useChoice("version");
  const number = versions.find((version) => `${version.number}` === chosen)?.number ?? entry.latest;
  const maintained = useQuery(LIBRARIES).data?.some(({ id, maintained }) => id === entry.library && maintained);
  const actions = (
    <>
      <Select
        size="xs"
        w={170}
        aria-label="Version"
        data={versions.map((version) => ({ value: `${version.number}`, label: versionLabel(version, entry) }))}
        value={`${number}`}
        onChange={choose}
      />
      {maintained && <EntryForm entry={entry} />}
      {!entry.retired && <UseInProject entry={entry} number={number} />}
    </>
  );
  const note = (
    <>
      {KINDS[entry.kind]} in{" "}
      <Anchor component={Link} to={libraryPage(entry.library)} underline="always">
        {entry.library_name}
      </Anchor>
      . {entry.retired && <b>Retired: it is no longer offered. </b>}
      {entry.description}
    </>
  );
  return (
    <Page title={shown(entry)} note={note} actions={actions}>
      <TagList tags={entry.tags} />
      <Suspense fallback={<Loading />}>
        <Version entry={entry.id} number={number} isFirst={number === versions.at(-1)?.number} />
      </Suspense>
    </Page>
  );
}

function versionLabel({ number }: Schemas["ListedVersion"], { latest }: Entry): string {
  return `Version ${number}${number === latest ? " (newest)" : ""}`;
}

function Version({ entry, number, isFirst }: { entry: number; number: number; isFirst: boolean }) {
  const params = { path: { entry, number } };
  const { data: version } = useSuspenseQuery({
    queryKey: ["library-version", entry, number],
    queryFn: () => answer(api.GET("/api/v1/library-entries/{entry}/versions/{number}/", { params })),
    staleTime: Number.POSITIVE_INFINITY,
  });
  return (
    <>
      <VersionNote version={version} />
      {!isFirst && (
        <Panel title="Changes from the version before">
          <Differences rows={version.differences} />
        </Panel>
      )}
      <FragmentView fragment={version.fragment} address={`/api/v1/library-entries/${entry}/versions/${number}/`} />
    </>
  );
}

function UseInProject({ entry, number }: { entry: Entry; number: number }) {
  const projects = useQuery(PROJECTS).data?.filter((project) => mayEdit(project) && !project.archived);
  const choices = { take: `${entry.id}`, version: `${number}` };
  return (
    <Menu position="bottom-end" shadow="md">
      <Menu.Target>
        <Button>Use in a project</Button>
      </Menu.Target>
      <Menu.Dropdown mah="60vh" maw={360} style={{ overflowY: "auto" }}>
        {projects?.map(({ id, name }) => (
          <Menu.Item
            key={id}
            component={Link}
            to={pageOf(id, entry.kind === "face_model" ? "face/model" : "trees/library", choices)}
          >
            <Text inherit truncate>
              {name}
            </Text>
          </Menu.Item>
        ))}
        {projects?.length === 0 && (
          <Menu.Item component={Link} to="/">
            You edit no project yet. Make one first.
          </Menu.Item>
        )}
      </Menu.Dropdown>
    </Menu>
  );
}

function EntryForm({ entry }: { entry: Entry }) {
  const [opened, { open, close }] = useDisclosure();
  const { id, revision, label, description, tags, retired } = entry;
  const draft = useDraft({ label, description, tags, retired }, async (changes) => {
    const body = { ...changes, revision };
    await changing(answer(api.PATCH("/api/v1/library-entries/{id}/", { params: { path: { id } }, body })));
    close();
  });
  return (
    <>
      <Button variant="default" onClick={open}>
        Edit
      </Button>
      <Modal opened={opened} onClose={close} size="lg" title="Describe the entry">
        <Form draft={draft}>
          <TextInput label="Title" data-autofocus {...draft.text("label")} />
          <Textarea label="Description" autosize minRows={2} {...draft.text("description")} />
          <TagFields tags={draft.values.tags} onChange={(changed) => draft.set({ tags: changed })} />
          <Checkbox
            label="Retired"
            description="It is no longer offered. Projects that have it keep it."
            checked={draft.values.retired}
            onChange={({ target }) => draft.set({ retired: target.checked })}
          />
        </Form>
      </Modal>
    </>
  );
}
