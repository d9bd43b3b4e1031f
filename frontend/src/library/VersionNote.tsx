import { Text } from "@mantine/core";
import type { Schemas } from "../api/client";
import { day } from "../cycle/days";

export function VersionNote({ version }: { version: Schemas["ListedVersion"] }) {
  const { number, published_on, published_by, note } = version;
  const origin = [published_on && day(published_on), published_by && `by ${published_by.name}`].filter(Boolean);
  return (
    <Text size="sm" style={{ overflowWrap: "anywhere", whiteSpace: "pre-line" }}>
      <b>Version {number}</b>
      {origin.length > 0 && `, ${origin.join(" ")}`}. {note}
    </Text>
  );
}
