import { Tabs } from "@mantine/core";
import { Suspense } from "react";
import { Outlet, useLocation, useNavigate } from "react-router";
import { useProjectId } from "../projects/project";
import { pageOf } from "./address";
import { Loading } from "./states";

/** Pages of a project that belong together, under a row of tabs. `tabs` gives each page's label. */
export function PageTabs({ tabs }: { tabs: Record<string, string> }) {
  const project = useProjectId();
  return <AddressTabs tabs={tabs} addressOf={(page) => pageOf(project, page)} />;
}

export function AddressTabs({
  tabs,
  addressOf,
}: {
  tabs: Record<string, string>;
  addressOf: (page: string) => string;
}) {
  const [navigate, { pathname }] = [useNavigate(), useLocation()];
  const current = Object.keys(tabs).findLast((page) => pathname.startsWith(addressOf(page)));
  return (
    <>
      <Tabs value={current} onChange={(page) => page && navigate(addressOf(page))} mb="md">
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
