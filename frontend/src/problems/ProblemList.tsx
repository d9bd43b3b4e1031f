import { Anchor, Badge, Group, Stack, Text } from "@mantine/core";
import { Link } from "react-router";
import type { Problem } from "../api/client";
import { counted } from "../look/numbers";
import { placeOf } from "./places";

const SEVERITIES = {
  invalid: { label: "Invalid", color: "red" },
  unfinished: { label: "Unfinished", color: "orange" },
  warning: { label: "Warning", color: "gray" },
};
const MOST = 100;

interface Props {
  /** Without it, the entries are not links. */
  project?: number;
  problems: readonly Problem[];
  /** Where an entry leads, if not to its item's own page. */
  addressOf?: (problem: Problem) => string | undefined;
  onFollow?: (problem: Problem) => void;
}

export function ProblemList({ project, problems, addressOf, onFollow }: Props) {
  const distinct = [...new Map(problems.map((problem) => [problem.message, problem])).values()];
  return (
    <Stack component="ul" aria-label="Problems" gap={6} m={0} p={0}>
      {distinct.slice(0, MOST).map((problem) => (
        <Group component="li" key={problem.message} gap="xs" wrap="nowrap" align="flex-start">
          <Badge color={SEVERITIES[problem.severity].color} w={82} flex="none">
            {SEVERITIES[problem.severity].label}
          </Badge>
          <Text size="sm" style={{ overflowWrap: "anywhere" }}>
            {project !== undefined && problem.collection ? (
              <Anchor
                component={Link}
                to={addressOf?.(problem) ?? placeOf(project, problem.collection, problem.item)}
                onClick={() => onFollow?.(problem)}
              >
                {problem.message}
              </Anchor>
            ) : (
              problem.message
            )}
          </Text>
        </Group>
      ))}
      {distinct.length > MOST && (
        <Text component="li" size="sm" c="dimmed" display="block">
          And {counted(distinct.length - MOST, "more problem")}.
        </Text>
      )}
    </Stack>
  );
}
