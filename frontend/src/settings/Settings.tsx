import { Button, Group, Stack } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { Link } from "react-router";
import { Invitations } from "../invitations/Invitations";
import { pageOf } from "../look/address";
import { Page, Panel } from "../look/Page";
import { Refusal } from "../look/states";
import { LevelBadge } from "../matrix/LevelBadge";
import { useProject } from "../projects/project";
import { Exports } from "./Exports";
import { MemberList } from "./MemberList";
import { ProjectForm } from "./ProjectForm";
import { useProjectWrite } from "./projectWrite";

export function Settings() {
  return (
    <Page title="Settings">
      <div className="pair" style={{ alignItems: "start" }}>
        <ProjectForm />
        <Stack miw={0}>
          <MemberList />
          <Invitations />
          <Scales />
          <Exports />
          <Archive />
        </Stack>
      </div>
    </Page>
  );
}

function Scales() {
  const { id, matrix, canEdit } = useProject();
  const size = `${matrix.likelihood.classes.length} × ${matrix.cost.classes.length}`;
  const link = (
    <Button variant="default" component={Link} to={pageOf(id, "register/matrix/scales")}>
      {canEdit ? "Edit the scales" : "See the scales"}
    </Button>
  );
  return (
    <Panel
      title="Risk matrix"
      note={`${size}, ${matrix.basis === "per_year" ? "per year" : "over the works"}.`}
      actions={link}
    >
      <Group gap={4}>
        {matrix.levels.map(({ name }) => (
          <LevelBadge key={name} level={name} levels={matrix.levels} />
        ))}
      </Group>
    </Panel>
  );
}

function Archive() {
  const [project, write] = [useProject(), useProjectWrite()];
  const { archived, role } = project;
  const change = useMutation({ mutationFn: () => write({ archived: !archived }, project) });
  if (role !== "owner" && !archived) return null;
  const button = role === "owner" && (
    <Button variant="default" loading={change.isPending} onClick={() => change.mutate()}>
      {archived ? "Bring it back" : "Archive the project"}
    </Button>
  );
  return (
    <Panel
      title={archived ? "This project is archived" : "Archive"}
      note="An archived project is kept whole, and listed apart from the current ones."
      actions={button}
    >
      <Refusal error={change.error} />
    </Panel>
  );
}
