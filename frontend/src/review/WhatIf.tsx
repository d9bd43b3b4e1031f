import { Box, Button, Checkbox, Stack, Switch } from "@mantine/core";
import { shown } from "../api/rows";
import { useDraft } from "../editing/draft";
import { Form } from "../editing/Form";
import { money } from "../look/numbers";
import { Panel } from "../look/Page";
import { SearchField, useSearch } from "../look/Search";
import { Empty, Refusal } from "../look/states";
import { isTaken } from "../measures/statuses";
import { ProblemList } from "../problems/ProblemList";
import { DigestCurves, DigestTable } from "../results/DigestTable";
import { standingOf } from "../results/report";
import { TermsFields } from "../settings/TermsFields";
import { InputTable, useTrace } from "./InputTable";
import { useIssued } from "./issued";
import { RiskChanges } from "./RiskChanges";
import { TriedLine } from "./TriedLine";
import { keyOf } from "./trying";

export function WhatIf() {
  const [{ baseline, report, trying }, { inputs }, matches] = [useIssued(), useTrace({}), useSearch()];
  const [{ figures }, risk] = [trying, standingOf(report.result)];
  const sides = [
    { name: "Baseline", digest: baseline.digest },
    ...(figures?.digest ? [{ name: "What if", digest: figures.digest }] : []),
  ];
  const known = new Set(inputs.map(keyOf));
  const elsewhere = Object.values(trying.values).flatMap(({ input }) => (known.has(keyOf(input)) ? [] : [input]));
  const moved = (figures?.digest ? (risk?.risks ?? []) : []).map(({ name, expected_loss }) => ({
    name,
    label: report.label.risks(name),
    earlier: expected_loss,
    later: figures?.loss_by_risk[name] ?? null,
  }));
  const clear = trying.count > 0 && (
    <Button variant="default" onClick={trying.reset}>
      Clear the what-if
    </Button>
  );
  return (
    <Stack>
      <Panel
        title="What if"
        note="Try other values, measures or terms below. Nobody else sees them, and the server keeps nothing. The trials have the baseline's seed."
        actions={clear}
      >
        <Refusal error={trying.refusal} />
        {figures?.state === "too_hard" && (
          <Empty title="This model takes too long for a what-if">
            Download the archive, and change its study with “riskapp analyze --set”.
          </Empty>
        )}
        {Boolean(figures?.problems.length) && <ProblemList problems={figures?.problems ?? []} />}
        <Box className="pair" opacity={trying.busy ? 0.5 : 1} aria-busy={trying.busy}>
          <DigestTable sides={sides} />
          <DigestCurves sides={sides} lines={risk?.fn_verdict?.lines} />
        </Box>
        {moved.length > 1 && <RiskChanges rows={moved} titles={["Baseline", "What if"]} />}
      </Panel>
      <div className="pair" style={{ alignItems: "start" }}>
        <TakenMeasures />
        <OtherTerms />
      </div>
      <Panel
        title="Values"
        note="Type a number or a formula, and press Enter. Sections keep any value of their own."
        actions={<SearchField label="Search the inputs" />}
      >
        <TriedLine />
        <InputTable
          first={20}
          inputs={[...elsewhere, ...inputs].filter(({ name, label, place }) => matches(name, label, place))}
        />
      </Panel>
    </Stack>
  );
}

function TakenMeasures() {
  const { report, trying } = useIssued();
  const { measures = [], currency = "EUR" } = report.study;
  if (measures.length === 0) return null;
  function take(name: string, differs: boolean, taken: boolean) {
    const { [name]: _, ...others } = trying.measures;
    trying.set({ measures: differs ? { ...others, [name]: taken } : others });
  }
  return (
    <Panel title="Measures taken">
      {measures.map((measure) => (
        <Checkbox
          key={measure.name}
          size="xs"
          label={`${shown(measure)}, ${money(Number(measure.cost ?? 0))} ${currency}`}
          checked={trying.measures[measure.name] ?? isTaken(measure)}
          onChange={({ target: { checked } }) => take(measure.name, checked !== isTaken(measure), checked)}
        />
      ))}
    </Panel>
  );
}

function OtherTerms() {
  const { report, baseline, trying } = useIssued();
  const draft = useDraft({ insurance: trying.insurance }, async (changes) => trying.set(changes));
  const { insurance } = draft.values;
  function toggle(isOn: boolean) {
    draft.discard();
    trying.set({ insurance: isOn ? (report.study.insurance ?? {}) : null });
  }
  return (
    <Panel title="Insurance terms">
      <Switch label="Try other terms" checked={insurance !== null} onChange={(event) => toggle(event.target.checked)} />
      {insurance && (
        <Form draft={draft} action="Try these terms">
          <TermsFields
            terms={insurance}
            currency={baseline.digest?.currency ?? ""}
            onChange={(terms) => draft.set({ insurance: terms })}
          />
        </Form>
      )}
    </Panel>
  );
}
