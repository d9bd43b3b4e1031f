import { Group, Text } from "@mantine/core";
import type { CSSProperties, ReactNode } from "react";

export function stroke(colour: string, style: "solid" | "dashed" = "solid"): CSSProperties {
  return { borderTop: `2px ${style} ${colour}` };
}

export function patch(colour: string): CSSProperties {
  return { height: 10, background: colour };
}

/** What a chart's marks mean. A mark is a sign, or the style of a small box. */
export function Legend({ entries }: { entries: [mark: string | CSSProperties, meaning: ReactNode][] }) {
  return (
    <Group component="ul" aria-label="Legend" gap="md" justify="center" m={0} p={0} style={{ rowGap: 2 }}>
      {entries.map(([mark, meaning], place) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: entries have no state, and no identity but their place
        <Text component="li" key={place} size="xs" display="flex" style={{ gap: 6, alignItems: "center" }}>
          <span aria-hidden style={typeof mark === "string" ? undefined : { width: 18, ...mark }}>
            {typeof mark === "string" && mark}
          </span>
          {meaning}
        </Text>
      ))}
    </Group>
  );
}
