import { Anchor, Text } from "@mantine/core";
import { useState } from "react";
import type { Schemas } from "../../api/client";
import { DataTable } from "../../look/DataTable";
import { counted, figure } from "../../look/numbers";
import { Panel } from "../../look/Page";
import { Empty } from "../../look/states";
import { useProject } from "../../projects/project";
import { Figure, Figures } from "../Figures";
import type { Report, Result } from "../report";
import { lossUnit, measureOf, ROUNDING } from "../units";
import { Analysed, LeftOut } from "./Analysed";
import { keyOf, useAnalysis } from "./analysis";
import { Histogram } from "./Histogram";
import { METHODS, Sampling } from "./Sampling";
import { type Subject, treeIn, useSubject } from "./subjects";

type Uncertainty = Schemas["Uncertainty"];

const FIRST_TRIALS = 10_000;

export function UncertaintyView({ report }: { report: Report }) {
  const [subject, picker] = useSubject(report, "loss", "gate", "sequences");
  const apart =
    subject.kind === "loss" ? " It says how well the expected loss is known, not how large one loss may be." : "";
  return (
    <Panel
      title="Uncertainty"
      note={`The spread that follows from the distributions of the inputs.${apart}`}
      actions={picker}
    >
      <Sampled key={keyOf(report, subject)} report={report} subject={subject} />
    </Panel>
  );
}

function Sampled({ report, subject }: { report: Report; subject: Subject }) {
  const analysis = useAnalysis(report, subject, "samples");
  return (
    <>
      {useProject().canEdit && <Sampling analysis={analysis} first={FIRST_TRIALS} />}
      <Analysed analysis={analysis}>{(result) => <Found result={result} subject={subject} />}</Analysed>
    </>
  );
}

function Found({ result, subject }: { result: Result; subject: Subject }) {
  const { risk } = result;
  if (subject.kind === "loss") {
    return risk?.uncertainty ? (
      <Spread of={risk.uncertainty} point={risk.expected_loss} measure={`Expected loss, ${lossUnit(risk)}`} />
    ) : (
      <LeftOut />
    );
  }
  if (subject.kind === "sequences") {
    const tree = result.event_trees.find(({ initiating_event }) => initiating_event === subject.name);
    return tree?.uncertainty ? <Sequences spreads={tree.uncertainty} points={tree.sequences} /> : <LeftOut />;
  }
  const tree = treeIn(result, subject);
  if (!tree?.uncertainty) return <LeftOut />;
  const { probability, intensity } = tree.sections.find(({ name }) => name === subject.section) ?? tree;
  return <Spread of={tree.uncertainty} point={probability ?? intensity ?? 0} measure={measureOf(tree)} />;
}

function Sequences({ spreads, points }: { spreads: Record<string, Uncertainty>; points: Record<string, number> }) {
  const rows = Object.entries(spreads).toSorted(([, a], [, b]) => b.mean - a.mean);
  const [chosen, choose] = useState<string>();
  const selected = rows.find(([name]) => name === chosen) ?? rows[0];
  if (!selected) return <Empty title="This event tree has no sequence" />;
  const column = (name: string, value: (spread: Uncertainty) => number | undefined) => ({
    name,
    numeric: true,
    cell: ([, spread]: typeof selected) => figure(value(spread) ?? 0),
  });
  return (
    <>
      <Spread of={selected[1]} point={points[selected[0]] ?? 0} measure={`Probability of ${selected[0]}`} />
      <DataTable
        rows={rows}
        rowKey={([name]) => name}
        selected={(row) => row === selected}
        columns={[
          {
            name: "Sequence",
            cell: ([name]) => (
              <Anchor component="button" ta="left" onClick={() => choose(name)}>
                {name}
              </Anchor>
            ),
          },
          column("Mean probability", ({ mean }) => mean),
          column("Sampling error", ({ sampling_error }) => sampling_error),
          ...["5", "50", "95"].map((level) => column(`${level} %`, ({ percentiles }) => percentiles[level])),
        ]}
      />
    </>
  );
}

function Spread({ of, point, measure }: { of: Uncertainty; point: number; measure: string }) {
  const isFixed = of.standard_deviation <= ROUNDING * Math.abs(of.mean);
  return (
    <>
      <Text size="sm">
        <b>{measure}.</b> {counted(of.trials, "trial")} by {METHODS[of.method]}, with seed {of.seed}.
      </Text>
      <Figures>
        <Figure title="Mean">{figure(of.mean, 4)}</Figure>
        <Figure title="Sampling error">± {figure(isFixed ? 0 : of.sampling_error, 2)}</Figure>
        <Figure title="Standard deviation">{figure(isFixed ? 0 : of.standard_deviation)}</Figure>
        <Figure title="Point figure">{figure(point, 4)}</Figure>
      </Figures>
      {isFixed ? (
        <Empty title="Every trial gave the same figure">
          It varies once an input that it depends on has a distribution, such as a lognormal.
        </Empty>
      ) : (
        <div className="sets">
          <DataTable
            rows={Object.entries(of.percentiles)}
            rowKey={([level]) => level}
            columns={[
              { name: "Percentile", numeric: true, cell: ([level]) => `${level} %` },
              { name: "Value", numeric: true, cell: ([, value]) => figure(value) },
            ]}
          />
          <Histogram histogram={of.histogram} measure={measure} />
        </div>
      )}
    </>
  );
}
