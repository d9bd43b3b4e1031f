import { Anchor, Stack, Text, Title } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { answer, api, type Schemas } from "../api/client";
import { projectQuery } from "../api/queries";
import type { Rows } from "../api/rows";
import { moment, percent } from "../look/numbers";
import { useProjectId } from "../projects/project";
import { Ranges } from "./Ranges";
import { Reasons } from "./Reasons";
import { levelText, roundPage } from "./rounds";

type Pool = Schemas["Pool"];

/** A parameter's pool, and the way back to its round. */
export function PoolValue({ pool, parameter }: { pool: Pool; parameter: Rows["parameters"] }) {
  return (
    <PoolEstimates pool={pool} unit={parameter.unit}>
      <Origin parameter={parameter.id} revision={parameter.revision} />
    </PoolEstimates>
  );
}

/** Its experts, weights and reasons. */
export function PoolEstimates({ pool, unit, children }: { pool: Pool; unit: string; children?: ReactNode }) {
  const { estimates, levels, scale } = pool;
  const whole = estimates.reduce((sum, { weight }) => sum + weight, 0);
  const ranges = estimates.map(({ expert, values, weight }) => ({
    name: expert,
    values,
    note: `weight ${percent(weight / whole)}`,
  }));
  return (
    <Stack gap={6}>
      <Title order={3}>What the experts said, at {levels.map(levelText).join(", ")}</Title>
      {children}
      <Ranges ranges={ranges} levels={levels} scale={scale} unit={unit} />
      <Reasons given={estimates.map(({ expert, reason }) => ({ name: expert, reason }))} />
    </Stack>
  );
}

function Origin({ parameter, revision }: { parameter: number; revision: number }) {
  const project = useProjectId();
  const params = { path: { project }, query: { parameter } };
  const read = () => answer(api.GET("/api/v1/projects/{project}/adopted-pools/", { params }));
  const { data } = useQuery(projectQuery(project, "rounds", read, ["adopted", parameter, revision]));
  const adopted = data?.results.find(({ current }) => current);
  if (!adopted) return null;
  return (
    <Text size="xs" c="dimmed">
      From{" "}
      <Anchor component={Link} to={roundPage(project, adopted.round, adopted.question)}>
        {adopted.round_title}
      </Anchor>
      , adopted by {adopted.user.name} on {moment(adopted.at)}.
    </Text>
  );
}
