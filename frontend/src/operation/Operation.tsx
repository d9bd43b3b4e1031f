import { Anchor, Button, Paper } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { useState } from "react";
import { Link } from "react-router";
import { answer, api } from "../api/client";
import { labels, shown } from "../api/rows";
import { useOpenedRow } from "../editing/opened";
import { pageOf } from "../look/address";
import { Below, DataTable } from "../look/DataTable";
import { typed } from "../look/numbers";
import { Page } from "../look/Page";
import { Empty } from "../look/states";
import { useProject } from "../projects/project";
import { useWorkingCopy } from "../sync/context";
import { LiveState } from "../trees/editor/LiveState";
import { useLive } from "../trees/editor/live";
import { RouteDrawer } from "./RouteDrawer";
import { type Found, RouteFigures } from "./RouteFigures";
import { ROLES } from "./routes";

const MOST_ROUTES = 5;

export function Operation() {
  const [{ id: project, canEdit }, { routes }, [adding, setAdding]] = [useProject(), useWorkingCopy(), useState(false)];
  const [opened, open] = useOpenedRow("route", routes);
  const read = () =>
    answer(api.GET("/api/v1/projects/{project}/figures/operation/", { params: { path: { project } } }));
  const live = useLive(["operation"], read, routes.length > 0);
  const add = canEdit && routes.length < MOST_ROUTES && (
    <Button leftSection={<IconPlus size={16} />} onClick={() => setAdding(true)}>
      {routes.length === 0 ? "Add the tunnel" : "Add a route"}
    </Button>
  );
  return (
    <Page
      title="Operation"
      note="The risk to a road tunnel's users in a year, beside a reference tunnel and other routes. It is not added to the register's totals."
      actions={add}
    >
      <Paper withBorder p="md">
        {routes.length === 0 ? (
          <Empty title="No route yet">
            A route has a length, its traffic, and a rate and an event tree for each kind of incident. To start, take
            “Road tunnel in operation”{" "}
            <Anchor component={Link} to={pageOf(project, "trees/library")}>
              from the starter library
            </Anchor>
            .
          </Empty>
        ) : (
          <DataTable
            rows={routes}
            rowKey={({ id }) => id}
            columns={[
              {
                name: "Route",
                cell: (route) => (
                  <>
                    <Anchor component="button" type="button" ta="left" fw={500} onClick={() => open(route.name)}>
                      {shown(route)}
                    </Anchor>
                    <Below>{route.illustrative && "Illustrative"}</Below>
                  </>
                ),
              },
              { name: "Role", cell: ({ role }) => ROLES[role] },
              { name: "Length, m", numeric: true, cell: ({ length }) => typed(length) },
              { name: "Vehicles a day", numeric: true, cell: ({ traffic }) => typed(traffic) },
              {
                name: "Own values",
                cell: ({ values }) => values.map((each) => `${each.parameter} = ${typed(each.value)}`).join("; "),
              },
            ]}
          />
        )}
      </Paper>
      {routes.length > 0 && (
        <LiveState live={live}>
          {live.figures?.operation && <RouteFigures found={live.figures.operation as Found} label={labels(routes)} />}
        </LiveState>
      )}
      {opened && <RouteDrawer key={opened.id} route={opened} onClose={() => open(null)} />}
      {adding && <RouteDrawer onClose={() => setAdding(false)} />}
    </Page>
  );
}
