import { Button, Group, NativeSelect } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { answer, api, type Schemas } from "../../api/client";
import { shown } from "../../api/rows";
import { Cell } from "../../editing/Cell";
import { useChoice } from "../../look/address";
import { DataTable } from "../../look/DataTable";
import { typed } from "../../look/numbers";
import { Page, Panel } from "../../look/Page";
import { Refusal } from "../../look/states";
import { ProblemList } from "../../problems/ProblemList";
import { useCanEdit } from "../../projects/project";
import { useWrites } from "../../sync/context";
import { update } from "../../sync/edits";
import { useLive } from "../../trees/editor/live";
import { useModel, weightText } from "../face";
import { Comparisons } from "./Comparisons";
import { membersOf } from "./editing";

type Found = Schemas["FaceWeights"];

export function Weights() {
  const [model, { project }, [of, choose]] = [useModel(), useWrites(), useChoice("of")];
  const read = () => answer(api.GET("/api/v1/projects/{project}/face/weights/", { params: { path: { project } } }));
  const { figures: found, overtaken, failure } = useLive(["face weights"], read);
  const sets = [
    { value: "", label: "The groups" },
    ...model.groups.map((group) => ({ value: group.name, label: `Factors in ${shown(group)}` })),
    ...model.factors.map((factor) => ({ value: factor.name, label: `Influences on ${shown(factor)}` })),
  ].filter(({ value }) => membersOf(model, value || null).length > 1);
  const chosen = (sets.find(({ value }) => value === of) ?? sets[0])?.value || null;
  return (
    <Page
      title="Weights from comparisons"
      note="Experts compare two things at a time. A set that nobody has compared keeps the proportions of its present weights."
    >
      <Refusal error={failure} />
      {Boolean(found?.problems.length) && <ProblemList problems={found?.problems ?? []} />}
      <div className={overtaken ? "pair overtaken" : "pair"} style={{ alignItems: "start" }}>
        <Panel
          title="Comparisons"
          actions={
            <NativeSelect
              size="xs"
              maw={280}
              aria-label="Compared set"
              data={sets}
              value={chosen ?? ""}
              onChange={(event) => choose(event.target.value || null)}
            />
          }
        >
          <Comparisons key={chosen} of={chosen} found={found?.sets.find((each) => each.of === chosen)} />
        </Panel>
        <Outcome found={found} stale={overtaken} />
      </div>
    </Page>
  );
}

function Outcome({ found, stale }: { found: Found | undefined; stale: boolean }) {
  const [model, { save }, canEdit] = [useModel(), useWrites(), useCanEdit()];
  const adopting = useMutation({
    mutationFn: (weights: Record<string, number>) => {
      const factors = model.factors.map((each) => ({ ...each, weight: weights[each.name] ?? each.weight }));
      return save(
        update("face_models", model, { factors, groups: model.groups.map((each) => ({ ...each, weight: null })) }),
      );
    },
  });
  const methods = (["ahp", "anp"] as const).flatMap((method) =>
    found?.[method] && (method === "anp" || model.comparisons.length > 0)
      ? [{ title: method.toUpperCase(), weights: found[method] }]
      : [],
  );
  const buttons = methods.map(
    ({ title, weights }) =>
      canEdit && (
        <Button key={title} disabled={stale} onClick={() => adopting.mutate(weights)}>
          Use the {title} weights
        </Button>
      ),
  );
  return (
    <Panel
      title="Weights"
      note="AHP takes the factors as independent. ANP passes weight to those that influence others: name them in a factor's form."
      actions={buttons}
    >
      <Refusal error={adopting.error} />
      {model.factors.some(({ influenced_by }) => influenced_by.length > 0) && (
        <Group gap="xs" wrap="nowrap" fz="sm">
          In ANP, the part of a factor's weight that goes to its influences:
          <Cell
            label="Dependence"
            value={typed(model.dependence)}
            save={(dependence) => save(update("face_models", model, { dependence } as object))}
          />
        </Group>
      )}
      <DataTable
        rows={model.factors}
        rowKey={({ name }) => name}
        columns={[
          { name: "Factor", cell: (factor) => <span className="typed-text">{shown(factor)}</span> },
          { name: "In use", numeric: true, cell: ({ weight }) => weightText(weight) },
          ...methods.map(({ title, weights }) => ({
            name: title,
            numeric: true,
            cell: ({ name }: { name: string }) => <span className="live">{weightText(weights[name] ?? 0)}</span>,
          })),
        ]}
      />
    </Panel>
  );
}
