import { Button, Popover, Text } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconAlertTriangle } from "@tabler/icons-react";
import { counted } from "../look/numbers";
import { useProblems, useProjectId } from "../projects/project";
import { ProblemList } from "./ProblemList";

/** The whole project's problems, within reach on every page. */
export function ProblemsButton() {
  const [project, problems] = [useProjectId(), useProblems()];
  const [opened, { toggle, close }] = useDisclosure();
  if (problems.length === 0) return null;
  const blocking = problems.filter((problem) => problem.severity !== "warning").length;
  return (
    <Popover opened={opened} onDismiss={close} position="bottom-end" width={520} shadow="md">
      <Popover.Target>
        <Button
          variant="subtle"
          color={blocking ? "orange.9" : "gray"}
          flex="none"
          leftSection={<IconAlertTriangle size={16} />}
          onClick={toggle}
        >
          {blocking ? counted(blocking, "problem") : counted(problems.length, "warning")}
        </Button>
      </Popover.Target>
      <Popover.Dropdown mah="70vh" maw="95vw" style={{ overflowY: "auto" }}>
        <Text size="sm" c="dimmed" mb="xs">
          {blocking ? "A run needs all but the warnings mended." : "These do not stop a run."}
        </Text>
        <ProblemList project={project} problems={problems} onFollow={close} />
      </Popover.Dropdown>
    </Popover>
  );
}
