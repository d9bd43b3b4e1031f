import { Box, Group, Paper, Stack, Text, Title, Tooltip } from "@mantine/core";
import { useDocumentTitle } from "@mantine/hooks";
import type { ReactNode } from "react";

interface Headed {
  title: string;
  note?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

function Heading({ title, note, actions, order }: Omit<Headed, "children"> & { order: 1 | 2 }) {
  return (
    <Group justify="space-between" align="flex-start" gap="xs">
      <Box flex="1 1 14rem" miw={0}>
        <Title order={order} style={{ overflowWrap: "anywhere" }}>
          {title}
        </Title>
        {note && (
          <Text size={order === 1 ? "sm" : "xs"} c="dimmed" mt={2} maw="62rem">
            {note}
          </Text>
        )}
      </Box>
      {actions && <Group gap="xs">{actions}</Group>}
    </Group>
  );
}

export function Page({ children, ...heading }: Headed) {
  useDocumentTitle(`${heading.title} · Tunnel Risk`);
  return (
    <Stack gap="md">
      <Heading order={1} {...heading} />
      {children}
    </Stack>
  );
}

export function Panel({ children, ...heading }: Headed) {
  return (
    <Paper component="section" aria-label={heading.title} withBorder p="md" miw={0}>
      <Stack gap="sm">
        <Heading order={2} {...heading} />
        {children}
      </Stack>
    </Paper>
  );
}

/** A specialist's word, explained where it stands. */
export function Term({ means, children }: { means: string; children: ReactNode }) {
  return (
    <Tooltip label={means}>
      <Box component="span" className="term" tabIndex={0}>
        {children}
      </Box>
    </Tooltip>
  );
}
