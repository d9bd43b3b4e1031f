import { Group, Paper, SegmentedControl, Stack, Text } from "@mantine/core";
import { useMemo } from "react";
import type { Schemas } from "../../api/client";
import { useChoice } from "../../look/address";
import { Below, DataTable } from "../../look/DataTable";
import { counted, figure, percent, sampled, sampledError } from "../../look/numbers";
import { Panel } from "../../look/Page";
import { Empty } from "../../look/states";
import { Histogram } from "../analyses/Histogram";
import { Bounded } from "../Bounded";
import { Figure, Figures } from "../Figures";
import { ItemLink } from "../ItemLink";
import type { Computed } from "../report";
import type { Scope } from "../risk/scope";
import { useStage } from "../stage";
import { basisOf, lossUnit } from "../units";
import { Exceedance, type Total } from "./Exceedance";
import { pmlMeaning, pmlText } from "./extremes";
import { termsText } from "./terms";

type Simulated = Schemas["Simulated"];
type Simulation = Schemas["SimulationResult"];

const FIRST = 8;

/** What may happen, as against what is expected. */
export function SimulatedLoss({ report }: { report: Computed }) {
  const [scope, stages] = useStage(report);
  const { loss, simulation } = scope.risk;
  return (
    <Stack>
      {stages && <Group>{stages}</Group>}
      <Headlines scope={scope} />
      {loss && simulation ? (
        <>
          <Distributions loss={loss} simulation={simulation} currency={scope.risk.currency} />
          <div className="pair">
            <Tail report={report} collection="risks" simulation={simulation} />
            <Tail report={report} collection="sections" simulation={simulation} />
          </div>
        </>
      ) : (
        <Empty title="The loss was not simulated">
          {report.result.options.samples ? "A warning of the run says why, unless no risk has any damage." : ""}
        </Empty>
      )}
    </Stack>
  );
}

function Headlines({ scope: { report, risk } }: { scope: Scope }) {
  const { loss, simulation, pml, worst_scenario: worst, expected_insured_loss: insured } = risk;
  const [unit, terms] = [lossUnit(risk), report.study.insurance];
  return (
    <Paper component="section" aria-label="Extreme loss" withBorder p="md">
      <Figures>
        <Figure large title="Expected loss" unit={unit}>
          <Bounded value={risk.expected_loss} exact={risk.exact} bounds={risk.bounds} />
        </Figure>
        {["50", "80"].map(
          (level) =>
            loss && (
              <Figure key={level} large title={`P${level} contingency`} note={`Enough in ${level} % of trials`}>
                {sampled(loss.percentiles[level] ?? 0)}
              </Figure>
            ),
        )}
        {pml && (
          <Figure large title="Probable maximum loss" note={pmlMeaning(pml)}>
            {pmlText(pml)}
          </Figure>
        )}
        {insured !== null ? (
          <Figure large title="Expected insured loss" note="The base of a premium">
            <Bounded value={insured} exact={risk.exact} />
          </Figure>
        ) : (
          simulation?.insured && (
            <Figure
              large
              title="Expected insured loss"
              note={`The base of a premium, ${sampledError(simulation.insured.sampling_error)}`}
            >
              {sampled(simulation.insured.mean)}
            </Figure>
          )
        )}
      </Figures>
      <Text size="xs" c="dimmed" mt="sm">
        {worst && (
          <>
            The worst scenario is of <ItemLink report={report} collection="risks" name={worst.risk} />: a mean loss of{" "}
            {figure(worst.loss)} {risk.currency}, expected {figure(worst.expected_count)} times {basisOf(risk)}.{" "}
          </>
        )}
        {terms ? termsText(terms, risk.currency) : "The study has no insurance terms."}
      </Text>
    </Paper>
  );
}

function Distributions({ loss, simulation, currency }: { loss: Simulated; simulation: Simulation; currency: string }) {
  const [chosen, choose] = useChoice("total");
  const totals = useMemo(() => {
    const { insured, retained, delay_days, deaths } = simulation;
    const all = [
      { name: "Loss", unit: currency, of: loss },
      { name: "Insured", unit: currency, of: insured },
      { name: "Retained", unit: currency, of: retained },
      { name: "Delay", unit: "days", of: delay_days.histogram && delay_days },
      { name: "Deaths", unit: "people", of: deaths.histogram && deaths },
    ];
    return all.filter((total): total is Total => total.of !== null);
  }, [loss, simulation, currency]);
  const shown = totals.find(({ name }) => name === chosen) ?? (totals[0] as Total);
  const alike = useMemo(() => totals.filter(({ unit }) => unit === shown.unit), [totals, shown]);
  const shared = simulation.project_wide.join(", ");
  return (
    <Panel
      title="What may happen"
      note={`${counted(simulation.trials, "trial")} with seed ${simulation.seed}. Under a figure is its standard error.${shared && ` Drawn once for the whole project: ${shared}.`}`}
      actions={
        <SegmentedControl
          aria-label="Total"
          data={totals.map(({ name }) => name)}
          value={shown.name}
          onChange={choose}
        />
      }
    >
      <div className="pair">
        <Exceedance totals={alike} />
        {shown.of.histogram && (
          <Histogram histogram={shown.of.histogram} measure={`${shown.name} where it is not 0, ${shown.unit}`} />
        )}
      </div>
      <Percentiles totals={totals} tail={figure(simulation.tail_percentile, 4)} />
    </Panel>
  );
}

function Percentiles({ totals, tail }: { totals: Total[]; tail: string }) {
  const levels = Object.keys(totals[0]?.of.percentiles ?? {}).sort((a, b) => Number(a) - Number(b));
  const column = (name: string, read: (of: Simulated) => (number | undefined)[]) => ({
    name,
    numeric: true,
    cell: ({ of }: Total) => {
      const [value = 0, error] = read(of);
      return (
        <>
          {sampled(value)}
          <Below>{error ? sampledError(error) : null}</Below>
        </>
      );
    },
  });
  return (
    <DataTable
      rows={totals}
      rowKey={({ name }) => name}
      columns={[
        { name: "Total", narrow: true, cell: ({ name, unit }) => `${name}, ${unit}` },
        { name: "Chance of any", numeric: true, cell: ({ of }) => percent(of.probability_of_any) },
        column("Mean", (of) => [of.mean, of.sampling_error]),
        ...levels
          .filter((level) => Number(level) >= 50)
          .map((level) => column(`P${level}`, (of) => [of.percentiles[level], of.percentile_errors[level]])),
        column(`Mean beyond P${tail}`, (of) => [of.tail_mean, of.tail_mean_error]),
      ]}
    />
  );
}

interface TailProps {
  report: Computed;
  collection: "risks" | "sections";
  simulation: Simulation;
}

function Tail({ report, collection, simulation }: TailProps) {
  const [noun, shares] =
    collection === "risks" ? ["Risk", simulation.tail_by_risk] : ["Section", simulation.tail_by_section];
  if (!shares[0]) return null;
  const largest = Math.max(...shares.map(({ share }) => Math.abs(share)));
  return (
    <Panel
      title={`The tail by ${noun.toLowerCase()}`}
      note={`Shares of the loss in the trials beyond P${figure(simulation.tail_percentile, 4)}.`}
    >
      <DataTable
        rows={shares}
        rowKey={({ name }) => name}
        first={FIRST}
        columns={[
          { name: noun, cell: ({ name }) => <ItemLink report={report} collection={collection} name={name} /> },
          { name: "Share", numeric: true, narrow: true, cell: ({ share }) => percent(share) },
          {
            name: "Share as a bar",
            heading: "",
            width: 140,
            cell: ({ share }) => <div className="share" style={{ width: `${(100 * Math.abs(share)) / largest}%` }} />,
          },
        ]}
      />
    </Panel>
  );
}
