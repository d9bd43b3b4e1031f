import { Tabs } from "@mantine/core";
import { Suspense } from "react";
import { Outlet, useLocation, useNavigate } from "react-router";
import { useProjectId } from "../projects/project";
import { pageOf } from "./address";
import { Loading } from "./states";

/** Pages of a project that belong together, under a row of tabs. `tabs` gives each page's label. */
export function PageTabs({ tabs }: { tabs: Record<string, string> }) {
  const [project, navigate, { pathname }] = [useProjectId(), useNavigate(), useLocation()];
  const current = Object.keys(tabs).findLast((page) => pathname.startsWith(pageOf(project, page)));
  return (
    <>
      <Tabs value={current} onChange={(page) => page && navigate(pageOf(project, page))} mb="md">
        <Tabs.List>
          {Object.entries(tabs).map(([page, label]) => (
            <Tabs.Tab key={page} value={page}>
              {label}
            </Tabs.Tab>
          ))}
        </Tabs.List>
      </Tabs>
      <Suspense fallback={<Loading />}>
        <Outlet />
      </Suspense>
    </>
  );
}
