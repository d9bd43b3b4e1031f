import { Anchor, Button, Text } from "@mantine/core";
import { IconBooks, IconBriefcase, IconChecklist, IconFileImport, IconPlus } from "@tabler/icons-react";
import { useSuspenseQuery } from "@tanstack/react-query";
import { useState } from "react";
import { Link } from "react-router";
import type { Schemas } from "../api/client";
import { DataTable } from "../look/DataTable";
import { moment, words } from "../look/numbers";
import { Page, Panel } from "../look/Page";
import { Empty } from "../look/states";
import { DropTarget } from "../spreadsheets/DropTarget";
import { ImportButton } from "../spreadsheets/ImportButton";
import { LazyDialog } from "../spreadsheets/LazyDialog";
import { Examples } from "./Examples";
import { ImportDialog } from "./ImportDialog";
import { NewProject } from "./NewProject";
import { PROJECTS } from "./project";
import { homeOf, readsWorkingCopy } from "./roles";

type Listed = Schemas["ListedProject"];

export function ProjectList() {
  const { data: projects, refetch } = useSuspenseQuery(PROJECTS);
  const [dialog, setDialog] = useState<"new" | "import" | File | null>(null);
  const current = projects.filter((project) => !project.archived);
  const archived = projects.filter((project) => project.archived);
  const actions = (
    <>
      <Button component={Link} to="/my-work" variant="default" leftSection={<IconChecklist size={16} />}>
        My work
      </Button>
      <Button component={Link} to="/portfolio" variant="default" leftSection={<IconBriefcase size={16} />}>
        Portfolio
      </Button>
      <Button component={Link} to="/libraries" variant="default" leftSection={<IconBooks size={16} />}>
        Libraries
      </Button>
      <ImportButton>Import a register</ImportButton>
      <Button variant="default" leftSection={<IconFileImport size={16} />} onClick={() => setDialog("import")}>
        Import files
      </Button>
      <Button leftSection={<IconPlus size={16} />} onClick={() => setDialog("new")}>
        New project
      </Button>
    </>
  );
  return (
    <Page title="Your projects" actions={actions}>
      <Panel title="Current">
        {current.length > 0 ? (
          <Projects projects={current} />
        ) : (
          <Empty title={archived.length > 0 ? "No current projects" : "No projects yet"}>
            A project is one tunnel, with its register, sections and trees. Open an example below to see one at work,
            make your own, or drop your register’s spreadsheet on this page.
          </Empty>
        )}
      </Panel>
      <Examples />
      {archived.length > 0 && (
        <Panel title="Archived" note="Kept whole. An owner can bring one back in its settings.">
          <Projects projects={archived} />
        </Panel>
      )}
      {dialog === "new" && <NewProject onClose={() => setDialog(null)} />}
      {dialog === "import" && (
        <ImportDialog onImported={refetch} onRegister={setDialog} onClose={() => setDialog(null)} />
      )}
      {dialog instanceof File && <LazyDialog file={dialog} onClose={() => setDialog(null)} />}
      <DropTarget invitation="Drop a register to make a project from it" />
    </Page>
  );
}

function Projects({ projects }: { projects: Listed[] }) {
  return (
    <DataTable
      rows={projects}
      rowKey={(project) => project.id}
      columns={[
        { name: "Project", cell: (project) => <Heading project={project} /> },
        { name: "Your role", width: 100, cell: ({ role }) => words(role) },
        { name: "Last change", width: 160, cell: ({ changed_at }) => (changed_at ? moment(changed_at) : "–") },
      ]}
    />
  );
}

function Heading({ project: { id, name, role, description } }: { project: Listed }) {
  const [opens, home] = [readsWorkingCopy(role), homeOf(id, role)];
  return (
    <div style={{ overflowWrap: "anywhere" }}>
      <Text fw={600}>
        <Anchor component={Link} to={home}>
          {name}
        </Anchor>
      </Text>
      <Text size="xs" c="dimmed" lineClamp={2}>
        {opens
          ? description
          : role === "expert"
            ? "Open it to answer your questions."
            : "Open it to review its baselines."}
      </Text>
    </div>
  );
}
