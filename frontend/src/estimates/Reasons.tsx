import { Stack, Text } from "@mantine/core";

/** Why each expert answered as they did. Those who gave no reason are left out. */
export function Reasons({ given }: { given: readonly { name: string; reason: string }[] }) {
  const reasons = given.filter(({ reason }) => reason.trim());
  if (reasons.length === 0) return null;
  return (
    <Stack gap={4}>
      {reasons.map(({ name, reason }) => (
        <Text key={name} size="sm" style={{ whiteSpace: "pre-wrap", overflowWrap: "anywhere" }}>
          <b>{name}:</b> {reason}
        </Text>
      ))}
    </Stack>
  );
}
