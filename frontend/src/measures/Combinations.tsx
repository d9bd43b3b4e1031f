import { Badge, Group, Paper, SegmentedControl, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { Schemas } from "../api/client";
import { useChoice } from "../look/address";
import { DataTable } from "../look/DataTable";
import { counted, money, signed } from "../look/numbers";
import { Figure, Figures } from "../results/Figures";
import { Frontier } from "./Frontier";
import { objectiveFigure, objectiveTitle } from "./objective";

type Alternative = Schemas["Alternative"];

interface Props {
  found: Schemas["MeasuresResult"];
  alternatives: Alternative[];
  currency: string;
  labelOf: (measure: string) => string;
  /** What can be done with a set. */
  action?: (set: Alternative) => ReactNode;
}

const LISTS = [
  { value: "frontier", label: "On the frontier" },
  { value: "all", label: "All, the best first" },
];

export function Combinations({ found, alternatives, currency, labelOf, action }: Props) {
  const [list, chooseList] = useChoice("sets");
  const title = objectiveTitle(found, currency);
  const namesOf = ({ measures }: Alternative) => measures.map(labelOf).join(", ") || "No further measure";
  const rows =
    list === "all" ? alternatives : alternatives.filter((each) => each.on_frontier).sort((a, b) => a.cost - b.cost);
  const card = (heading: string, set: Alternative) => (
    <Paper component="section" aria-label={heading} bg="slate.0" p="sm">
      <Stack gap="xs">
        <Group justify="space-between" wrap="nowrap">
          <Text fw={600}>{heading}</Text>
          {action?.(set)}
        </Group>
        <Figures>
          <Figure title="Cost" unit={currency}>
            {money(set.cost)}
          </Figure>
          <Figure title={title} note={`from ${objectiveFigure(found.objective, found.start.value)}`}>
            {objectiveFigure(found.objective, set.value)}
          </Figure>
          {set.net_benefit !== null && <Figure title="Net benefit">{signed(set.net_benefit)}</Figure>}
        </Figures>
        <Text size="sm" className="typed-text">
          {namesOf(set)}
        </Text>
      </Stack>
    </Paper>
  );
  return (
    <Stack className="live">
      <Group gap="xs">
        <Badge color={found.proven ? "green" : "orange"}>{found.proven ? "Proven best" : "Not proven best"}</Badge>
        <Text size="sm" flex={1}>
          {found.method === "all" ? "Every allowed set was computed" : "A search chose the sets to compute"}:{" "}
          {counted(found.evaluated, "combination")} of {counted(found.candidates, "measure")}.
          {!found.proven && " A better set may exist."}
        </Text>
      </Group>
      <div className="pair">
        {card(
          found.cost_limit === null ? "The best at any cost" : `The best within ${money(found.cost_limit)} ${currency}`,
          found.best,
        )}
        {found.most_efficient && card("The highest net benefit", found.most_efficient)}
      </div>
      <div className="pair">
        <Frontier alternatives={alternatives} best={found.best} title={title} currency={currency} labelOf={labelOf} />
        <Stack gap="xs" align="stretch">
          {found.method === "all" && (
            <Group>
              <SegmentedControl
                aria-label="Listed sets"
                data={LISTS}
                value={list ?? "frontier"}
                onChange={chooseList}
              />
            </Group>
          )}
          <DataTable
            key={list}
            rows={rows}
            rowKey={({ measures }) => JSON.stringify(measures)}
            first={8}
            selected={({ measures }) => String(measures) === String(found.best.measures)}
            columns={[
              { name: "Measures", cell: (set) => <span className="typed-text">{namesOf(set)}</span> },
              { name: `Cost, ${currency}`, numeric: true, cell: ({ cost }) => money(cost) },
              { name: title, numeric: true, cell: ({ value }) => objectiveFigure(found.objective, value) },
              found.start.net_benefit !== null && {
                name: "Net benefit",
                numeric: true,
                cell: ({ net_benefit: net }) => signed(net ?? 0),
              },
            ]}
          />
        </Stack>
      </div>
    </Stack>
  );
}
