import { Text } from "@mantine/core";
import type { ReactNode } from "react";

interface Props {
  column: string;
  heading: string | null | undefined;
  examples: readonly string[];
  children: ReactNode;
}

/** One column of the file, over the choices of how it is read. */
export function ColumnCard({ column, heading, examples, children }: Props) {
  return (
    <div>
      <Text size="xs" fw={600} truncate title={heading ?? undefined}>
        {[column, heading].filter(Boolean).join(" · ")}
      </Text>
      <Text size="xs" c="dimmed" truncate title={examples.join("\n")}>
        {examples.join(" | ") || "Empty"}
      </Text>
      {children}
    </div>
  );
}
