import { Anchor, Badge, Button, Text } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { useMemo } from "react";
import { Link } from "react-router";
import { answer, api } from "../api/client";
import { labels } from "../api/rows";
import { Chart, type ChartOption } from "../look/Chart";
import { DataTable } from "../look/DataTable";
import { Legend } from "../look/Legend";
import { figure } from "../look/numbers";
import { Panel } from "../look/Page";
import { Refusal } from "../look/states";
import { INK } from "../look/theme";
import { placeOf } from "../problems/places";
import { useCanEdit } from "../projects/project";
import { useWorkingCopy, useWrites } from "../sync/context";
import type { BackAnalysis, Figures } from "./counting";
import { rateAxis } from "./rateAxis";

type Update = NonNullable<Figures["update"]>;

const EFFECTS: Record<Update["adopts_as"], string> = {
  value: "Adopting makes the posterior the subject's distribution. A section's own value stays.",
  factor: "Adopting multiplies each initiator of the tree by one uncertain factor, also where another tree uses it.",
  new_parameter: "Adopting stores the posterior as a parameter. The tree stays as it is.",
};

export function BayesianUpdate({ row, update, overtaken }: { row: BackAnalysis; update: Update; overtaken: boolean }) {
  const [canEdit, { project, send }, { parameters }] = [useCanEdit(), useWrites(), useWorkingCopy()];
  const adoption = useMutation({
    mutationFn: () => {
      const request = { params: { path: { project, id: row.id } }, body: { posterior: update.posterior.law } };
      return send(() => answer(api.POST("/api/v1/projects/{project}/back-analyses/{id}/adopt/", request)));
    },
  });
  const option = useMemo((): ChartOption => {
    const curves = [update.prior.curve, update.posterior.curve] as [number, number][][];
    return {
      grid: { left: 32, top: 8 },
      xAxis: rateAxis(
        curves.flat().map(([value]) => value),
        row.counting,
      ),
      yAxis: { type: "value", name: "Density", nameGap: 12, axisLabel: { show: false }, splitLine: { show: false } },
      series: curves.map((data, at) => ({
        type: "line",
        data,
        symbol: "none",
        silent: true,
        color: at ? INK.accent : INK.loss,
        lineStyle: { type: at ? "solid" : "dashed" },
        areaStyle: { opacity: at ? 0.2 : 0.1 },
      })),
    };
  }, [update, row.counting]);
  const prior = {
    distribution: "The prior has the mean and the variance of the subject's distribution.",
    error_factor: `The prior has the model's mean, and the spread of an error factor of ${row.error_factor}.`,
    adoption: "The prior is the one from before the adoption, so no record counts twice.",
  }[update.prior_from];
  const action = update.is_adopted ? (
    <Badge color="teal">Adopted</Badge>
  ) : (
    canEdit && (
      <Button loading={adoption.isPending} disabled={overtaken} onClick={() => adoption.mutate()}>
        Adopt the update
      </Button>
    )
  );
  return (
    <Panel title="Bayesian update" note={prior} actions={action}>
      <Refusal error={adoption.error} />
      <Chart option={option} height={190} description="The prior and the posterior" />
      <Legend
        entries={[
          [{ borderTop: `2px dashed ${INK.loss}` }, "Prior"],
          [{ borderTop: `2px solid ${INK.accent}` }, "Posterior"],
        ]}
      />
      <DataTable
        rows={[
          { name: "Prior", ...update.prior },
          { name: "Posterior", ...update.posterior },
        ]}
        rowKey={({ name }) => name}
        columns={[
          { name: "Belief", heading: "", cell: ({ name }) => name },
          { name: "Mean", numeric: true, cell: ({ mean }) => figure(mean) },
          ...["5", "50", "95"].map((share) => ({
            name: `${share} %`,
            numeric: true,
            cell: ({ percentiles }: Update["prior"]) => figure(percentiles[share] ?? 0),
          })),
        ]}
      />
      <Text size="xs" c="dimmed">
        {!update.is_adopted && `${EFFECTS[update.adopts_as]} `}
        {row.parameter && (
          <>
            The parameter{" "}
            <Anchor component={Link} to={placeOf(project, "parameters", row.parameter)}>
              {labels(parameters)(row.parameter)}
            </Anchor>{" "}
            {update.is_adopted ? "holds this posterior." : "was given an earlier one."}
          </>
        )}
      </Text>
    </Panel>
  );
}
