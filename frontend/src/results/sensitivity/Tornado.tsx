import { Anchor } from "@mantine/core";
import type { Schemas } from "../../api/client";
import { Below, DataTable } from "../../look/DataTable";
import { Legend, patch } from "../../look/Legend";
import { figure } from "../../look/numbers";
import { Empty } from "../../look/states";
import { INK } from "../../look/theme";
import { ItemLink } from "../ItemLink";
import type { Computed } from "../report";
import { lossUnit, ROUNDING } from "../units";

type Bar = Schemas["Bar"];
export type Effect = "expected_loss" | "expected_fatalities";

const ENDS = { low: INK.accent, high: INK.loss };
const FIRST = 12;

export function effectTitle(effect: Effect, risk: Schemas["RiskResult"]): string {
  return effect === "expected_loss" ? `Expected loss, ${lossUnit(risk)}` : "Expected fatalities";
}

export function Tornado({
  report,
  effect,
  onSweep,
}: {
  report: Computed;
  effect: Effect;
  onSweep?: (input: string) => void;
}) {
  const { risk, options } = report.result;
  if (!risk?.tornado) return null;
  const base = risk[effect];
  const reach = ({ low, high }: Bar) =>
    Math.max(base, low[effect], high[effect]) - Math.min(base, low[effect], high[effect]);
  const bars = risk.tornado.bars
    .filter((bar) => reach(bar) > ROUNDING * Math.abs(base))
    .sort((a, b) => reach(b) - reach(a));
  if (bars.length === 0) return <Empty title="No input moves this figure" />;
  const ends = bars.flatMap(({ low, high }) => [low[effect], high[effect]]);
  const [least, most] = [Math.min(base, ...ends), Math.max(base, ...ends)];
  const at = (value: number) => (100 * (value - least)) / (most - least);
  const spans = {
    percentiles: "5th to 95th percentile",
    suggested: "Suggested range",
    swing: `± ${figure(100 * options.swing)} %`,
  };
  const picture = (bar: Bar) => (
    <div className="tornado">
      {(["low", "high"] as const).map((end) => {
        const [left = 0, right = 0] = [at(base), at(bar[end][effect])].sort((a, b) => a - b);
        return <span key={end} style={{ left: `${left}%`, width: `${right - left}%`, background: ENDS[end] }} />;
      })}
      <i style={{ left: `${at(base)}%` }} />
    </div>
  );
  return (
    <>
      <DataTable
        rows={bars}
        rowKey={({ input }) => input}
        first={FIRST}
        columns={[
          {
            name: "Input",
            cell: ({ collection, item, place }) => (
              <>
                <ItemLink report={report} collection={collection} name={item} named />
                <Below>{place.replaceAll("_", " ")}</Below>
              </>
            ),
          },
          {
            name: "Varied over",
            narrow: true,
            cell: ({ span, low, high }) => (
              <>
                {low.value !== null && high.value !== null
                  ? `${figure(low.value)} to ${figure(high.value)}`
                  : "By section"}
                <Below>{spans[span]}</Below>
              </>
            ),
          },
          { name: "With it low", numeric: true, narrow: true, cell: ({ low }) => figure(low[effect]) },
          { name: `${effectTitle(effect, risk)}: ${figure(base)}`, width: "34%", cell: picture },
          { name: "With it high", numeric: true, narrow: true, cell: ({ high }) => figure(high[effect]) },
          onSweep !== undefined && {
            name: "Sweep",
            heading: "",
            narrow: true,
            cell: ({ input }) => (
              <Anchor component="button" aria-label={`Sweep ${input}`} onClick={() => onSweep(input)}>
                Sweep
              </Anchor>
            ),
          },
        ]}
      />
      <Legend
        entries={[
          [patch(ENDS.low), "The input at its low end"],
          [patch(ENDS.high), "At its high end"],
        ]}
      />
    </>
  );
}
