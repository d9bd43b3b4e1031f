import { Tabs } from "@mantine/core";
import { Outlet, useLocation, useNavigate } from "react-router";
import { pageOf } from "../look/address";
import { useProjectId } from "../projects/project";

const TABS = { trees: "Trees", "trees/parameters": "Parameters", "trees/common-cause": "Common causes" };

/** The lists of what the model holds. */
export function Model() {
  const [project, navigate, { pathname }] = [useProjectId(), useNavigate(), useLocation()];
  const current = Object.keys(TABS).findLast((page) => pathname.startsWith(pageOf(project, page)));
  return (
    <>
      <Tabs value={current} onChange={(page) => page && navigate(pageOf(project, page))} mb="md">
        <Tabs.List>
          {Object.entries(TABS).map(([page, label]) => (
            <Tabs.Tab key={page} value={page}>
              {label}
            </Tabs.Tab>
          ))}
        </Tabs.List>
      </Tabs>
      <Outlet />
    </>
  );
}
