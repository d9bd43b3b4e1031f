/** What the expected loss is made of, over the whole tunnel or in one section. */
import { Anchor, Text } from "@mantine/core";
import { Fragment } from "react";

import type { Schemas } from "../../api/client";
import { type Column, DataTable, shareColumns } from "../../look/DataTable";
import { metres, words } from "../../look/numbers";

import { Bounded } from "../Bounded";
import { ItemLink } from "../ItemLink";
import { Path } from "../Path";
import { lossUnit } from "../units";
import { hasBranches, hasOutcomes, placed, type Row, type Scope } from "./scope";

interface Props {
  scope: Scope;
  section?: string;
  first?: number;
}

interface Part {
  key: string;
  loss: number;
  exact: boolean;
  bounds?: [number, number] | null;
  /** It counts towards the shares, but has no row: a risk without a tree, among branches or outcomes. */
  unlisted?: boolean;
}

const FIRST = 12;

function Ranked<P extends Part>({
  scope,
  first = FIRST,
  parts,
  columns,
}: Props & { parts: P[]; columns: (Column<P> | false)[] }) {
  const rows = parts.filter(({ unlisted }) => !unlisted).toSorted((a, b) => b.loss - a.loss);
  const loss: Column<P> = {
    name: `Expected loss, ${lossUnit(scope.risk)}`,
    numeric: true,
    cell: ({ loss, exact, bounds }) => <Bounded value={loss} exact={exact} bounds={bounds} />,
  };
  const shares = scope.totals.exact ? shareColumns(parts, (part) => part.loss) : [];
  return (
    rows.length > 0 && (
      <div className="contributions">
        <DataTable rows={rows} rowKey={({ key }) => key} first={first} columns={[...columns, loss, ...shares]} />
      </div>
    )
  );
}

function measure<P extends Part>(name: string, value: (part: P) => number, ratio = false): Column<P> {
  return { name, numeric: true, cell: (part) => <Bounded value={value(part)} exact={part.exact} ratio={ratio} /> };
}

function figureColumns<
  P extends Part & { figures: Omit<Schemas["SectionFigures"], "intensity_per_metre" | "loss_per_metre"> },
>({ risk }: Scope) {
  return [
    measure<P>("Expected count", ({ figures }) => figures.expected_count),
    measure<P>("P(at least one)", ({ figures }) => figures.probability_at_least_one),
    measure<P>("Expected fatalities", ({ figures }) => figures.expected_fatalities),
    measure<P>(`Mean loss of an event, ${risk.currency}`, ({ figures }) => figures.mean_damage, true),
  ];
}

function riskColumn({ report, rows }: Scope, hasTree: (row: Row) => boolean): Column<{ row: Row }> | false {
  return (
    rows.filter(hasTree).length > 1 && {
      name: "Risk",
      cell: ({ row }) => <ItemLink report={report} collection="risks" name={row.name} />,
    }
  );
}

/** The rows that can happen in a section, each with the section's place in its lists. */
function rowsIn({ scope, section }: Props): { row: Row; at: number | null }[] {
  const all = scope.rows.map((row) => ({
    row,
    at: section === undefined ? null : row.sections.findIndex(({ name }) => name === section),
  }));
  return all.filter(({ at }) => at !== -1);
}

export function BySection({ scope, onSelect }: Props & { onSelect: (section: string) => void }) {
  const { report, totals, risk } = scope;
  const chainages = new Map(
    placed(report.study.sections).map(({ name, start, end }) => [name, `${metres(start)}–${metres(end)}`]),
  );
  const parts = totals.sections.map((figures) => ({
    key: figures.name,
    loss: figures.expected_loss,
    exact: totals.exact,
    figures,
  }));
  return (
    <Ranked
      scope={scope}
      parts={parts}
      columns={[
        {
          name: "Section",
          cell: ({ key }) => (
            <>
              <Anchor component="button" ta="left" onClick={() => onSelect(key)}>
                {report.label.sections(key)}
              </Anchor>{" "}
              <Text span inherit c="dimmed" display="inline-block">
                {chainages.get(key)} m
              </Text>
            </>
          ),
        },

        ...figureColumns<(typeof parts)[number]>(scope),
        measure<(typeof parts)[number]>(`Loss, ${lossUnit(risk)} per m`, ({ figures }) => figures.loss_per_metre),
      ]}
    />
  );
}

export function ByRisk(props: Props) {
  const parts = rowsIn(props).map(({ row, at }) => {
    const figures = (at === null ? undefined : row.sections[at]) ?? row;
    return {
      key: row.name,
      loss: figures.expected_loss,
      exact: row.exact,
      bounds: at === null ? row.bounds : null,
      figures,
    };
  });
  return (
    <Ranked
      {...props}
      parts={parts}
      columns={[
        {
          name: "Risk",
          cell: ({ key }) => <ItemLink report={props.scope.report} collection="risks" name={key} named />,
        },
        ...figureColumns<(typeof parts)[number]>(props.scope),
      ]}
    />
  );
}

export function ByBranch(props: Props) {
  const { report } = props.scope;
  const parts = rowsIn(props).flatMap(({ row, at }) => {
    const whole = {
      names: [] as string[],
      ...row,
      loss_by_section: row.sections.map(({ expected_loss }) => expected_loss),
    };
    return (row.branches.length > 0 ? row.branches : [whole]).map((branch, index) => ({
      key: `${index} ${row.name}`,
      loss: at === null ? branch.expected_loss : (branch.loss_by_section[at] ?? 0),
      exact: row.exact,
      unlisted: row.branches.length === 0,
      names: branch.names,
      count: branch.expected_count,
      row,
    }));
  });
  const events = new Set(report.study.events?.map(({ name }) => name));
  const title = (names: string[]) =>
    names.map((name, index) => (
      <Fragment key={name}>
        {index > 0 && ", "}
        <ItemLink report={report} collection={events.has(name) ? "events" : "gates"} name={name} />
      </Fragment>
    ));
  return (
    <Ranked
      {...props}
      parts={parts}
      columns={[
        { name: "Branch of the fault tree", cell: ({ names }) => title(names) },
        riskColumn(props.scope, hasBranches),
        props.section === undefined && measure<(typeof parts)[number]>("Expected count", ({ count }) => count),
      ]}
    />
  );
}

export function ByOutcome(props: Props) {
  const { report, risk } = props.scope;
  const parts = rowsIn(props).flatMap(({ row, at }) =>
    row.outcomes.map((outcome, index) => ({
      key: `${index} ${row.name}`,
      loss: at === null ? outcome.expected_loss : (outcome.loss_by_section[at] ?? 0),
      probability: at === null ? outcome.probability : (outcome.probability_by_section[at] ?? 0),
      exact: row.exact,
      unlisted: outcome.path.length === 0,
      outcome,
      row,
    })),
  );
  const [whole, column] = [props.section === undefined, measure<(typeof parts)[number]>];
  return (
    <Ranked
      {...props}
      parts={parts}
      columns={[
        { name: "Outcome", cell: ({ outcome }) => <Path report={report} path={outcome.path} /> },
        riskColumn(props.scope, hasOutcomes),
        column("P, given the event", ({ probability }) => probability, whole),
        whole && column("Deaths", ({ outcome }) => outcome.deaths, true),
        whole && column("Delay, days", ({ outcome }) => outcome.delay_days, true),
        whole && column(`Loss, ${risk.currency}`, ({ outcome }) => outcome.mean_damage, true),
      ]}
    />
  );
}

export function ByKind({ scope }: Props) {
  const { loss_by_kind, exact } = scope.totals;
  const parts = Object.entries(loss_by_kind).flatMap(([key, loss]) => (loss === 0 ? [] : [{ key, loss, exact }]));
  return <Ranked scope={scope} parts={parts} columns={[{ name: "Kind of loss", cell: ({ key }) => words(key) }]} />;
}
