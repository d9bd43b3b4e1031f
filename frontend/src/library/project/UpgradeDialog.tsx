import { Anchor, Modal, Radio, Stack, Text, Title } from "@mantine/core";
import { useState } from "react";
import { answer, api, type Schemas } from "../../api/client";
import { shown } from "../../api/rows";
import { counted } from "../../look/numbers";
import { Loading } from "../../look/states";
import { useCanEdit } from "../../projects/project";
import { useWrites } from "../../sync/context";
import { useLive } from "../../trees/editor/live";
import { Differences, fieldText, fieldValueText } from "../Differences";
import { VersionNote } from "../VersionNote";
import { Confirmation } from "./Confirmation";
import { type NameChoice, NameClashes } from "./NameClashes";
import { UpgradeEffect } from "./UpgradeEffect";

type Incoming = Schemas["Incoming"];
type SideChoice = Schemas["SideChoiceRequest"];

const OUTCOMES: Record<Incoming["outcome"], string> = {
  taken: "Comes in",
  merged: "Comes in beside the project’s changes",
  conflict: "Conflict",
  declined: "Stays as the project has it",
  already: "The project has it already",
  left_out: "Left out: the project’s trees do not use it",
  restored: "Comes back: the new version needs it",
  still_used: "Stays: the project still uses it",
};

export function UpgradeDialog({ taking, onClose }: { taking: Schemas["Taking"]; onClose: () => void }) {
  const [{ project, send }, canEdit] = [useWrites(), useCanEdit()];
  const [[names, setNames], [choices, setChoices]] = [useState<NameChoice[]>([]), useState<SideChoice[]>([])];
  const [params, asked] = [{ path: { project, id: taking.id } }, { version: taking.newer, names, choices }];
  const live = useLive(["upgrade", taking.id, asked], () =>
    answer(api.POST("/api/v1/projects/{project}/takings/{id}/upgrade/preview/", { params, body: asked })),
  );
  async function confirm({ version, study_revision }: Schemas["UpgradePreview"]) {
    const body = { ...asked, version, study_revision };
    await send(() => answer(api.POST("/api/v1/projects/{project}/takings/{id}/upgrade/", { params, body })));
    onClose();
  }
  const isOf = (item: Incoming) => (choice: SideChoice) =>
    choice.collection === item.collection && choice.name === item.name;
  function keep(item: Incoming, side: SideChoice["keep"] | null) {
    const others = choices.filter((choice) => !isOf(item)(choice));
    setChoices(side ? [...others, { collection: item.collection, name: item.name, keep: side }] : others);
  }
  const preview = live.figures;
  const conflicts = preview?.incoming.filter(({ outcome }) => outcome === "conflict") ?? [];
  const unsettled = conflicts.filter((item) => !item.keep).length;
  return (
    <Modal
      opened
      size="64rem"
      title={`“${taking.label}”: version ${taking.version} to ${taking.newer}`}
      onClose={onClose}
    >
      <Stack gap="sm">
        {!preview && !live.failure && <Loading />}
        {preview && (
          <>
            {preview.notes.map((version) => (
              <VersionNote key={version.number} version={version} />
            ))}
            <Title order={3}>Effect on the risk</Title>
            <div className={live.overtaken ? "overtaken live" : undefined}>
              <UpgradeEffect before={preview.before} after={preview.after} />
            </div>
            <Title order={3}>The library’s changes</Title>
            <Differences
              rows={[...conflicts, ...preview.incoming.filter(({ outcome }) => outcome !== "conflict")]}
              last={{
                name: "In this project",
                width: "36%",
                cell: (item) => (
                  <Outcome item={item} kept={choices.find(isOf(item))?.keep} onKeep={(side) => keep(item, side)} />
                ),
              }}
            />
            <NameClashes clashes={preview.clashes} names={names} onChange={setNames} />
            {preview.own.length > 0 && (
              <>
                <Title order={3}>The project’s own changes, which stay unless you choose otherwise</Title>
                <Differences rows={preview.own} />
              </>
            )}
          </>
        )}
        <Confirmation
          live={live}
          action={`Upgrade to version ${taking.newer}`}
          confirm={canEdit && unsettled === 0 ? confirm : null}
          onClose={onClose}
          aside={
            <Text size="sm" c="dimmed">
              {!canEdit && "An owner or an editor upgrades."}
              {canEdit &&
                unsettled > 0 &&
                `${counted(unsettled, "conflict")} to settle. Until then the figures keep the project’s side.`}
            </Text>
          }
        />
      </Stack>
    </Modal>
  );
}

interface OutcomeProps {
  item: Incoming;
  kept: SideChoice["keep"] | undefined;
  onKeep: (side: SideChoice["keep"] | null) => void;
}

function Outcome({ item, kept, onKeep }: OutcomeProps) {
  if (item.outcome === "conflict") {
    const said = (side: SideChoice["keep"]) =>
      item.disputed.map((each) => `${fieldText(each.field)}: ${fieldValueText(each.field, each[side])}`).join("; ");
    return (
      <Radio.Group
        label="Conflict: both have changed it"
        labelProps={{ c: "orange.9" }}
        value={kept ?? null}
        onChange={(side) => onKeep(side as SideChoice["keep"])}
      >
        <Stack gap={6} mt={4} style={{ overflowWrap: "anywhere" }}>
          <Radio size="xs" value="project" label="Keep the project’s" description={said("project")} />
          <Radio size="xs" value="library" label="Take the library’s" description={said("library")} />
        </Stack>
      </Radio.Group>
    );
  }
  const canDecline = kept || item.outcome === "taken" || item.outcome === "merged";
  return (
    <>
      {OUTCOMES[item.outcome]}.{" "}
      {canDecline && (
        <Anchor
          component="button"
          type="button"
          aria-label={`${kept ? "Accept" : "Decline"} the change to ${shown(item)}`}
          onClick={() => onKeep(kept ? null : "project")}
        >
          {kept ? "Accept" : "Decline"}
        </Anchor>
      )}
    </>
  );
}
