import { Text } from "@mantine/core";
import { type Column, DataTable } from "../../look/DataTable";
import { Panel } from "../../look/Page";
import { Bounded } from "../Bounded";
import { ItemLink } from "../ItemLink";
import { lossUnit, WEIGHTINGS } from "../units";
import { type Row, reassessedIn, type Scope } from "./scope";

interface Line {
  name: string;
  before: Row | undefined;
  after: Row;
}

const FIRST = 12;

/** The risks that have numbers after measures, at both stages. */
export function BeforeAndAfter({ scope: { report, totals, ahead } }: { scope: Scope }) {
  const { risk: before, after_measures: after } = (ahead && report.result.ahead) || report.result;
  const reassessed = reassessedIn(report);
  if (!before || !after) return null;
  const earlier = new Map(before.risks.map((row) => [row.name, row]));
  const lines = after.risks
    .filter(({ name }) => reassessed.has(name) && (!("name" in totals) || totals.name === name))
    .map((row) => ({ name: row.name, before: earlier.get(row.name), after: row }))
    .sort((a, b) => (b.before ?? b.after).expected_loss - (a.before ?? a.after).expected_loss);
  if (lines.length === 0) return null;
  const pair = (title: string, measure: "expected_loss" | "expected_count" | "expected_fatalities") =>
    (["before", "after"] as const).map(
      (stage): Column<Line> => ({
        name: `${title} ${stage}`,
        numeric: true,
        cell: ({ [stage]: row }) =>
          row ? (
            <Bounded value={row[measure]} exact={row.exact} bounds={measure === "expected_loss" ? row.bounds : null} />
          ) : (
            <Text span inherit c="dimmed">
              no numbers
            </Text>
          ),
      }),
    );
  return (
    <Panel
      title="Before and after measures"
      note={`Expected figures, with losses in ${lossUnit(after)}. What the measures cost is not in them. Weighted by: ${WEIGHTINGS[after.weighting]}.`}
    >
      <DataTable
        rows={lines}
        rowKey={({ name }) => name}
        first={FIRST}
        columns={[
          { name: "Risk", cell: ({ name }) => <ItemLink report={report} collection="risks" name={name} named /> },
          ...pair("Count", "expected_count"),
          ...pair("Fatalities", "expected_fatalities"),
          ...pair("Loss", "expected_loss"),
        ]}
      />
    </Panel>
  );
}
