import { AppShell, Container, Group } from "@mantine/core";
import { Suspense } from "react";
import { Outlet } from "react-router";
import { AccountMenu } from "../accounts/AccountMenu";
import { Brand } from "../look/Brand";
import { Loading } from "../look/states";
import { Bell } from "../notifications/Bell";

/** The frame of the pages that belong to no project. */
export function Lobby() {
  return (
    <AppShell header={{ height: 48 }} padding="lg">
      <AppShell.Header>
        <Group h="100%" px="md" justify="space-between">
          <Brand />
          <Group gap="sm">
            <Bell />
            <AccountMenu />
          </Group>
        </Group>
      </AppShell.Header>
      <AppShell.Main>
        <Container size="lg" px={0}>
          <Suspense fallback={<Loading />}>
            <Outlet />
          </Suspense>
        </Container>
      </AppShell.Main>
    </AppShell>
  );
}
