import { SegmentedControl } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { useMemo } from "react";
import { answer, api, type Schemas } from "../../api/client";
import { projectQuery } from "../../api/queries";
import { useChoice } from "../../look/address";
import { Chart } from "../../look/Chart";
import { DataTable } from "../../look/DataTable";
import { figure, moment, words } from "../../look/numbers";
import { Panel } from "../../look/Page";
import { Empty, Loading, Refusal } from "../../look/states";
import { useProjectId } from "../../projects/project";
import { trendOption } from "./option";
import { levelsOf, matrixChanges } from "./series";

type Stage = "before" | "after";

interface Shown {
  trend: Schemas["LevelTrend"];
  stage: Stage;
}

function useTrend() {
  const project = useProjectId();
  const query = { time_zone: Intl.DateTimeFormat().resolvedOptions().timeZone };
  const read = () =>
    answer(api.GET("/api/v1/projects/{project}/matrix/trend/", { params: { path: { project }, query } }));
  // Whatever can change a rating can add a point.
  return useQuery(projectQuery(project, "ratings", read, "trend"));
}

export function Trend({ stage, onStage }: { stage: Stage; onStage: (stage: Stage) => void }) {
  const [{ data: trend, error }, [form, chooseForm]] = [useTrend(), useChoice("trend")];
  const step = trend && (trend.step === "change" ? "each change" : `each ${trend.step} with changes`);
  const choices = (
    <>
      <SegmentedControl
        aria-label="The trend before or after measures"
        value={stage}
        data={(["before", "after"] as const).map((value) => ({ value, label: words(value) }))}
        onChange={(value) => onStage(value === "after" ? "after" : "before")}
      />
      <SegmentedControl
        aria-label="The trend as"
        value={form === "table" ? "Table" : "Chart"}
        data={["Chart", "Table"]}
        onChange={(value) => chooseForm(value === "Table" ? "table" : null)}
      />
    </>
  );
  return (
    <Panel
      title="Trend"
      note={`Live threats at each level ${stage} measures, on their worst scale and under the matrix of that time${step ? `, for ${step}` : ""}.`}
      actions={Boolean(trend?.points.length) && choices}
    >
      <Refusal error={error} />
      {!trend ? (
        !error && <Loading />
      ) : trend.points.length === 0 ? (
        <Empty title="No trend yet">It starts with the first risk.</Empty>
      ) : form === "table" ? (
        <TrendTable trend={trend} stage={stage} />
      ) : (
        <TrendChart trend={trend} stage={stage} />
      )}
    </Panel>
  );
}

function TrendChart({ trend, stage }: Shown) {
  const option = useMemo(() => trendOption(trend, stage), [trend, stage]);
  const now = Object.entries(trend.points.at(-1)?.[stage].levels ?? {}).map(([level, count]) => `${count} ${level}`);
  return <Chart option={option} description={`Risks at each level over time. Now: ${now.join(", ")}.`} />;
}

function TrendTable({ trend, stage }: Shown) {
  const changes = matrixChanges(trend);
  const count = (value?: number) => (value === undefined ? "" : figure(value));
  return (
    <DataTable
      rows={trend.points.map((point, index) => ({ point, index })).toReversed()}
      rowKey={({ index }) => index}
      first={20}
      columns={[
        { name: "From", narrow: true, cell: ({ point }) => moment(point.at) },
        ...levelsOf(trend).map(({ name }) => ({
          name: `Level ${name}`,
          heading: name,
          numeric: true,
          cell: ({ point }: { point: Schemas["TrendPoint"] }) => count(point[stage].levels[name]),
        })),
        { name: "Not placed", numeric: true, cell: ({ point }) => count(point[stage].unplaced) },
        changes.size > 0 && {
          name: "Matrix changed",
          narrow: true,
          cell: ({ point }) => changes.has(point) && moment(changes.get(point) ?? point.at),
        },
      ]}
    />
  );
}
