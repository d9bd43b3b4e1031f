import { Box, Text } from "@mantine/core";
import type { ReactNode } from "react";
import "./results.css";

/** A row of headline figures. */
export function Figures({ children }: { children: ReactNode }) {
  return <div className="figures">{children}</div>;
}

interface Props {
  title: string;
  unit?: string;
  note?: ReactNode;
  large?: boolean;
  children: ReactNode;
}

export function Figure({ title, unit, note, large, children }: Props) {
  return (
    <Box component="figure" aria-label={title} m={0}>
      <Text size="xs" c="dimmed">
        {title}
      </Text>
      <Text fz={large ? 22 : "lg"} fw={600} lh={1.35} style={{ overflowWrap: "anywhere" }}>
        {children}
        {unit && (
          <Text span size="sm" fw={400} c="dimmed">
            {" "}
            {unit}
          </Text>
        )}
      </Text>
      {note && (
        <Text component="div" size="xs" c="dimmed">
          {note}
        </Text>
      )}
    </Box>
  );
}
