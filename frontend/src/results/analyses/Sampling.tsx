import { Button, Group, Select, TextInput } from "@mantine/core";
import { useDraft } from "../../editing/draft";
import { typed } from "../../look/numbers";
import type { Analysis } from "./analysis";

export const METHODS = { monte_carlo: "Monte Carlo", latin_hypercube: "Latin hypercube" };

/** Asks for trials. `first` is how many it offers before any were drawn. */
export function Sampling({ analysis: { run, busy, ask }, first }: { analysis: Analysis; first: number }) {
  const { samples, sampling = "monte_carlo", seed = 0 } = run?.options ?? {};
  const current = { samples: typed(samples ?? first), sampling, seed: String(seed) };
  const draft = useDraft(current, (changes, seen) => ask({ ...seen, ...changes }));
  return (
    <form onSubmit={draft.submit}>
      <Group gap="xs" align="flex-end">
        <TextInput
          size="xs"
          w={110}
          label="Trials"
          {...draft.text("samples")}
          error={draft.refused("options.samples")}
        />
        <Select
          size="xs"
          w={150}
          label="Method"
          data={Object.entries(METHODS).map(([value, label]) => ({ value, label }))}
          value={draft.values.sampling}
          onChange={(value) => draft.set({ sampling: value as typeof sampling })}
        />
        <TextInput size="xs" w={110} label="Seed" {...draft.text("seed")} error={draft.refused("options.seed")} />
        <Button type="submit" loading={busy} disabled={run?.state === "succeeded" && !draft.changed}>
          Draw the trials
        </Button>
      </Group>
    </form>
  );
}
