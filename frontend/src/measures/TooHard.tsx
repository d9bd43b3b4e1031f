import { Button, Text } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { DataTable } from "../look/DataTable";
import { Empty } from "../look/states";
import { useProject } from "../projects/project";
import { Warnings } from "../results/Caveats";
import { resultQuery } from "../results/report";
import { isUnderWay, useRuns } from "../runs/runs";
import { useStartRun } from "../runs/start";
import { appraisalColumns } from "./appraisalColumns";
import { Combinations } from "./Combinations";

/** A ranking that is too slow to follow each edit comes from a run. */
export function TooHard({ budget, labelOf }: { budget: string | null; labelOf: (name: string) => string }) {
  const [project, { start, starting }] = [useProject(), useStartRun()];
  const run = useRuns({ follow_up: false }).find(
    ({ options, study_revision }) => options.alternatives && study_revision === project.study_revision,
  );
  const { data: result } = useQuery({ ...resultQuery(project.id, run?.id ?? 0), enabled: run?.state === "succeeded" });
  const button = project.canEdit && (
    <Button
      loading={starting || (run && isUnderWay(run))}
      onClick={() => start({ alternatives: true, cost_limit: budget })}
    >
      Rank them in a run
    </Button>
  );
  return (
    <>
      <Empty title="This model takes too long to rank after each edit" action={button} />
      <Warnings warnings={result?.warnings ?? []} />
      {result?.measures && (
        <>
          <Text size="sm">
            From run {run?.number}.{!result.measures.exact && " Its figures are upper bounds: a tree was too hard."}
          </Text>
          <DataTable
            rows={result.measures.appraisals.map(({ measure }) => ({ name: measure }))}
            rowKey={({ name }) => name}
            columns={[{ name: "Measure", cell: ({ name }) => labelOf(name) }, ...appraisalColumns(result.measures)]}
          />
          <Combinations
            found={result.measures}
            alternatives={result.alternatives ?? []}
            currency={project.currency}
            labelOf={labelOf}
          />
        </>
      )}
    </>
  );
}
