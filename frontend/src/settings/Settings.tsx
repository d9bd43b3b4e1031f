import { Button, Stack } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { Page, Panel } from "../look/Page";
import { Refusal } from "../look/states";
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
          <Exports />
          <Archive />
        </Stack>
      </div>
    </Page>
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
