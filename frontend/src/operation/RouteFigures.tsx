import { Alert, Stack, Text } from "@mantine/core";
import type { Schemas } from "../api/client";
import { Below, DataTable } from "../look/DataTable";
import { figure, percent } from "../look/numbers";
import { Panel } from "../look/Page";
import { INK } from "../look/theme";
import { Bounded } from "../results/Bounded";
import { Figure, Figures } from "../results/Figures";
import { FnChart } from "../results/people/FnChart";
import type { Point } from "../results/risk/steps";
import { HAZARDS, ROLES } from "./routes";

export type Found = Schemas["OperationResult"];
type Route = Found["routes"][number];

interface Props {
  found: Found;
  label: (name: string) => string;
}

export function RouteFigures({ found, label }: Props) {
  const { routes, relative_to_reference: ratio, screening } = found;
  const tunnel = routes.find(({ role }) => role === "tunnel");
  const chart = (without: Route["role"], corners: (route: Route) => Point[], basis: string) => {
    const curves = routes
      .map((route, place) => ({ route, colour: INK.series[place] ?? INK.faint }))
      .filter(({ route }) => route.role !== without && corners(route).length > 0)
      .map(({ route, colour }) => ({ name: label(route.name), corners: corners(route), colour, exact: route.exact }));
    return curves.length > 0 ? (
      <FnChart curves={curves} basis={basis} height={300} />
    ) : (
      <Text size="sm">No such outcome has deaths yet.</Text>
    );
  };
  return (
    <Stack>
      <Panel
        title="Expected deaths a year"
        note="The deaths of each outcome are inputs. There is no model of smoke or evacuation."
      >
        {tunnel && (
          <Figures>
            <Figure title="In the tunnel" unit="a year">
              <Bounded value={tunnel.expected_fatalities} exact={tunnel.exact} />
            </Figure>
            <Figure title="Individual risk" unit="per person-km">
              <Bounded value={tunnel.individual_risk} exact={tunnel.exact} />
            </Figure>
            {ratio !== null && (
              <Figure title="Beside the reference" unit="times its deaths">
                <Bounded value={ratio} exact={routes.every(({ exact }) => exact)} ratio />
              </Figure>
            )}
          </Figures>
        )}
        <DataTable
          rows={routes}
          rowKey={({ name }) => name}
          columns={[
            {
              name: "Route",
              cell: ({ name, role }) => (
                <span className="typed-text">
                  {label(name)}
                  <Below>{ROLES[role]}</Below>
                </span>
              ),
            },
            { name: "Incidents a year", numeric: true, cell: ({ expected_count }) => figure(expected_count) },
            ...Object.entries(HAZARDS).map(([hazard, name]) => ({
              name,
              numeric: true,
              cell: ({ hazards, exact }: Route) => (
                <>
                  <Bounded value={hazards[hazard]?.expected_fatalities ?? 0} exact={exact} />
                  <Below>{percent(hazards[hazard]?.share ?? 0)}</Below>
                </>
              ),
            })),
            {
              name: "All",
              numeric: true,
              cell: (row) => <Bounded value={row.expected_fatalities} exact={row.exact} />,
            },
            {
              name: "Per person-km",
              numeric: true,
              cell: (row) => <Bounded value={row.individual_risk} exact={row.exact} />,
            },
          ]}
        />
      </Panel>
      <div className="pair" style={{ alignItems: "start" }}>
        <Panel title="FN curve per km and year" note="All hazards, in the tunnel and its reference.">
          {chart("alternative", (route) => route.fn_curve_per_km, "per km and year")}
        </Panel>
        <Panel title="Dangerous goods" note="Over the whole of the tunnel and of each other route.">
          {screening && (
            <Alert color={screening.exceeded ? "orange" : "green"} py={8}>
              The tunnel's {figure(screening.expected_fatalities)} deaths a year are {!screening.exceeded && "not "}
              above the threshold of {figure(screening.threshold)}.{" "}
              {screening.lowest
                ? `The fewest are on “${label(screening.lowest)}”.`
                : screening.exceeded && "Add up to three other routes to compare it with."}
            </Alert>
          )}
          {chart("reference", (route) => route.hazards.dangerous_goods?.fn_curve ?? [], "a year")}
        </Panel>
      </div>
    </Stack>
  );
}
