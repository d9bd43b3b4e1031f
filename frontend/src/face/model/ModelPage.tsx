import { Anchor, Button, Stack } from "@mantine/core";
import { useState } from "react";
import { shown } from "../../api/rows";
import { useChoice } from "../../look/address";
import { DataTable } from "../../look/DataTable";
import { figure } from "../../look/numbers";
import { Page, Panel } from "../../look/Page";
import { useCanEdit } from "../../projects/project";
import { type Factor, useFigures, useModel } from "../face";
import { FactorDrawer } from "./FactorDrawer";
import { FactorTable } from "./FactorTable";
import { AlarmForm, BasisForm, CycleForm } from "./forms";
import { type Group, GroupDrawer } from "./GroupDrawer";
import { KeepDialog, TakeDialog } from "./library";

type Opened = { factor?: Factor } | { group?: Group } | "keep" | null;

export function ModelPage() {
  const [model, canEdit, { figures }] = [useModel(), useCanEdit(), useFigures(null)];
  const [[opened, open], [taking, take]] = [useState<Opened>(null), useChoice("take")];
  const button = (words: string, onClick: () => void) =>
    canEdit && (
      <Button variant="default" onClick={onClick}>
        {words}
      </Button>
    );
  const actions = (
    <>
      {button("Take from a library", () => take(""))}
      {button("Keep in a library", () => open("keep"))}
    </>
  );
  const computed = (name: string, field: "weight" | "loss_level") => {
    const found = figures?.groups.find((each) => each.name === name);
    return found ? figure(found[field], 4) : "";
  };
  const close = () => open(null);
  return (
    <Page
      title={shown(model)}
      note="The project's own model. A saved assessment keeps the one that it was made with."
      actions={actions}
    >
      <Panel
        title="Factors"
        note="Weights that do not add to 1 are scaled so that they do. A group holds up to nine."
        actions={button("Add a factor", () => open({ factor: undefined }))}
      >
        <FactorTable model={model} onOpen={(factor) => open({ factor })} />
      </Panel>
      <div className="pair" style={{ alignItems: "start" }}>
        <Stack>
          <Panel title="Groups" actions={button("Add a group", () => open({ group: undefined }))}>
            <DataTable
              rows={model.groups}
              rowKey={({ name }) => name}
              columns={[
                {
                  name: "Group",
                  cell: (group) => (
                    <Anchor
                      component="button"
                      type="button"
                      ta="left"
                      className="typed-text"
                      onClick={() => open({ group })}
                    >
                      {shown(group)}
                    </Anchor>
                  ),
                },
                {
                  name: "Factors",
                  numeric: true,
                  cell: ({ name }) => model.factors.filter(({ group }) => group === name).length,
                },
                { name: "Weight", numeric: true, cell: ({ name }) => computed(name, "weight") },
                { name: "Loss level", numeric: true, cell: ({ name }) => computed(name, "loss_level") },
              ]}
            />
          </Panel>
          <AlarmForm />
        </Stack>
        <Stack>
          <CycleForm />
          <BasisForm />
        </Stack>
      </div>
      {opened === "keep" && <KeepDialog onClose={close} />}
      {typeof opened === "object" && opened && "factor" in opened && (
        <FactorDrawer factor={opened.factor} onClose={close} />
      )}
      {typeof opened === "object" && opened && "group" in opened && (
        <GroupDrawer group={opened.group} onClose={close} />
      )}
      {taking !== null && <TakeDialog onClose={() => take(null)} />}
    </Page>
  );
}
