import { Anchor, Group, Text } from "@mantine/core";
import { Link } from "react-router";

export function Brand() {
  return (
    <Anchor component={Link} to="/" underline="never" c="inherit">
      <Group gap={8} wrap="nowrap">
        <img src="/icon.svg" alt="" width={24} height={24} />
        <Text fw={650} size="lg" style={{ whiteSpace: "nowrap" }}>
          Tunnel Risk
        </Text>
      </Group>
    </Anchor>
  );
}
