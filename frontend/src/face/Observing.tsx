import { Box, Group, Paper, Stack } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import type { ReactNode } from "react";
import { ApiError } from "../api/client";
import { shown } from "../api/rows";
import { Panel } from "../look/Page";
import { Refusal } from "../look/states";
import { CycleChart } from "./CycleChart";
import { FactorField } from "./FactorField";
import { A_SCORE, type Observed, useFigures, useModel } from "./face";
import { Advice, CollapseState, Improvements, Likeliest, Peak } from "./figures";
import { complete } from "./observations";

interface Props {
  observed: Observed;
  /** What the form started from. */
  before: Observed;
  onChange: (observed: Observed) => void;
  above?: ReactNode;
  below?: ReactNode;
  /** In the bar that stays in sight. */
  actions: ReactNode;
  refusal: Error | null;
}

const TYPING_MILLISECONDS = 120;

/** A field for each factor, with the figures that follow at once. */
export function Observing({ observed, before, onChange, above, below, actions, refusal }: Props) {
  const model = useModel();
  const [settled] = useDebouncedValue(JSON.stringify(complete(observed)), TYPING_MILLISECONDS);
  const { figures: result, overtaken, failure } = useFigures(JSON.parse(settled));
  const problems = failure instanceof ApiError ? failure.problems : [];
  const groups = model.groups
    .map((group) => ({ group, factors: model.factors.filter((each) => each.group === group.name) }))
    .filter(({ factors }) => factors.length > 0);
  // The groups that weigh most come first, since a hurried user may get no further.
  const weightOf = ({ factors }: (typeof groups)[number]) =>
    factors.reduce((sum, { weight }) => sum + Number(weight), 0);
  return (
    <Stack className={overtaken ? "overtaken" : undefined}>
      <div className="face-form">
        <Stack>
          {above}
          {groups
            .toSorted((a, b) => weightOf(b) - weightOf(a))
            .map(({ group, factors }) => (
              <Panel key={group.name} title={shown(group)}>
                {factors.map((factor) => (
                  <FactorField
                    key={factor.name}
                    factor={factor}
                    observation={observed[factor.name]}
                    before={before[factor.name]}
                    found={result?.factors.find(({ name }) => name === factor.name)}
                    refusal={problems.find(({ field }) => `${field}.`.startsWith(`observed.${factor.name}.`))?.message}
                    onChange={(observation) => {
                      const { [factor.name]: _, ...others } = observed;
                      onChange(observation ? { ...others, [factor.name]: observation } : others);
                    }}
                  />
                ))}
              </Panel>
            ))}
          {below}
        </Stack>
        <aside className="live">
          <Panel title="This round" note={A_SCORE}>
            <Refusal error={failure} />
            {result && !failure && (
              <>
                <CollapseState result={result} />
                <CycleChart model={model} result={result} compact />
                <Advice result={result} />
                <Improvements model={model} result={result} />
              </>
            )}
          </Panel>
        </aside>
      </div>
      <Paper className="face-bar" withBorder shadow="md" px="md" py={6}>
        <Refusal error={refusal} />
        <Group gap="xs" mih={40}>
          <Box className="live" flex={1}>
            {failure
              ? "A value cannot be used. Its field says why."
              : result && (
                  <>
                    <Peak model={model} result={result} />
                    <Likeliest result={result} />
                  </>
                )}
          </Box>
          {actions}
        </Group>
      </Paper>
    </Stack>
  );
}
