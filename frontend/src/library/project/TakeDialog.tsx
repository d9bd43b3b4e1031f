import { Anchor, Button, Group, Modal, Select, Stack, Text } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { Link, useNavigate } from "react-router";
import { answer, api, type Schemas } from "../../api/client";
import { type Collection, NOUNS, shown } from "../../api/rows";
import { useChoices } from "../../look/address";
import { counted } from "../../look/numbers";
import { Loading, Refusal } from "../../look/states";
import { placeOf } from "../../problems/places";
import { useWorkingCopy, useWrites } from "../../sync/context";
import { useLive } from "../../trees/editor/live";
import { Catalogue, FILTERS } from "../Catalogue";
import { type Entry, entryPage, entryQuery } from "../libraries";
import { Confirmation } from "./Confirmation";
import { type NameChoice, NameClashes } from "./NameClashes";

type Take = Schemas["TakeRequest"];

const CHOICES = ["take", "version", "risk", "side", "stage", ...FILTERS];
/** A reference cannot start with a space, so these are no row's. */
const [NEW_ROW, NO_ROW] = [" new", " none"];
const SIDES = [
  { value: "both", label: "Likelihood and consequence" },
  { value: "likelihood", label: "Likelihood only" },
  { value: "consequence", label: "Consequence only" },
];
const STAGES = [
  { value: "before", label: "Before measures" },
  { value: "after", label: "After measures" },
];

/** Its choices are in the address, so that a library's page and a register row can both lead here. */
export function TakeDialog() {
  const [query, choose] = useChoices();
  const id = Number(query.get("take"));
  const { data: entry, error } = useQuery({ ...entryQuery(id), enabled: id > 0 });
  const close = () => choose(Object.fromEntries(CHOICES.map((name) => [name, null])));
  const unfit = { likelihood: "event_tree", consequence: "fault_tree" }[query.get("side") ?? ""];
  return (
    <Modal opened size="64rem" title={entry ? `Take “${shown(entry)}”` : "Take from a library"} onClose={close}>
      <Refusal error={error} />
      {entry ? (
        <Taking key={entry.id} entry={entry} onClose={close} />
      ) : (
        <Catalogue
          fits={({ kind }) => kind !== unfit && kind !== "face_model"}
          action={(offered) => (
            <Button
              variant="light"
              aria-label={`Choose ${shown(offered)}`}
              onClick={() => choose({ take: `${offered.id}` })}
            >
              Choose
            </Button>
          )}
        />
      )}
    </Modal>
  );
}

function Taking({ entry, onClose }: { entry: Entry; onClose: () => void }) {
  const [{ project, send }, { risks }, [query, choose], navigate] = [
    useWrites(),
    useWorkingCopy(),
    useChoices(),
    useNavigate(),
  ];
  const [names, setNames] = useState<NameChoice[]>([]);
  const row = query.get("risk") ?? NEW_ROW;
  const risk = row === NEW_ROW || row === NO_ROW ? null : row;
  const take: Take = {
    entry: entry.id,
    version: Number(query.get("version")) || null,
    names,
    new_risk: row === NEW_ROW,
    risk,
    sides: (risk && entry.kind === "failure_type" && (query.get("side") as Take["sides"])) || "both",
    stage: (risk && (query.get("stage") as Take["stage"])) || "before",
  };
  const params = { path: { project } };
  const live = useLive(["take", take], () =>
    answer(api.POST("/api/v1/projects/{project}/takings/preview/", { params, body: take })),
  );
  async function confirm({ version, study_revision }: Schemas["TakePreview"]) {
    const body = { ...take, version, study_revision };
    const { taking } = await send(() => answer(api.POST("/api/v1/projects/{project}/takings/", { params, body })));
    const opened = taking.top && take.sides !== "consequence" ? "gates" : "event_trees";
    onClose();
    await navigate(placeOf(project, opened, opened === "gates" ? taking.top : taking.event_tree));
  }
  const preview = live.figures;
  const added = Object.entries(preview?.added ?? {}).map(([collection, count]) =>
    counted(count, NOUNS[collection as Collection], collection.replaceAll("_", " ")),
  );
  return (
    <Stack gap="sm">
      <Text size="sm" c="dimmed">
        {entry.description}{" "}
        <Anchor component={Link} to={entryPage(entry.id, preview?.version)} target="_blank" underline="always">
          See its trees and inputs
        </Anchor>
      </Text>
      <Group gap="xs" grow align="flex-start">
        <Select
          label="Register row that rests on it"
          searchable
          data={[
            { value: NEW_ROW, label: "A new row" },
            { value: NO_ROW, label: "None: only add the trees" },
            ...risks.map(({ name, label }) => ({ value: name, label: `${name} ${label}` })),
          ]}
          value={row}
          onChange={(chosen) => choose({ risk: chosen })}
        />
        {risk && entry.kind === "failure_type" && (
          <Select label="For its" data={SIDES} value={take.sides} onChange={(side) => choose({ side })} />
        )}
        {risk && <Select label="Assessed" data={STAGES} value={take.stage} onChange={(stage) => choose({ stage })} />}
      </Group>
      {preview ? (
        <>
          <Text size="sm">
            Version {preview.version} of {entry.library_name} adds {added.join(", ") || "nothing new"}.
            {risk && ` The row ${risk} keeps its reference, its history and its comments.`}
          </Text>
          <NameClashes clashes={preview.clashes} names={names} onChange={setNames} />
        </>
      ) : (
        !live.failure && <Loading />
      )}
      <Confirmation
        live={live}
        action="Take and open"
        confirm={confirm}
        onClose={onClose}
        aside={
          <Button variant="subtle" onClick={() => choose({ take: "", version: null })}>
            Choose another
          </Button>
        }
      />
    </Stack>
  );
}
