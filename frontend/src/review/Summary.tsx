import { Anchor, Paper, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Link, useNavigate } from "react-router";
import type { Schemas } from "../api/client";
import { shown } from "../api/rows";
import { Below, DataTable, shareColumns } from "../look/DataTable";
import { counted, figure, money, sampled } from "../look/numbers";
import { Panel } from "../look/Page";
import { Empty } from "../look/states";
import { isTaken, STATUSES } from "../measures/statuses";
import { ProblemList } from "../problems/ProblemList";
import { Bounded } from "../results/Bounded";
import { Figure, Figures } from "../results/Figures";
import { InputsSummary } from "../results/InputsView";
import { ItemLink } from "../results/ItemLink";
import { insuredText, pmlMeaning, pmlText } from "../results/loss/extremes";
import { ZoneBadge } from "../results/people/Verdict";
import { FnCurve } from "../results/risk/FnCurve";
import { LeftOut } from "../results/risk/LeftOut";
import { ProfilePanel } from "../results/risk/Profile";
import { type Row, type Scope, scopeOf } from "../results/risk/scope";
import { basisOf, lossUnit } from "../results/units";
import { useIssued } from "./issued";
import { Provenance } from "./Provenance";

const TOP_RISKS = 5;

/** For an underwriter who reads no further. */
export function Summary() {
  const [{ report, baseline }, navigate] = [useIssued(), useNavigate()];
  const scope = scopeOf(report, null, null, "after");
  return (
    <Stack>
      {scope && baseline.digest ? (
        <>
          <Headlines scope={scope} digest={baseline.digest} />
          <TopRisks scope={scope} />
          <ProfilePanel
            scope={scope}
            onSelect={(section) => section && navigate(report.addressOf("sections", section))}
          />
        </>
      ) : (
        <Empty title="No risk of this baseline has numbers">
          It has no figure of loss. <InputsSummary report={report} />
        </Empty>
      )}
      <div className="pair">
        {scope && scope.risk.fn_curve.length > 0 && <FnCurve scope={scope} height={300} />}
        <Provenance />
      </div>
      {report.result.warnings.length > 0 && (
        <Panel title="Warnings of the run">
          <ProblemList problems={report.result.warnings} />
        </Panel>
      )}
    </Stack>
  );
}

function Headlines({ scope, digest }: { scope: Scope; digest: Schemas["Digest"] }) {
  const [{ report, risk }, { pml, tail_mean: tail, exact }] = [scope, digest];
  const before = digest.after_measures && report.result.risk?.risks.length ? report.result.risk : null;
  const to = (tab: string, text: ReactNode) => (
    <Anchor component={Link} to={`?tab=${tab}`} c="inherit">
      {text}
    </Anchor>
  );
  return (
    <Paper component="section" aria-label="Headline figures" withBorder p="md">
      <Figures>
        <Figure
          large
          title="Expected loss"
          unit={lossUnit(digest)}
          note={before ? `${money(before.expected_loss)} before measures` : "No measure is counted"}
        >
          {to("risk", <Bounded value={digest.expected_loss} exact={exact} bounds={risk.bounds} />)}
        </Figure>
        <Figure large title="Probable maximum loss" note={pml && pmlMeaning(pml)}>
          {to("loss", pml ? pmlText(pml) : "Not simulated")}
        </Figure>
        {tail !== null && (
          <Figure large title="Tail mean" note={`Of the worst ${figure(100 - digest.tail_percentile)} % of trials`}>
            {to("loss", sampled(tail))}
          </Figure>
        )}
        {digest.expected_insured_loss !== null && (
          <Figure large title="Expected insured loss" note="The base of a premium">
            {to("loss", insuredText(digest))}
          </Figure>
        )}
        <Figure large title={`Expected fatalities, ${basisOf(digest)}`} note={<ZoneBadge digest={digest} />}>
          {to("people", <Bounded value={digest.expected_fatalities} exact={exact} />)}
        </Figure>
      </Figures>
      <Text size="sm" mt="sm">
        <InputsSummary report={report} />
        {digest.expected_fatalities > 0 &&
          typeof report.study.value_of_life !== "number" &&
          " Deaths are not priced into the loss."}
      </Text>
      <LeftOut scope={scope} />
    </Paper>
  );
}

function TopRisks({ scope: { report, risk, stage } }: { scope: Scope }) {
  const { measures = [], risks = [] } = report.study;
  function measuresOf(row: Row) {
    const own = measures.filter(({ name }) => row.measures.includes(name));
    const taken = own
      .filter(isTaken)
      .map((each) => `${shown(each)} (${STATUSES[each.status ?? "proposed"].toLowerCase()})`);
    const proposed = own.filter(({ status = "proposed" }) => status === "proposed").length;
    const stated = [...taken, risks.find(({ name }) => name === row.name)?.measures].filter(Boolean).join("; ");
    return (
      <>
        <Text inherit lineClamp={3} className="typed-text">
          {stated || "None taken"}
        </Text>
        <Below>{proposed > 0 && `${counted(proposed, "more measure")} proposed`}</Below>
      </>
    );
  }
  return (
    <Panel title="The largest risks" note={`By expected loss ${stage} measures. Open one to see what it rests on.`}>
      <DataTable
        rows={risk.risks.toSorted((a, b) => b.expected_loss - a.expected_loss)}
        rowKey={({ name }) => name}
        first={TOP_RISKS}
        columns={[
          { name: "Risk", cell: ({ name }) => <ItemLink report={report} collection="risks" name={name} named /> },
          { name: "Measures", width: "38%", cell: measuresOf },
          {
            name: `Expected loss, ${lossUnit(risk)}`,
            numeric: true,
            cell: (row) => <Bounded value={row.expected_loss} exact={row.exact} />,
          },
          ...(risk.exact ? shareColumns(risk.risks, (row) => row.expected_loss) : []),
        ]}
      />
    </Panel>
  );
}
