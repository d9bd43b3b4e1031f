import { AppShell, Burger, Group, NavLink, Text } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import {
  IconBuildingTunnel,
  IconChartLine,
  IconChecklist,
  IconFileCertificate,
  IconHistory,
  IconHome,
  IconListDetails,
  IconRuler2,
  IconSettings,
  IconShieldCheck,
  IconSitemap,
  IconTargetArrow,
} from "@tabler/icons-react";
import { useSuspenseQuery } from "@tanstack/react-query";
import { Suspense } from "react";
import { Outlet, NavLink as RouterLink } from "react-router";
import { AccountMenu } from "../accounts/AccountMenu";
import { useAccount } from "../accounts/session";
import type { Schemas } from "../api/client";
import { projectQuery, queryClient } from "../api/queries";
import { pageOf } from "../look/address";
import { Brand } from "../look/Brand";
import { Loading } from "../look/states";
import { Bell } from "../notifications/Bell";
import { ProblemsButton } from "../problems/ProblemsButton";
import { settingsQuery, useProject, useProjectId } from "../projects/project";
import { ratingsQuery } from "../register/ratings";
import { RunButton } from "../runs/RunButton";
import { membersQuery } from "../settings/members";
import { ConflictDialog } from "../sync/ConflictDialog";
import { openStore, StoreContext } from "../sync/context";
import { SaveState, UndoButtons } from "../sync/SaveState";

const PAGES = [
  { page: "overview", label: "Overview", Icon: IconHome },
  { page: "register", label: "Register", Icon: IconListDetails },
  { page: "alignment", label: "Alignment", Icon: IconRuler2 },
  { page: "trees", label: "Trees", Icon: IconSitemap },
  { page: "estimates", label: "Estimates", Icon: IconTargetArrow },
  { page: "results", label: "Results", Icon: IconChartLine },
  { page: "measures", label: "Measures", Icon: IconShieldCheck },
  { page: "face", label: "Face", Icon: IconBuildingTunnel },
  { page: "review", label: "Review", Icon: IconFileCertificate },
  { page: "history", label: "History", Icon: IconHistory },
  { page: "settings", label: "Settings", Icon: IconSettings },
];

/** What the first page would otherwise ask for one by one, once the rows are there. */
function readAhead(read: Schemas["Project"]): void {
  const project = read.id;
  const isRegister = window.location.pathname.startsWith(pageOf(project, "register"));
  if (isRegister) void queryClient.prefetchQuery(ratingsQuery(project));
  queryClient.setQueryData(settingsQuery(project).queryKey, read);
  void queryClient.prefetchQuery(membersQuery(project));
}

export function Workspace() {
  const [id, account] = [useProjectId(), useAccount()];
  const store = useSuspenseQuery(projectQuery(id, "store", () => openStore(id, account.id, readAhead))).data;
  return (
    <StoreContext key={id} value={store}>
      <Frame />
      <ConflictDialog />
    </StoreContext>
  );
}

function Frame() {
  const project = useProject();
  const [opened, { toggle, close }] = useDisclosure();
  return (
    <AppShell
      header={{ height: 48 }}
      navbar={{ width: 152, breakpoint: "sm", collapsed: { mobile: !opened } }}
      padding="md"
    >
      <AppShell.Header>
        <Group h="100%" px="sm" gap="sm" wrap="nowrap">
          <Burger opened={opened} onClick={toggle} hiddenFrom="sm" size="sm" aria-label="Pages" />
          <Group w={144} visibleFrom="sm" flex="none">
            <Brand />
          </Group>
          <Text fw={600} truncate flex={1}>
            {project.name}
          </Text>
          <SaveState />
          {project.canEdit && <UndoButtons />}
          <ProblemsButton />
          <RunButton />
          <Bell />
          <AccountMenu />
        </Group>
      </AppShell.Header>
      <AppShell.Navbar p={8} aria-label="Project">
        {PAGES.map(({ page, label, Icon }) => (
          <NavLink
            key={page}
            component={RouterLink}
            to={pageOf(project.id, page)}
            label={label}
            leftSection={<Icon size={17} stroke={1.6} />}
            onClick={close}
            mt={page === "settings" ? "auto" : 0}
            bdrs="sm"
          />
        ))}
        <NavLink
          component={RouterLink}
          to="/my-work"
          label="My work"
          leftSection={<IconChecklist size={17} stroke={1.6} />}
          bdrs="sm"
        />
      </AppShell.Navbar>
      <AppShell.Main>
        <Suspense fallback={<Loading />}>
          <Outlet />
        </Suspense>
      </AppShell.Main>
    </AppShell>
  );
}
