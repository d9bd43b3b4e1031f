import { Center, Paper, Stack, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { Brand } from "../look/Brand";

/** The frame of a page for someone who may not be signed in. */
export function Doorway({ title, note, children }: { title: string; note: string; children: ReactNode }) {
  return (
    <Center component="main" mih="90vh" p="md" className="for-phones">
      <Stack w={380} maw="100%" gap="lg">
        <Brand />
        <Paper withBorder p="lg" style={{ overflowWrap: "anywhere" }}>
          <Title order={1}>{title}</Title>
          <Text size="sm" c="dimmed" mt={4} mb="md">
            {note}
          </Text>
          {children}
        </Paper>
      </Stack>
    </Center>
  );
}
