import { Below, DataTable } from "../look/DataTable";
import { words } from "../look/numbers";
import { Panel } from "../look/Page";
import { SearchField, useSearch } from "../look/Search";
import { LevelBadge } from "../matrix/LevelBadge";
import { Bounded } from "../results/Bounded";
import { ItemLink } from "../results/ItemLink";
import { standingOf } from "../results/report";
import { lossUnit } from "../results/units";
import { useIssued } from "./issued";

export function IssuedRegister() {
  const [{ report }, matches] = [useIssued(), useSearch()];
  const [{ matrix }, risk] = [report.result, standingOf(report.result)];
  const ratings = new Map(matrix?.ratings.map((rating) => [rating.risk, rating]));
  const figures = new Map(risk?.risks.map((row) => [row.name, row]));
  const levelOf = (name: string, stage: "before" | "after") =>
    (ratings.get(name)?.[stage] ?? ratings.get(name)?.before)?.level;
  const rankOf = (name: string) => matrix?.levels.findIndex((level) => level.name === levelOf(name, "after")) ?? -1;
  const lossOf = (name: string) => figures.get(name)?.expected_loss ?? 0;
  const rows = (report.study.risks ?? [])
    .filter(({ name, label = "", category = "", owner = "" }) => matches(name, label, category, owner))
    .sort((a, b) => rankOf(b.name) - rankOf(a.name) || lossOf(b.name) - lossOf(a.name));
  const level = (stage: "before" | "after") => ({
    name: `${words(stage)} measures`,
    narrow: true,
    cell: ({ name }: { name: string }) => {
      const found = levelOf(name, stage);
      return found && matrix ? (
        <LevelBadge level={found} levels={matrix.levels} />
      ) : (
        ratings.get(name)?.opportunity && "Opportunity"
      );
    },
  });
  return (
    <Panel
      title="Register"
      note="By level after measures, and then by expected loss."
      actions={<SearchField label="Search the register" />}
    >
      <DataTable
        rows={rows}
        rowKey={({ name }) => name}
        first={50}
        columns={[
          {
            name: "Risk",
            cell: ({ name, category }) => (
              <>
                <ItemLink report={report} collection="risks" name={name} named />
                <Below>{category}</Below>
              </>
            ),
          },
          {
            name: "Status and owner",
            cell: ({ status = "open", owner }) => (
              <>
                {words(status)}
                <Below>{owner}</Below>
              </>
            ),
          },
          level("before"),
          level("after"),
          risk !== null && {
            name: `Expected loss, ${lossUnit(risk)}`,
            numeric: true,
            cell: ({ name }) =>
              figures.has(name) && <Bounded value={lossOf(name)} exact={figures.get(name)?.exact ?? true} />,
          },
          {
            name: "Response",
            width: "26%",
            cell: ({ response, measures, acceptance }) => (
              <>
                {words(response ?? "")}
                <Below>
                  {response === "accept" && acceptance ? `By ${acceptance.by}: ${acceptance.reason}` : measures}
                </Below>
              </>
            ),
          },
        ]}
      />
    </Panel>
  );
}
