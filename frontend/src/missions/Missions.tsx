import { Button, Paper } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { useState } from "react";
import { answer, api } from "../api/client";
import { type Rows, shown } from "../api/rows";
import { useOpenedRow } from "../editing/opened";
import { Page, Panel } from "../look/Page";
import { Empty } from "../look/states";
import { useProject } from "../projects/project";
import { useWorkingCopy } from "../sync/context";
import { LiveState } from "../trees/editor/LiveState";
import { useLive } from "../trees/editor/live";
import { SectionChoice, useSection } from "../trees/editor/SectionChoice";
import { MissionDrawer } from "./MissionDrawer";
import { PhaseTable } from "./PhaseTable";

export function Missions() {
  const [{ canEdit }, { missions }, [adding, setAdding]] = [useProject(), useWorkingCopy(), useState(false)];
  const [opened, open] = useOpenedRow("mission", missions);
  const actions = (
    <>
      {missions.length > 0 && <SectionChoice none="Project-wide values" />}
      {canEdit && (
        <Button leftSection={<IconPlus size={16} />} onClick={() => setAdding(true)}>
          Add a mission
        </Button>
      )}
    </>
  );
  return (
    <Page
      title="Missions"
      note="A mission runs through phases, each with its duration, rates and fault tree. What fails in one phase stays failed."
      actions={actions}
    >
      {missions.length === 0 && (
        <Paper withBorder p="md">
          <Empty title="No missions">
            Draw a fault tree for each phase, such as normal traffic and then a fire, over the same events. Then add the
            mission here.
          </Empty>
        </Paper>
      )}
      {missions.map((mission) => (
        <Shown key={mission.id} mission={mission} onOpen={() => open(mission.name)} />
      ))}
      {opened && <MissionDrawer key={opened.id} mission={opened} onClose={() => open(null)} />}
      {adding && <MissionDrawer onClose={() => setAdding(false)} />}
    </Page>
  );
}

function Shown({ mission, onOpen }: { mission: Rows["missions"]; onOpen: () => void }) {
  const [{ id: project, canEdit }, [section]] = [useProject(), useSection()];
  const request = { params: { path: { project } }, body: { mission: mission.name, section } };
  const live = useLive(["mission", request.body], () =>
    answer(api.POST("/api/v1/projects/{project}/figures/mission/", request)),
  );
  const edit = (
    <Button variant="default" onClick={onOpen}>
      {canEdit ? "Edit" : "Inputs"}
    </Button>
  );
  return (
    <Panel title={shown(mission)} note={mission.illustrative ? "Illustrative" : undefined} actions={edit}>
      <LiveState live={live}>{live.figures?.mission && <PhaseTable mission={live.figures.mission} />}</LiveState>
    </Panel>
  );
}
