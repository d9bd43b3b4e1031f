import { Button, Group, Stack } from "@mantine/core";
import { Link } from "react-router";
import { pageOf } from "../../look/address";
import { useProject } from "../../projects/project";
import { Analysed } from "../analyses/Analysed";
import { useAnalysis, WHOLE_LOSS } from "../analyses/analysis";
import { Sampling } from "../analyses/Sampling";
import type { Report } from "../report";
import { SimulatedLoss } from "./SimulatedLoss";

const FIRST_TRIALS = 100_000;

export function LossView({ report }: { report: Report }) {
  const [project, analysis] = [useProject(), useAnalysis(report, WHOLE_LOSS, "samples")];
  return (
    <Stack>
      <Group justify="space-between" align="flex-end">
        {project.canEdit && <Sampling key={report.run.id} analysis={analysis} first={FIRST_TRIALS} />}
        <Button variant="default" component={Link} to={pageOf(project.id, "settings/insurance")}>
          {project.canEdit ? "Edit the insurance terms" : "See the insurance terms"}
        </Button>
      </Group>
      <Analysed analysis={analysis}>{(result) => <SimulatedLoss report={{ ...report, result }} />}</Analysed>
    </Stack>
  );
}
