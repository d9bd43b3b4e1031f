import { Anchor, Button, Group, Stack, Text } from "@mantine/core";
import { IconBooks, IconUpload } from "@tabler/icons-react";
import { useSuspenseQuery } from "@tanstack/react-query";
import { useState } from "react";
import { Link } from "react-router";
import { answer, api, everyPage, type Schemas } from "../../api/client";
import { projectQuery } from "../../api/queries";
import { DeleteButton } from "../../editing/DeleteButton";
import { useChoices } from "../../look/address";
import { DataTable } from "../../look/DataTable";
import { Page, Panel } from "../../look/Page";
import { Empty } from "../../look/states";
import { ProblemList } from "../../problems/ProblemList";
import { placeOf } from "../../problems/places";
import { useProblems, useProject } from "../../projects/project";
import { useWrites } from "../../sync/context";
import { entryPage } from "../libraries";
import { PublishDialog } from "./PublishDialog";
import { TakeDialog } from "./TakeDialog";
import { UpgradeDialog } from "./UpgradeDialog";

type Taking = Schemas["Taking"];

export function Takings() {
  const [{ id: project, canEdit }, { send }, [query, choose]] = [useProject(), useWrites(), useChoices()];
  const read = () =>
    everyPage((page) =>
      answer(api.GET("/api/v1/projects/{project}/takings/", { params: { path: { project }, query: page } })),
    );
  // A newer version is no change of the project, so its feed does not tell of one.
  const { data: takings } = useSuspenseQuery({ ...projectQuery(project, "takings", read), staleTime: 0 });
  const [publishing, setPublishing] = useState<Taking | "other" | null>(null);
  const upgrading = takings.find(({ id, newer }) => newer && `${id}` === query.get("upgrade"));
  const outside = useProblems().filter(({ field }) => field === "range_reason");
  const forget = ({ id, revision }: Taking) => {
    const params = { path: { project, id }, query: { revision } };
    return send(() => answer(api.DELETE("/api/v1/projects/{project}/takings/{id}/", { params })));
  };
  const actions = canEdit && (
    <>
      <Button variant="default" leftSection={<IconUpload size={16} />} onClick={() => setPublishing("other")}>
        Publish a tree
      </Button>
      <Button leftSection={<IconBooks size={16} />} onClick={() => choose({ take: "" })}>
        Take from a library
      </Button>
    </>
  );
  return (
    <Page
      title="From libraries"
      note="What the project takes is its own copy. A library’s newer version changes nothing until someone here upgrades."
      actions={actions}
    >
      <Panel title="Taken">
        {takings.length === 0 ? (
          <Empty title="Nothing taken yet">
            The starter library has trees for the four ways in which a drive fails. Take one, and adjust it to this
            tunnel.
          </Empty>
        ) : (
          <DataTable
            rows={takings}
            rowKey={({ id }) => id}
            columns={[
              { name: "Entry", width: "34%", cell: (taking) => <Origin {...taking} /> },
              { name: "In this project", cell: (taking) => <Trees project={project} taking={taking} /> },
              {
                name: "Newer version",
                cell: ({ id, newer, entry }) => {
                  if (!newer) return entry ? "None" : "You cannot see the library";
                  return (
                    <Button variant="light" color="orange" onClick={() => choose({ upgrade: `${id}` })}>
                      See version {newer}
                    </Button>
                  );
                },
              },
              canEdit && {
                name: "Actions",
                heading: "",
                narrow: true,
                cell: (taking) => (
                  <Group gap={4} wrap="nowrap">
                    <Button variant="subtle" onClick={() => setPublishing(taking)}>
                      Publish back
                    </Button>
                    <DeleteButton
                      action={`Unlink “${taking.label}”`}
                      consequence="Its trees stay in the project, with their suggested ranges. Newer versions are no longer offered."
                      remove={() => forget(taking)}
                    />
                  </Group>
                ),
              },
            ]}
          />
        )}
      </Panel>
      {outside.length > 0 && (
        <Panel title="Outside their suggested range" note="Open each and say why this tunnel differs.">
          <ProblemList project={project} problems={outside} />
        </Panel>
      )}
      {canEdit && query.has("take") && <TakeDialog />}
      {upgrading && <UpgradeDialog taking={upgrading} onClose={() => choose({ upgrade: null })} />}
      {publishing && (
        <PublishDialog taking={publishing === "other" ? null : publishing} onClose={() => setPublishing(null)} />
      )}
    </Page>
  );
}

function Origin({ label, library_name, entry, version }: Taking) {
  return (
    <div style={{ overflowWrap: "anywhere" }}>
      {entry ? (
        <Anchor component={Link} to={entryPage(entry, version)} fw={600}>
          {label}
        </Anchor>
      ) : (
        <b>{label}</b>
      )}
      <Text size="xs" c="dimmed">
        {library_name}, version {version}
      </Text>
    </div>
  );
}

function Trees({ project, taking: { top, event_tree } }: { project: number; taking: Taking }) {
  return (
    <Stack gap={0} align="flex-start">
      {top && (
        <Anchor component={Link} to={placeOf(project, "gates", top)}>
          Open the fault tree
        </Anchor>
      )}
      {event_tree && (
        <Anchor component={Link} to={placeOf(project, "event_trees", event_tree)}>
          Open the event tree
        </Anchor>
      )}
      {!top && !event_tree && "Its trees have been deleted"}
    </Stack>
  );
}
