import { Anchor, Box, Group, Stack, Text, ThemeIcon } from "@mantine/core";
import { IconCheck } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { pageOf } from "../look/address";
import { counted } from "../look/numbers";
import { Panel } from "../look/Page";
import { useProject } from "../projects/project";
import { RunNow } from "../results/Caveats";
import { RunFailure } from "../runs/RunFailure";
import type { Run } from "../runs/runs";
import { useWorkingCopy } from "../sync/context";

/** The way from an empty project to its first figures, and how far it has come. */
export function NextSteps({ runs }: { runs: Run[] }) {
  const [project, { sections, risks, gates, event_trees }] = [useProject(), useWorkingCopy()];
  const link = (page: string, title: string) => (
    <Anchor component={Link} to={pageOf(project.id, page)}>
      {title}
    </Anchor>
  );
  const trees = gates.length + event_trees.length;
  const [last] = runs;
  return (
    <Panel
      title="What to do next"
      note={
        project.canEdit
          ? "This project has no figures yet."
          : "This project has no figures yet. An owner or an editor takes these steps."
      }
    >
      <Stack component="ol" gap="md" m={0} p={0}>
        <Step
          number={1}
          title={link("register", "List the risks")}
          done={risks.length > 0 && counted(risks.length, "risk")}
        >
          Import the spreadsheet that you keep today, or type and paste rows. Two classes give a risk its level.
        </Step>
        <Step
          number={2}
          title={link("alignment", "Lay out the alignment")}
          done={sections.length > 0 && counted(sections.length, "section")}
        >
          To see where along the tunnel the risk sits, cut it into sections and say what stands above it.
        </Step>
        <Step
          number={3}
          title={link(risks.length > 0 ? "register" : "trees", "Back those that matter with numbers or trees")}
          done={trees > 0 && `${counted(gates.length, "gate")} and ${counted(event_trees.length, "event tree")}`}
        >
          Open a risk and choose Deepen. With numbers or trees for its likelihood and its consequence, it enters the
          totals.
        </Step>
        <Step number={4} title="Run" done={false}>
          A run freezes the project, and computes its trees, expected loss, profile, FN curve and matrix.
        </Step>
      </Stack>
      <Stack gap="xs" ml={38} align="flex-start">
        {last?.state === "failed" && (
          <>
            <Text size="sm">Run {last.number} failed.</Text>
            <RunFailure message={last.failure} problems={last.problems} />
          </>
        )}
        {trees + risks.length > 0 && <RunNow runs={runs}>Compute the risk</RunNow>}
      </Stack>
    </Panel>
  );
}

interface StepProps {
  number: number;
  title: ReactNode;
  /** What the project has of it, if anything. */
  done: string | false;
  children: string;
}

function Step({ number, title, done, children }: StepProps) {
  return (
    <Group component="li" gap="sm" wrap="nowrap" align="flex-start">
      <ThemeIcon size={26} radius="xl" variant={done ? "filled" : "light"} fz="sm">
        {done ? <IconCheck size={15} aria-label="Done" /> : number}
      </ThemeIcon>
      <Box>
        <Text fw={600}>{title}</Text>
        <Text size="sm" c="dimmed">
          {children} {done && `It has ${done}.`}
        </Text>
      </Box>
    </Group>
  );
}
