import { Anchor, Button, NativeSelect, Stack, TextInput } from "@mantine/core";
import { useDebouncedCallback } from "@mantine/hooks";
import { IconPlus } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { useMemo, useState } from "react";
import { answer, api, type Schemas } from "../api/client";
import { labels, shown } from "../api/rows";
import { useOpenedRow } from "../editing/opened";
import { useChoice } from "../look/address";
import { Below, DataTable } from "../look/DataTable";
import { money } from "../look/numbers";
import { Page, Panel } from "../look/Page";
import { Empty, Loading, Refusal } from "../look/states";
import { ProblemList } from "../problems/ProblemList";
import { useProject } from "../projects/project";
import { useWorkingCopy, useWrites } from "../sync/context";
import { update } from "../sync/edits";
import { useLive } from "../trees/editor/live";
import { appraisalColumns } from "./appraisalColumns";
import { Combinations } from "./Combinations";
import { changesText } from "./changes";
import { MeasureDrawer } from "./MeasureDrawer";
import { ObjectiveChoice } from "./ObjectiveChoice";
import { objectiveTitle } from "./objective";
import { type Measure, STATUS_CHOICES, STATUSES, type Status } from "./statuses";
import { TooHard } from "./TooHard";

export function Measures() {
  const [{ id: project, canEdit, currency }, { measures, parameters, events }, { save }] = [
    useProject(),
    useWorkingCopy(),
    useWrites(),
  ];
  const [[opened, open], [adding, setAdding], [budget, chooseBudget]] = [
    useOpenedRow("measure", measures),
    useState(false),
    useChoice("budget"),
  ];
  const settleBudget = useDebouncedCallback((text: string) => chooseBudget(text.trim() || null), 400);
  const rank = () =>
    answer(
      api.POST("/api/v1/projects/{project}/figures/measures/", {
        params: { path: { project } },
        body: { cost_limit: budget },
      }),
    );
  const { figures, overtaken, failure } = useLive(["measures", budget], rank, measures.length > 0);
  const labelOf = useMemo(() => labels(parameters, events, measures), [parameters, events, measures]);
  const statuses = useMutation({
    mutationFn: (changes: [Measure, Status][]) =>
      save(...changes.map(([row, status]) => update("measures", row, { status }))),
  });

  /** Makes these the adopted measures, and any other adopted one a proposal again. */
  function adoption({ measures: chosen }: Schemas["Alternative"]) {
    const changes = measures.flatMap((row): [Measure, Status][] => {
      const status = chosen.includes(row.name) ? "adopted" : "proposed";
      return ["proposed", "adopted"].includes(row.status) && row.status !== status ? [[row, status]] : [];
    });
    return (
      <Button
        variant="default"
        flex="none"
        disabled={changes.length === 0 || overtaken}
        onClick={() => statuses.mutate(changes)}
      >
        {changes.length === 0 ? "Adopted" : "Adopt this set"}
      </Button>
    );
  }

  const heading = (row: Measure) => (
    <>
      <Anchor component="button" type="button" ta="left" fw={500} className="typed-text" onClick={() => open(row.name)}>
        {shown(row)}
      </Anchor>
      <Below>{changesText(row, labelOf) + (row.illustrative ? " · Illustrative" : "")}</Below>
    </>
  );
  const status = (row: Measure) =>
    canEdit ? (
      <NativeSelect
        size="xs"
        w={108}
        aria-label={`Status of ${shown(row)}`}
        data={STATUS_CHOICES}
        value={row.status}
        onChange={(event) => statuses.mutate([[row, event.target.value as Status]])}
      />
    ) : (
      STATUSES[row.status]
    );
  const found = figures?.measures;
  const add = canEdit && (
    <Button leftSection={<IconPlus size={16} />} onClick={() => setAdding(true)}>
      Add a measure
    </Button>
  );
  const controls = (
    <>
      <ObjectiveChoice />
      <TextInput
        size="xs"
        w={140}
        label={`Budget, ${currency}`}
        placeholder="No limit"
        defaultValue={budget ?? ""}
        error={failure !== null && budget !== null}
        onChange={(event) => settleBudget(event.target.value)}
      />
    </>
  );
  return (
    <Page
      title="Measures"
      note="A measure costs money and changes inputs. Those that are adopted or in place count in the figures after measures."
      actions={add}
    >
      {measures.length === 0 ? (
        <Empty title="No measures yet">
          Add one with its cost and the inputs that it changes, such as probe drilling that halves the chance of bad
          ground. This page then says which are worth their cost.
        </Empty>
      ) : (
        <Stack className={overtaken ? "overtaken" : undefined}>
          <Refusal error={statuses.error} />
          {Boolean(figures?.problems.length) && <ProblemList project={project} problems={figures?.problems ?? []} />}
          <Panel
            title="Each alone"
            note={
              found && `${objectiveTitle(found, currency)}, on top of the measures in place and those that it requires.`
            }
          >
            <DataTable
              rows={measures}
              rowKey={({ id }) => id}
              selected={(row) => row === opened}
              columns={[
                { name: "Measure", cell: heading },
                { name: "Status", narrow: true, cell: status },
                { name: `Cost, ${currency}`, numeric: true, cell: ({ cost }) => money(Number(cost)) },
                ...appraisalColumns<Measure>(found),
              ]}
            />
          </Panel>
          <Panel
            title="Together"
            note="Measures interact, so a set's worth is not the sum of its parts."
            actions={controls}
          >
            <Refusal error={failure} />
            {!figures && !failure && <Loading />}
            {figures?.state === "too_hard" && <TooHard budget={budget} labelOf={labelOf} />}
            {found && (
              <Combinations
                found={found}
                alternatives={figures.alternatives}
                currency={currency}
                labelOf={labelOf}
                action={canEdit ? adoption : undefined}
              />
            )}
          </Panel>
        </Stack>
      )}
      {opened && <MeasureDrawer key={opened.id} measure={opened} onClose={() => open(null)} />}
      {adding && <MeasureDrawer onClose={() => setAdding(false)} />}
    </Page>
  );
}
