import { Paper } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { figure, percent } from "../../look/numbers";
import { useProjectId } from "../../projects/project";
import { Bounded } from "../Bounded";
import { Figure, Figures } from "../Figures";
import { resultQuery } from "../report";
import { basisOf, lossUnit, ROUNDING } from "../units";
import { LeftOut } from "./LeftOut";
import { alike, type Scope, weighted } from "./scope";

type Measure =
  | "expected_loss"
  | "expected_fatalities"
  | "expected_injuries"
  | "expected_count"
  | "probability_at_least_one"
  | "expected_delay_days";

function changeText(now: number, then: number, since: string): string {
  const change = now - then;
  if (Math.abs(change) <= ROUNDING * Math.abs(then)) return `As in ${since}`;
  const part = then > 0 ? ` (${percent(Math.abs(change) / then)})` : "";
  return `${change > 0 ? "▲ Up" : "▼ Down"} ${figure(Math.abs(change))}${part} since ${since}`;
}

/** The same figures in the run before, if the two can be compared. */
function useEarlier(scope: Scope): Scope["totals"] | undefined {
  const [{ before }, { stage, risk, totals }] = [scope.report, scope];
  const { data } = useQuery({ ...resultQuery(useProjectId(), before?.id ?? 0), enabled: before !== undefined });
  const then = data && weighted(data, risk.weighting, stage, scope.ahead);
  if (!then?.risks.length || then.currency !== risk.currency || then.basis !== risk.basis) return undefined;
  const earlier = alike(scope, then);
  return earlier?.exact && totals.exact ? earlier : undefined;
}

export function Headline({ scope }: { scope: Scope }) {
  const { report, stage, risk, totals } = scope;
  const [earlier, after] = [useEarlier(scope), weighted(report.result, null, "after", scope.ahead)];
  const remaining = scope.ahead ? null : weighted(report.result, null, stage, true);
  const ahead = remaining?.weighting === risk.weighting ? alike(scope, remaining) : undefined;
  const later = stage === "before" && after?.weighting === risk.weighting ? alike(scope, after) : undefined;
  const amount = (of: Scope["totals"], measure: Measure) => (
    <Bounded value={of[measure]} exact={of.exact} bounds={measure === "expected_loss" ? of.bounds : null} />
  );
  const tile = (name: string, measure: Measure, unit?: string) => (
    <Figure
      title={name}
      unit={unit}
      large
      note={
        (later || ahead || earlier) && (
          <>
            {later && <span className="beside-figure">{amount(later, measure)} after measures</span>}
            {ahead && <span className="beside-figure">{amount(ahead, measure)} ahead of the face</span>}
            {earlier && changeText(totals[measure], earlier[measure], `run ${report.before?.number}`)}
          </>
        )
      }
    >
      {amount(totals, measure)}
    </Figure>
  );
  const title = `Expected loss${scope.ahead ? " ahead" : ""}${stage === "after" ? " after measures" : ""}`;
  const yearly = risk.basis === "per_year" ? " a year" : "";
  return (
    <Paper component="section" aria-label="Headline figures" withBorder p="md">
      <Figures>
        {tile(title, "expected_loss", lossUnit(risk))}
        {tile("Expected fatalities", "expected_fatalities", basisOf(risk))}
        {totals.expected_injuries > 0 && tile("Expected injuries", "expected_injuries", basisOf(risk))}
        {tile("Expected count", "expected_count", `events${yearly}`)}
        {tile("P(at least one)", "probability_at_least_one", yearly && "in a year")}
        {totals.expected_delay_days !== 0 && tile("Expected delay", "expected_delay_days", `days${yearly}`)}
      </Figures>
      {totals === risk && <LeftOut scope={scope} />}
    </Paper>
  );
}
