import { useMemo } from "react";
import { Chart, type ChartOption } from "../../look/Chart";
import { figure } from "../../look/numbers";
import { Panel } from "../../look/Page";
import { Empty } from "../../look/states";
import { Figure, Figures } from "../Figures";
import type { Report } from "../report";
import type { Point } from "../risk/steps";
import { measureOf } from "../units";
import { Analysed, LeftOut } from "./Analysed";
import { keyOf, useAnalysis } from "./analysis";
import { type Subject, treeIn, useSubject } from "./subjects";

export function OverTimeView({ report }: { report: Report }) {
  const [subject, picker] = useSubject(report, "gate");
  return (
    <Panel
      title="Over time"
      note="From hour 0 to the mission time, at evenly spaced hours. A peak between two of them does not show."
      actions={picker}
    >
      <Followed key={keyOf(report, subject)} report={report} subject={subject} />
    </Panel>
  );
}

function Followed({ report, subject }: { report: Report; subject: Subject }) {
  return (
    <Analysed analysis={useAnalysis(report, subject, "over_time")} action="Follow it over time">
      {(result) => {
        const tree = treeIn(result, subject);
        if (tree?.over_time?.length) {
          const { mean_time_to_failure: mean, estimated } = tree;
          return (
            <>
              {mean !== null && (
                <Figures>
                  <Figure
                    title="Mean time to failure"
                    unit={mean === "Infinity" ? undefined : "hours"}
                    note={mean === "Infinity" && "It may never fail."}
                  >
                    {mean === "Infinity" ? "∞" : `${estimated ? "≈ " : ""}${figure(mean)}`}
                  </Figure>
                </Figures>
              )}
              <Curve points={tree.over_time} measure={measureOf(tree) + (estimated ? ", estimated" : "")} />
            </>
          );
        }
        if (!tree?.exact || result.warnings.some(({ message }) => message.includes("over time"))) return <LeftOut />;
        return (
          <Empty title="This tree does not depend on time">
            It does once an event has a component model, such as an exponential or a Weibull law.
          </Empty>
        );
      }}
    </Analysed>
  );
}

function Curve({ points, measure }: { points: Point[]; measure: string }) {
  const [hours, last] = points.at(-1) as Point;
  const option = useMemo((): ChartOption => {
    const axisLabel = { formatter: (value: number) => figure(value) };
    return {
      tooltip: {
        trigger: "axis",
        formatter: (found) => {
          const [hour, value] = points[[found].flat()[0]?.dataIndex ?? 0] as Point;
          return `Hour ${figure(hour)}: ${figure(value)}`;
        },
      },
      xAxis: { type: "value", name: "Time, hours", nameGap: 28, max: hours, axisLabel },
      yAxis: { type: "value", name: measure, nameGap: 52, axisLabel },
      series: [{ type: "line", data: points, showSymbol: points.length === 1 }],
    };
  }, [points, hours, measure]);
  return (
    <Chart
      option={option}
      height={380}
      description={`${measure} over time: ${figure(last)} at hour ${figure(hours)}`}
    />
  );
}
