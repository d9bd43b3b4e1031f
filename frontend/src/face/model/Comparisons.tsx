import { Badge, Button, Group, NativeSelect, Stack, Text, TextInput } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { type FormEvent, useState } from "react";
import type { Schemas } from "../../api/client";
import { labels } from "../../api/rows";
import { DeleteButton } from "../../editing/DeleteButton";
import { Below, DataTable } from "../../look/DataTable";
import { figure } from "../../look/numbers";
import { Refusal } from "../../look/states";
import { useCanEdit } from "../../projects/project";
import { useWrites } from "../../sync/context";
import { update } from "../../sync/edits";
import { useModel } from "../face";
import { membersOf } from "./editing";

type Comparison = Schemas["PairwiseComparison"];

const STRENGTHS = ["", "", "", "moderately", "", "strongly", "", "very strongly", "", "extremely"];
const TIMES = [9, 8, 7, 6, 5, 4, 3, 2];
const MOST_INCONSISTENCY = 0.1;

const ratioText = (ratio: number) => (ratio >= 1 ? figure(ratio, 2) : `1/${figure(1 / ratio, 2)}`);

function Consistency({ found }: { found: Schemas["Priorities"] | null | undefined }) {
  if (!found) return <Badge color="orange">Incomplete</Badge>;
  const isSound = found.consistency_ratio <= MOST_INCONSISTENCY;
  return (
    <Badge className="live" color={isSound ? "green" : "red"}>
      Consistency ratio {found.consistency_ratio.toFixed(2)}
      {!isSound && ", too high"}
    </Badge>
  );
}

export function Comparisons({ of, found }: { of: string | null; found: Schemas["ComparedSet"] | undefined }) {
  const [model, { saveShown }, canEdit, [expert, setExpert]] = [useModel(), useWrites(), useCanEdit(), useState("")];
  const [labelOf, names] = [labels(model.groups, model.factors), membersOf(model, of)];
  const pairs = names.flatMap((first, place) => names.slice(place + 1).map((second) => ({ first, second })));
  const { mutate, mutateAsync, error } = useMutation({
    mutationFn: (comparisons: Comparison[]) => saveShown(update("face_models", model, { comparisons })),
  });
  const own = model.comparisons.filter((each) => each.of === of);
  function add(event: FormEvent) {
    event.preventDefault();
    mutate([...model.comparisons, { of, expert, judgements: [] }], { onSuccess: () => setExpert("") });
  }
  return (
    <Stack>
      {own.map((comparison) => {
        const priorities = found?.experts.find((each) => each.expert === comparison.expert);
        const matching = (pair: { first: string; second: string }) => (each: { first: string; second: string }) =>
          [each.first, each.second].every((name) => name === pair.first || name === pair.second);
        const worst = priorities && priorities.consistency_ratio > MOST_INCONSISTENCY ? priorities.worst : null;
        function judge(pair: (typeof pairs)[number], ratio: string) {
          const others = comparison.judgements.filter((each) => !matching(pair)(each));
          const judgements = ratio ? [...others, { ...pair, ratio: Number(ratio) }] : others;
          mutate(model.comparisons.map((each) => (each === comparison ? { ...each, judgements } : each)));
        }
        function select(pair: (typeof pairs)[number]) {
          const given = comparison.judgements.find(matching(pair));
          const ratio = given && (given.first === pair.first ? given.ratio : 1 / given.ratio);
          const side = (name: string, times: number) => `${labelOf(name)} × ${times} ${STRENGTHS[times]}`.trim();
          const data = [
            { value: "", label: "Not judged" },
            ...TIMES.map((times) => ({ value: String(times), label: side(pair.first, times) })),
            { value: "1", label: "Equal" },
            ...TIMES.toReversed().map((times) => ({ value: String(1 / times), label: side(pair.second, times) })),
          ];
          if (ratio && !data.some(({ value }) => value === String(ratio)))
            data.push({ value: String(ratio), label: ratioText(ratio) });
          return (
            <>
              <NativeSelect
                size="xs"
                disabled={!canEdit}
                aria-label={`${comparison.expert}: ${labelOf(pair.first)} against ${labelOf(pair.second)}`}
                data={data}
                value={String(ratio ?? "")}
                onChange={(event) => judge(pair, event.target.value)}
              />
              <Below>
                {worst && matching(pair)(worst) && (
                  <b>
                    The worst judgement: the weights imply {ratioText(worst.implied)}, not {ratioText(worst.ratio)}.
                  </b>
                )}
              </Below>
            </>
          );
        }
        return (
          <section key={comparison.expert} aria-label={comparison.expert}>
            <Group gap="xs">
              <Text fw={600} size="sm" flex={1} className="typed-text">
                {comparison.expert}
              </Text>
              <Consistency found={priorities} />
              {canEdit && (
                <DeleteButton
                  action={`Remove the comparison by ${comparison.expert}`}
                  consequence="Undo brings it back."
                  remove={() => mutateAsync(model.comparisons.filter((each) => each !== comparison))}
                />
              )}
            </Group>
            <DataTable
              rows={pairs}
              rowKey={({ first, second }) => JSON.stringify([first, second])}
              selected={(pair) => Boolean(worst && matching(pair)(worst))}
              columns={[
                { name: "Pair", cell: ({ first, second }) => `${labelOf(first)} against ${labelOf(second)}` },
                { name: "Which matters more, and how many times", width: "50%", cell: select },
              ]}
            />
          </section>
        );
      })}
      {own.length > 1 && (
        <Group gap="xs">
          <Text size="sm">Together, by the geometric mean of each judgement:</Text>
          <Consistency found={found?.combined} />
        </Group>
      )}
      <Refusal error={error} />
      {canEdit && (
        <form onSubmit={add}>
          <Group gap="xs" align="flex-end">
            <TextInput
              size="xs"
              label="Expert's name"
              value={expert}
              onChange={(event) => setExpert(event.target.value)}
            />
            <Button type="submit" variant="default" disabled={!expert.trim()}>
              Add their comparison
            </Button>
          </Group>
        </form>
      )}
    </Stack>
  );
}
