import { Group, NativeSelect, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { Schemas } from "../../api/client";
import { useChoice } from "../../look/address";
import { Below, DataTable } from "../../look/DataTable";
import { counted, figure, percent } from "../../look/numbers";
import { Panel } from "../../look/Page";
import { Bounded } from "../Bounded";
import { Figure, Figures } from "../Figures";
import { ItemLink } from "../ItemLink";
import { Path } from "../Path";
import type { Computed } from "../report";
import { FnCurve } from "../risk/FnCurve";
import type { Scope } from "../risk/scope";
import { useStage } from "../stage";
import { basisOf } from "../units";

type Line = Schemas["LineVerdict"];

const MOST_RUNS = 4;

/** The FN curve against the criteria, and what lies behind each of its steps. */
export function People({ report, actions }: { report: Computed; actions?: ReactNode }) {
  const [scope, stages] = useStage(report);
  return (
    <Stack>
      {(stages || actions) && (
        <Group gap="xs">
          {stages}
          {actions}
        </Group>
      )}
      <div className="pair">
        <FnCurve scope={scope} />
        <Criteria scope={scope} />
      </div>
      <Steps scope={scope} />
    </Stack>
  );
}

function findingOf({ refusal, crossed }: Line): string {
  if (refusal) return refusal;
  const runs = crossed.slice(0, MOST_RUNS).map(([first, last]) => (first === last ? first : `${first} to ${last}`));
  return runs.length > 0 ? `Crossed at N = ${runs.join(", ")}${crossed.length > MOST_RUNS ? " and more" : ""}` : "Met";
}

function Criteria({ scope: { report, risk } }: { scope: Scope }) {
  const { individual_risk: individual, fn_verdict: verdict } = risk;
  const sourceOf = (name: string) => report.study.criteria?.lines?.find((line) => line.name === name)?.source;
  return (
    <Panel title="Against the criteria">
      <Figures>
        <Figure title="Expected fatalities" unit={basisOf(risk)}>
          <Bounded value={risk.expected_fatalities} exact={risk.exact} />
        </Figure>
        {individual && individual.value !== null && (
          <Figure
            title="Individual risk"
            unit={`deaths a ${individual.unit.replace("_", "-")}`}
            note={
              individual.limit !== null &&
              `${individual.within_limit ? "Within" : "Above"} the limit of ${figure(individual.limit)}`
            }
          >
            <Bounded value={individual.value} exact={risk.exact} />
          </Figure>
        )}
      </Figures>
      {individual?.refusal && <Text size="sm">No individual risk. {individual.refusal}</Text>}
      {verdict ? (
        <DataTable
          rows={verdict.lines}
          rowKey={({ name }) => name}
          columns={[
            {
              name: "Line",
              cell: ({ name, limit }) => (
                <>
                  {name}
                  <Below>{[`${limit} limit`, sourceOf(name)].filter(Boolean).join(" · ")}</Below>
                </>
              ),
            },
            {
              name: `F, ${basisOf(risk)}`,
              narrow: true,
              cell: ({ constant, slope, smallest_n }) =>
                constant !== null && (
                  <>
                    {figure(constant)} / N<sup>{figure(slope)}</sup>
                    <Below>from N = {smallest_n}</Below>
                  </>
                ),
            },
            {
              name: "Finding",
              cell: (line) => (
                <>
                  {findingOf(line)}
                  <Below>
                    {line.worst_ratio !== null &&
                      `At N = ${line.worst_n} the curve is ${figure(line.worst_ratio)} times the line.`}
                  </Below>
                </>
              ),
            },
          ]}
        />
      ) : (
        <Text size="sm" c="dimmed">
          There is no verdict, since the study has no criterion line.
        </Text>
      )}
    </Panel>
  );
}

function Steps({ scope: { report, risk } }: { scope: Scope }) {
  const [chosen, choose] = useChoice("n");
  const crossing = risk.fn_verdict?.lines.find(({ limit, crossed }) => limit === "upper" && crossed[0])?.crossed[0];
  const step = risk.fn_steps.find(({ n }) => n >= Number(chosen ?? crossing?.[0] ?? 1)) ?? risk.fn_steps.at(-1);
  if (!step) return null;
  const rest = `${counted(step.other_scenarios, "other scenario")} make up the remaining ${percent(step.other_share)}.`;
  return (
    <Panel
      title="The scenarios behind a step"
      note={step.other_scenarios > 0 && rest}
      actions={
        <NativeSelect
          size="xs"
          aria-label="Step"
          data={risk.fn_steps.map(({ n, frequency }) => ({
            value: String(n),
            label: `${n} or more deaths: ${figure(frequency)}`,
          }))}
          value={step.n}
          onChange={(event) => choose(event.target.value)}
        />
      }
    >
      <DataTable
        rows={step.scenarios}
        rowKey={(each) => `${each.outcome} ${each.risk}`}
        columns={[
          { name: "Risk", cell: (each) => <ItemLink report={report} collection="risks" name={each.risk} /> },
          {
            name: "Outcome",
            cell: (each) => (
              <Path
                report={report}
                path={risk.risks.find(({ name }) => name === each.risk)?.outcomes[each.outcome]?.path ?? []}
              />
            ),
          },
          { name: `Events, ${basisOf(risk)}`, numeric: true, cell: ({ frequency }) => figure(frequency) },
          { name: "Share", numeric: true, cell: ({ share }) => percent(share) },
        ]}
      />
    </Panel>
  );
}
