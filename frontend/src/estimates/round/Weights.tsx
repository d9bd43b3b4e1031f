import { Button, Checkbox, Group, SegmentedControl, Stack, Text, TextInput } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { api, type Schemas } from "../../api/client";
import { useDraft } from "../../editing/draft";
import { type Column, DataTable } from "../../look/DataTable";
import { figure, percent, typed } from "../../look/numbers";
import { Panel, Term } from "../../look/Page";
import { Refusal } from "../../look/states";
import { useCanEdit } from "../../projects/project";
import { type Results, ROUND, type Round, useRoundWrites } from "../rounds";

type Weighting = Schemas["ExpertWeightingRequest"];
type Expert = Schemas["WeightedExpert"];

const METHODS = [
  { value: "equal", label: "Equal" },
  { value: "manual", label: "By hand" },
  { value: "cooke", label: "Cooke's model" },
];

const SCORES = [
  ["calibration", "Calibration", "How well the true values fell between the quantiles, as a p-value: 1 is best."],
  ["information", "Information", "How narrow the ranges were on the calibration questions: more is narrower."],
  ["information_on_all", "On all questions", "The information over all questions. It does not enter the weight."],
  ["combined", "Combined", "Calibration times information. Cooke's weights are in proportion to it."],
] as const;

export function Weights({ round, results }: { round: Round; results: Results }) {
  const [{ path, write }, canEdit] = [useRoundWrites(round.id), useCanEdit()];
  const { weighting, revision } = round;
  const save = (changes: Weighting, seen = revision) =>
    write(() =>
      api.PATCH(ROUND, { params: { path }, body: { revision: seen, weighting: { ...weighting, ...changes } } }),
    );
  const change = useMutation({ mutationFn: (changes: Weighting) => save(changes) });
  const start = {
    revision,
    cut_off: typed(weighting.cut_off),
    weights: weighting.weights as Record<string, number | string>,
  };
  const draft = useDraft(start, (changes, seen) => save(changes, seen.revision));
  const { weights } = draft.values;
  const { method, optimised } = { ...weighting, ...(change.isPending && change.variables) };
  function choose(chosen: string) {
    const isFirst = chosen === "manual" && Object.keys(weighting.weights).length === 0;
    const ones = Object.fromEntries(round.experts.map(({ name }) => [name, 1]));
    change.mutate({ method: chosen as Weighting["method"], ...(isFirst && { weights: ones }) });
  }
  const isScored = results.experts.some(({ score }) => score);
  const scores = SCORES.map(
    ([field, name, means]): Column<Expert> => ({
      name,
      heading: <Term means={means}>{name}</Term>,
      numeric: true,
      cell: ({ score }) => (score ? figure(score[field]) : "–"),
      foot: results.pool_score && figure(results.pool_score[field]),
    }),
  );
  const locked = !canEdit || change.isPending || draft.changed;
  const choice = (
    <SegmentedControl aria-label="Weights" data={METHODS} value={method} readOnly={locked} onChange={choose} />
  );
  return (
    <Panel title="Weights" note="Where an expert skipped a question, the others share the weight." actions={choice}>
      <Stack component="form" gap="sm" onSubmit={draft.submit}>
        {method === "cooke" && (
          <Group gap="sm">
            <Text size="sm">
              <Term means="An expert whose calibration is below it gets no weight.">Cut-off</Term>
            </Text>
            <div style={{ width: 110 }}>
              {optimised ? (
                <Text size="sm">{results.cut_off !== null && !change.isPending && figure(results.cut_off)}</Text>
              ) : (
                <TextInput size="xs" aria-label="Cut-off" readOnly={!canEdit} {...draft.text("cut_off")} />
              )}
            </div>
            <Checkbox
              size="xs"
              label="Optimise: use the cut-off that gives the pool its best combined score"
              checked={optimised}
              disabled={locked}
              onChange={(event) => change.mutate({ optimised: event.target.checked })}
            />
          </Group>
        )}
        <DataTable
          rows={results.experts}
          rowKey={({ name }) => name}
          columns={[
            { name: "Expert", cell: ({ name }) => name, foot: results.pool_score && "Pool" },
            {
              name: "Answered",
              numeric: true,
              cell: ({ name }) =>
                results.questions.filter(({ answers }) =>
                  answers.some(({ expert, values }) => expert === name && values),
                ).length,
            },
            ...(isScored ? scores : []),
            weighting.method === "manual" && {
              name: "By hand, on any scale",
              numeric: true,
              width: 170,
              cell: ({ name }) => (
                <input
                  className="cell"
                  aria-label={`Weight of ${name}`}
                  readOnly={!canEdit}
                  value={typed(weights[name] ?? 0)}
                  onChange={(event) => draft.set({ weights: { ...weights, [name]: event.target.value } })}
                />
              ),
            },
            { name: "Weight", numeric: true, width: 90, cell: ({ weight }) => percent(weight) },
            {
              name: "Weight as a bar",
              heading: "",
              width: 120,
              cell: ({ weight }) => <div className="share" style={{ width: `${100 * weight}%` }} />,
            },
          ]}
        />
        <Refusal error={draft.refusal ?? change.error} />
        {draft.changed && (
          <Group gap="xs" justify="end">
            <Button variant="default" onClick={draft.discard}>
              Discard
            </Button>
            <Button type="submit" loading={draft.saving}>
              Apply
            </Button>
          </Group>
        )}
      </Stack>
    </Panel>
  );
}
