import { Anchor, Text } from "@mantine/core";
import { Link } from "react-router";
import { placeOf } from "../problems/places";
import { useProjectId } from "../projects/project";
import { useWorkingCopy } from "../sync/context";

/** The lines of the worksheet that are linked to a risk or to an event, if any are. */
export function LinkedLines({ field, name }: { field: "risk" | "event"; name: string }) {
  const project = useProjectId();
  const lines = useWorkingCopy().failure_modes.filter((line) => line[field] === name);
  if (lines.length === 0) return null;
  return (
    <section aria-label="In the FMECA worksheet">
      <Text size="sm" fw={500}>
        In the FMECA worksheet
      </Text>
      {lines.map((line) => (
        <Text key={line.id} size="sm" style={{ overflowWrap: "anywhere" }}>
          <Anchor component={Link} to={placeOf(project, "failure_modes", line.name)}>
            {line.name} {line.label}
          </Anchor>
        </Text>
      ))}
    </section>
  );
}
