import { Paper, Text } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { Fragment } from "react";
import { counted, figure, percent } from "../../look/numbers";
import { useProjectId } from "../../projects/project";
import { Bounded } from "../Bounded";
import { Figure, Figures } from "../Figures";
import { ItemLink } from "../ItemLink";
import { resultQuery } from "../report";
import { basisOf, lossUnit, ROUNDING } from "../units";
import { type Scope, weighted } from "./scope";

type Measure =
  | "expected_loss"
  | "expected_fatalities"
  | "expected_injuries"
  | "expected_count"
  | "probability_at_least_one"
  | "expected_delay_days";

const MOST_NAMED = 5;

function changeText(now: number, then: number, since: string): string {
  const change = now - then;
  if (Math.abs(change) <= ROUNDING * Math.abs(then)) return `As in ${since}`;
  const part = then > 0 ? ` (${percent(Math.abs(change) / then)})` : "";
  return `${change > 0 ? "▲ Up" : "▼ Down"} ${figure(Math.abs(change))}${part} since ${since}`;
}

/** The same figures in the run before, if the two can be compared. */
function useEarlier({ report: { before }, risk, totals }: Scope): Scope["totals"] | undefined {
  const { data } = useQuery({ ...resultQuery(useProjectId(), before?.id ?? 0), enabled: before !== undefined });
  const then = data && weighted(data, risk.weighting);
  if (!then?.risks.length || then.currency !== risk.currency || then.basis !== risk.basis) return undefined;
  const earlier = "name" in totals ? then.risks.find(({ name }) => name === totals.name) : then;
  return earlier?.exact && totals.exact ? earlier : undefined;
}

export function Headline({ scope }: { scope: Scope }) {
  const { report, risk, totals } = scope;
  const earlier = useEarlier(scope);
  const tile = (title: string, measure: Measure, unit?: string) => (
    <Figure
      title={title}
      unit={unit}
      large
      note={earlier && changeText(totals[measure], earlier[measure], `run ${report.before?.number}`)}
    >
      <Bounded
        value={totals[measure]}
        exact={totals.exact}
        bounds={measure === "expected_loss" ? totals.bounds : null}
      />
    </Figure>
  );
  const yearly = risk.basis === "per_year" ? " a year" : "";
  return (
    <Paper component="section" aria-label="Headline figures" withBorder p="md">
      <Figures>
        {tile("Expected loss", "expected_loss", lossUnit(risk))}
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

/** The rows of the register that the totals lack. */
function LeftOut({ scope: { report, risk } }: { scope: Scope }) {
  const names = risk.not_quantified;
  if (names.length === 0) return null;
  return (
    <Text size="xs" mt="sm" c="dimmed">
      The figures leave out {counted(names.length, "risk")} without numbers:{" "}
      {names.slice(0, MOST_NAMED).map((name, index) => (
        <Fragment key={name}>
          {index > 0 && ", "}
          <ItemLink report={report} collection="risks" name={name} />
        </Fragment>
      ))}
      {names.length > MOST_NAMED && " and more"}.
    </Text>
  );
}
