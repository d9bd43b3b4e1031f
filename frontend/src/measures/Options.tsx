import { Anchor, Button, MultiSelect, Text, TextInput } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { IconCopy } from "@tabler/icons-react";
import { keepPreviousData, useQuery, useSuspenseQuery } from "@tanstack/react-query";
import { useState } from "react";
import { Link, useNavigate } from "react-router";
import { answer, api, type Schemas } from "../api/client";
import { queryClient } from "../api/queries";
import { FormDialog } from "../cycle/FormDialog";
import { useDraft } from "../editing/draft";
import { pageOf, useChoice } from "../look/address";
import { moment } from "../look/numbers";
import { Page, Panel } from "../look/Page";
import { Empty, Loading, Refusal } from "../look/states";
import { PROJECTS, useProject } from "../projects/project";
import { readsWorkingCopy } from "../projects/roles";
import { DigestCurves, DigestTable } from "../results/DigestTable";
import { useRuns } from "../runs/runs";
import { useWrites } from "../sync/context";

type Option = Schemas["ComparedOption"];

const MOST_OTHERS = 5;

/** Where this browser keeps the options that a project was last set beside. */
const memoryOf = (project: number) => `options of project ${project}`;

export function Options() {
  const [project, projects] = [useProject(), useSuspenseQuery(PROJECTS).data];
  const runs = useRuns({ follow_up: false }).filter(({ state }) => state === "succeeded");
  const [[given, choose], [copying, setCopying]] = [useChoice("with"), useState(false)];
  const [last, remember] = useLocalStorage({
    key: memoryOf(project.id),
    defaultValue: "",
    getInitialValueInEffect: false,
    serialize: String,
    deserialize: (text) => text ?? "",
  });
  const groups = [
    {
      group: "Other projects, by their last run",
      items: projects
        .filter(({ id, role }) => id !== project.id && readsWorkingCopy(role))
        .map(({ id, name }) => ({ value: String(id), label: name })),
    },
    {
      group: "Earlier runs of this project",
      items: runs.slice(1).map(({ number, created_at }) => ({
        value: `${project.id}.${number}`,
        label: `Run ${number}, ${moment(created_at)}`,
      })),
    },
  ];
  const others = (given ?? last)
    .split(",")
    .filter((each) => groups.some(({ items }) => items.some(({ value }) => value === each)));
  const options = [String(project.id), ...others].map((each) => {
    const [id = 0, run = null] = each.split(".").map(Number);
    return { project: id, run };
  });
  const { data, error } = useQuery({
    queryKey: ["options", options, runs[0]?.id, project.study_revision],
    queryFn: async () =>
      (await answer(api.POST("/api/v1/compared-options/", { body: { options } }))).options as Option[],
    placeholderData: keepPreviousData,
  });
  function show(chosen: string[]) {
    choose(chosen.join() || null);
    remember(chosen.join());
  }
  const copy = project.canEdit && (
    <Button leftSection={<IconCopy size={16} />} onClick={() => setCopying(true)}>
      Copy as a new option
    </Button>
  );
  return (
    <Page
      title="Whole options"
      note="Another alignment, method or contractor is a project of its own. Copy this one, change what differs, and run it."
      actions={copy}
    >
      <MultiSelect
        label="Set this project beside"
        placeholder="A project, or an earlier run"
        searchable
        maxValues={MOST_OTHERS}
        data={groups}
        value={others}
        onChange={show}
      />
      <Refusal error={error} />
      {!data && !error && <Loading />}
      {data && <SideBySide options={data} />}
      {copying && (
        <CopyDialog
          onCopied={(id) => remember([...others, id].slice(-MOST_OTHERS).join())}
          onClose={() => setCopying(false)}
        />
      )}
    </Page>
  );
}

function SideBySide({ options }: { options: Option[] }) {
  if (options.every(({ digest }) => !digest)) {
    return (
      <Empty title="No figures yet">An option is shown by its last run. Run a project whose risks have numbers.</Empty>
    );
  }
  const sides = options.map(({ project, name, run, is_current, digest }) => ({
    name: run === null ? name : `${name}, run ${run}`,
    digest,
    heading: (
      <>
        <Anchor component={Link} to={pageOf(project, "results", run === null ? {} : { run: String(run) })}>
          {name}
        </Anchor>
        <Text inherit fw={400}>
          {run === null ? "Not run yet" : `Run ${run}${is_current ? "" : ", edited since"}`}
        </Text>
      </>
    ),
  }));
  return (
    <div className={options.length > 3 ? undefined : "pair"} style={{ display: "grid", gap: 16 }}>
      <Panel
        title="Figures"
        note="After each one's measures. Under a figure is how it differs from the first. The cost of the works is not in them."
      >
        <DigestTable sides={sides} />
      </Panel>
      <Panel title="FN curves" note="Against this project's criterion lines. Each verdict is by the option's own.">
        <DigestCurves sides={sides} lines={options[0]?.lines} />
      </Panel>
    </div>
  );
}

function CopyDialog({ onCopied, onClose }: { onCopied: (id: number) => void; onClose: () => void }) {
  const [project, { send }, navigate] = [useProject(), useWrites(), useNavigate()];
  const draft = useDraft({ name: `${project.name}, option B` }, async (changes, seen) => {
    const request = { params: { path: { project: project.id } }, body: { ...seen, ...changes } };
    const { id } = await send(() => answer(api.POST("/api/v1/projects/{project}/copy/", request)));
    onCopied(id);
    localStorage.setItem(memoryOf(id), String(project.id));
    await queryClient.invalidateQueries(PROJECTS);
    await navigate(pageOf(id, "overview"));
  });
  return (
    <FormDialog title="Copy as a new option" draft={draft} action="Copy and open it" onClose={onClose}>
      <TextInput
        label="Name"
        description="The copy holds the whole study, with you as its only member. History, files and runs stay here."
        data-autofocus
        {...draft.text("name")}
      />
    </FormDialog>
  );
}
