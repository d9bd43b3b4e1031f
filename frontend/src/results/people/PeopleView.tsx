import { Button, Text } from "@mantine/core";
import { Link } from "react-router";
import { pageOf } from "../../look/address";
import { Refusal } from "../../look/states";
import { useProject } from "../../projects/project";
import { asking } from "../analyses/Analysed";
import { useAnalysis, WHOLE_LOSS } from "../analyses/analysis";
import { type Report, standingOf } from "../report";
import { People } from "./People";

const TRIALS = 100_000;

export function PeopleView({ report }: { report: Report }) {
  const [project, analysis] = [useProject(), useAnalysis(report, WHOLE_LOSS, "samples")];
  const result = analysis.shown?.result ?? report.result;
  const risk = standingOf(result);
  const actions = (
    <>
      <Button variant="default" component={Link} to={pageOf(project.id, "settings/criteria")}>
        {project.canEdit ? "Edit the criteria" : "See the criteria"}
      </Button>
      {project.canEdit && !analysis.shown && Boolean(risk?.fn_curve.length) && (
        <Button variant="default" loading={analysis.busy} onClick={asking(analysis, { samples: TRIALS })}>
          Add uncertainty bands
        </Button>
      )}
      {risk?.uncertainty && !risk.fn_bands && (
        <Text size="xs" c="dimmed">
          The curve has no bands, since no input that moves it has a distribution.
        </Text>
      )}
      <Refusal error={analysis.refusal} />
    </>
  );
  return <People report={{ ...report, result }} actions={actions} />;
}
