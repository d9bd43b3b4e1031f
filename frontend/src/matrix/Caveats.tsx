import { Alert, Text } from "@mantine/core";
import { IconClockEdit } from "@tabler/icons-react";
import { counted } from "../look/numbers";
import { useProject } from "../projects/project";
import { CONSEQUENCE_SCALES } from "../register/classes";
import { useRatings } from "../register/ratings";
import { useRuns } from "../runs/runs";
import type { MatrixView } from "./arrangement";

interface Props {
  view: MatrixView;
  /** How many risks have occurred or are closed. */
  ended: number;
  usesTrees: boolean;
}

/** What the matrix leaves out, and what in it is a placeholder or out of date. */
export function Caveats({ view, ended, usesTrees }: Props) {
  const [{ matrix, study_revision }, ratings] = [useProject(), useRatings()];
  const run = useRuns({ follow_up: false }).find(({ id }) => id === ratings.run);
  const shown = ["likelihood" as const, ...(view.scale ? [view.scale] : CONSEQUENCE_SCALES)];
  const scales = new Intl.ListFormat("en-GB").format(shown.filter((scale) => matrix[scale].illustrative));
  const placeholders = [matrix.illustrative && "the cells' levels", scales && `the bounds of ${scales}`].filter(
    Boolean,
  );
  const notes = [
    view.stage === "after" && "A risk with no second assessment stays where it was.",
    ended > 0 && `Left out: ${counted(ended, "risk that has", "risks that have")} occurred or closed.`,
    placeholders.length > 0 && `Illustrative: ${placeholders.join(", and ")}.`,
  ].filter(Boolean);
  return (
    <>
      {usesTrees && run && run.study_revision < study_revision && (
        <Alert color="yellow" p="xs" icon={<IconClockEdit size={18} />} role="status">
          Risks with trees are placed by run {run.number}, which is older than the last edit.
        </Alert>
      )}
      {notes.length > 0 && (
        <Text size="xs" c="dimmed">
          {notes.join(" ")}
        </Text>
      )}
    </>
  );
}
