import { Checkbox, Input, Modal, SimpleGrid, TextInput } from "@mantine/core";
import { answer, api } from "../api/client";
import { useDraft } from "../editing/draft";
import { Form } from "../editing/Form";
import { typed } from "../look/numbers";
import { useProject } from "../projects/project";
import { useWrites } from "../sync/context";
import { type Run, useRunRequest } from "./runs";

const ANALYSES = [
  ["cut_sets", "Minimal cut sets"],
  ["path_sets", "Minimal path sets"],
  ["importance", "Importance"],
  ["over_time", "Probability over time"],
] as const;

/** The server's own, for a project that has no run yet. */
const FIRST_BUDGETS = { time_budget: 60, memory_budget: 3500 };
const LONGEST_SECONDS = 1800;

/** The time that is offered for what did not fit a run's budget. */
export function moreTime({ options }: Run): number {
  return Math.max(options.time_budget, Math.min(Math.max(5 * options.time_budget, 60), LONGEST_SECONDS));
}

interface Props {
  /** The run whose budgets are offered. */
  last: Run | undefined;
  raise?: boolean;
  onClose: () => void;
}

export function RunDialog({ last, raise, onClose }: Props) {
  const [project, store, request] = [useProject(), useWrites(), useRunRequest()];
  const budgets = last?.options ?? FIRST_BUDGETS;
  const offered = {
    mission_time: typed(project.mission_time),
    time_budget: typed(raise && last ? moreTime(last) : budgets.time_budget),
    memory_budget: typed(budgets.memory_budget),
    cut_sets: false,
    path_sets: false,
    importance: false,
    over_time: false,
  };
  const draft = useDraft(offered, async (changes, seen) => {
    const { mission_time, ...options } = { ...seen, ...changes };
    if (mission_time !== offered.mission_time && "mission_time" in changes) {
      const patch = { params: { path: { project: project.id } }, body: { revision: project.revision, mission_time } };
      await store.send(() => answer(api.PATCH("/api/v1/projects/{project}/", patch)));
    }
    await request(options);
    onClose();
  });
  return (
    <Modal opened onClose={onClose} title="Run with options">
      <Form draft={draft} action="Run">
        <TextInput
          label="Mission time, hours"
          description="Component models are taken at this hour. It is saved with the project."
          {...draft.text("mission_time")}
        />
        <Input.Wrapper
          label="Budget"
          labelElement="div"
          description="A tree too hard for it gets bounds, not an exact figure. Later runs keep it."
        >
          <SimpleGrid cols={2} mt={4}>
            <TextInput
              size="xs"
              label="Time, seconds"
              data-autofocus
              {...draft.text("time_budget")}
              error={draft.refused("options.time_budget")}
            />
            <TextInput
              size="xs"
              label="Memory, MB"
              {...draft.text("memory_budget")}
              error={draft.refused("options.memory_budget")}
            />
          </SimpleGrid>
        </Input.Wrapper>
        <Input.Wrapper
          label="Also compute, for every fault tree"
          labelElement="div"
          description="Results can also add each of these later."
        >
          <SimpleGrid cols={2} mt={8} verticalSpacing="xs">
            {ANALYSES.map(([name, label]) => (
              <Checkbox
                key={name}
                size="xs"
                label={label}
                checked={draft.values[name]}
                onChange={(event) => draft.set({ [name]: event.target.checked })}
              />
            ))}
          </SimpleGrid>
        </Input.Wrapper>
      </Form>
    </Modal>
  );
}
