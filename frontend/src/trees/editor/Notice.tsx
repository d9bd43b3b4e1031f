import { Button, Group, Paper, Text } from "@mantine/core";
import type { ReactNode } from "react";

interface Props {
  children: ReactNode;
  colour: string;
  action?: { label: string; run: () => void } | false;
}

/** Something that the reader of a picture must know in order not to misread it. */
export function Notice({ children, colour, action }: Props) {
  return (
    <Paper role="status" withBorder px="xs" py={4} bg={`${colour}.0`} style={{ pointerEvents: "auto" }}>
      <Group gap="xs" wrap="nowrap">
        <Text size="sm" lineClamp={3}>
          {children}
        </Text>
        {action && (
          <Button size="compact-sm" variant="default" flex="none" onClick={action.run}>
            {action.label}
          </Button>
        )}
      </Group>
    </Paper>
  );
}
