import { Stack } from "@mantine/core";
import { labels } from "../api/rows";
import { Below, DataTable } from "../look/DataTable";
import { money } from "../look/numbers";
import { Panel } from "../look/Page";
import { appraisalColumns } from "../measures/appraisalColumns";
import { Combinations } from "../measures/Combinations";
import { changesText } from "../measures/changes";
import { objectiveTitle } from "../measures/objective";
import { STATUSES } from "../measures/statuses";
import { ItemLink } from "../results/ItemLink";
import { useIssued } from "./issued";

export function IssuedMeasures() {
  const { report } = useIssued();
  const [{ measures = [], parameters, events, currency = "EUR" }, { measures: found, alternatives }] = [
    report.study,
    report.result,
  ];
  const labelOf = labels(parameters, events, measures);
  const bounds = found?.exact === false ? " These are upper bounds: a tree was too hard." : "";
  return (
    <Stack>
      <Panel
        title="Each alone"
        note={
          found
            ? `${objectiveTitle(found, currency)}, on top of the measures in place and those that it requires.${bounds}`
            : "They were not appraised for this baseline."
        }
      >
        <DataTable
          rows={measures}
          rowKey={({ name }) => name}
          columns={[
            {
              name: "Measure",
              cell: (row) => (
                <>
                  <ItemLink report={report} collection="measures" name={row.name} />
                  <Below>{changesText(row, labelOf) + (row.illustrative ? " · Illustrative" : "")}</Below>
                </>
              ),
            },
            { name: "Status", narrow: true, cell: ({ status = "proposed" }) => STATUSES[status] },
            { name: `Cost, ${currency}`, numeric: true, cell: ({ cost = 0 }) => money(Number(cost)) },
            ...appraisalColumns(found),
          ]}
        />
      </Panel>
      {found && alternatives && (
        <Panel title="Together">
          <Combinations found={found} alternatives={alternatives} currency={currency} labelOf={report.label.measures} />
        </Panel>
      )}
    </Stack>
  );
}
