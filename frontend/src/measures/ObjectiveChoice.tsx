import { NativeSelect, Select } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { answer, api } from "../api/client";
import { shown } from "../api/rows";
import { Refusal } from "../look/states";
import { useProject } from "../projects/project";
import { useProjectWrite } from "../settings/projectWrite";
import { useWorkingCopy } from "../sync/context";
import { useLive } from "../trees/editor/live";
import { type Objective, TOTALS } from "./objective";

/** Chooses the figure by which measures are ranked, which is a setting of the project. */
export function ObjectiveChoice() {
  const [project, write, { gates, event_trees }] = [useProject(), useProjectWrite(), useWorkingCopy()];
  const { objective, canEdit } = project;
  const { of, tree, sequence, better } = objective;
  const sequencesOf = async (event_tree: string) => {
    const request = { params: { path: { project: project.id } }, body: { event_tree } };
    const { outcomes } = await answer(api.POST("/api/v1/projects/{project}/figures/event-tree/", request));
    return [...new Set(outcomes.map((outcome) => outcome.sequence))];
  };
  const sequences = useLive(["sequences", tree], () => sequencesOf(tree ?? ""), of === "sequence").figures ?? [];
  const { mutate, error } = useMutation({
    mutationFn: async (chosen: Objective) => {
      const first = chosen.of === "sequence" ? (chosen.sequence ?? (await sequencesOf(chosen.tree ?? ""))[0]) : null;
      await write({ objective: { ...chosen, sequence: first } }, project);
    },
  });
  const trees = (kind: string, items: { name: string; label: string }[]) =>
    items.map((item) => ({ value: `${kind}:${item.name}`, label: shown(item) }));
  function choose(value: string | null) {
    const [, kind, name = null] = /^(\w+)(?::(.*))?$/s.exec(value ?? "") ?? [];
    mutate({ of: kind as Objective["of"], tree: name, sequence: null, better: "lower" });
  }
  const alike = { size: "xs", disabled: !canEdit } as const;
  return (
    <>
      <Select
        {...alike}
        w={210}
        label="Rank by"
        searchable
        data={[
          { group: "The whole risk", items: Object.entries(TOTALS).map(([value, label]) => ({ value, label })) },
          { group: "A sequence of an event tree", items: trees("sequence", event_trees) },
          { group: "A gate", items: trees("top", gates) },
        ]}
        value={tree === null ? of : `${of}:${tree}`}
        onChange={choose}
      />
      {sequence !== null && (
        <Select
          {...alike}
          w={200}
          label="Sequence"
          searchable
          data={[...new Set([sequence, ...sequences])]}
          value={sequence}
          onChange={(name) => mutate({ ...objective, sequence: name })}
        />
      )}
      {tree !== null && (
        <NativeSelect
          {...alike}
          label="Better if"
          data={["lower", "higher"]}
          value={better}
          onChange={(event) => mutate({ ...objective, better: event.target.value as Objective["better"] })}
        />
      )}
      <Refusal error={error} />
    </>
  );
}
