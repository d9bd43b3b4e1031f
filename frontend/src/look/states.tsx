import { Alert, Anchor, Button, Center, Group, Loader, Stack, Text } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Link, useRouteError } from "react-router";

export function Loading() {
  return (
    <Center py={80} role="status" aria-label="Loading">
      <Loader size="sm" />
    </Center>
  );
}

/** Stands where content will be, and says what to do next. */
export function Empty({ title, children, action }: { title: string; children?: ReactNode; action?: ReactNode }) {
  return (
    <Stack align="center" gap={6} py="xl" px="md" ta="center">
      <Text fw={600}>{title}</Text>
      {children && (
        <Text size="sm" c="dimmed" maw="34rem">
          {children}
        </Text>
      )}
      {action && <Group mt="xs">{action}</Group>}
    </Stack>
  );
}

export function Refusal({ error }: { error: Error | null | undefined }) {
  if (!error) return null;
  return (
    <Alert color="red" icon={<IconAlertTriangle size={18} />} p="xs">
      {error.message}
    </Alert>
  );
}

const HOME = (
  <Anchor component={Link} to="/" reloadDocument>
    Your projects
  </Anchor>
);

export function RouteFailure() {
  const error = useRouteError();
  const retry = <Button onClick={() => window.location.reload()}>Try again</Button>;
  return (
    <Empty
      title="This page cannot be shown"
      action={
        <>
          {retry}
          {HOME}
        </>
      }
    >
      {error instanceof Error ? error.message : "Something went wrong."}
    </Empty>
  );
}

export function NotFound() {
  return <Empty title="There is no page at this address" action={HOME} />;
}
