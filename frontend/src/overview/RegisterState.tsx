import { Anchor, Text } from "@mantine/core";
import { useMemo } from "react";
import { Link } from "react-router";
import { shown } from "../api/rows";
import { pageOf } from "../look/address";
import { type Column, DataTable } from "../look/DataTable";
import { counted } from "../look/numbers";
import { Panel } from "../look/Page";
import { LevelBadge } from "../matrix/LevelBadge";
import { placeOf } from "../problems/places";
import { usePeople } from "../projects/people";
import { useProject } from "../projects/project";
import { useRatings } from "../register/ratings";
import { isLive } from "../register/risks";
import { STAGES, type Stage } from "../risk/sides";
import { useWorkingCopy } from "../sync/context";
import "./overview.css";

const FIRST = 5;
const BOTH = Object.keys(STAGES) as Stage[];

/** The register as it stands now: how many risks are at each level, and which are the highest. */
export function RegisterState() {
  const [{ id: project, matrix }, { risks }, { byRisk }, { nameOf }] = [
    useProject(),
    useWorkingCopy(),
    useRatings(),
    usePeople(),
  ];
  const { levels } = matrix;
  const { threats, gains, ended } = useMemo(() => {
    const height = new Map<string | null, number>(levels.map(({ name }, index) => [name, index + 1]));
    const live = risks.filter(isLive).map((risk) => {
      const rating = byRisk.get(risk.name);
      const [before, after] = [rating?.before, rating?.after ?? rating?.before];
      const order = [
        height.get(after?.level ?? null),
        height.get(before?.level ?? null),
        after?.magnitudes?.expected_loss,
      ];
      return { risk, isGain: rating?.opportunity, before: before?.level ?? null, after: after?.level ?? null, order };
    });
    const threats = live.filter(({ isGain }) => !isGain);
    threats.sort((a, b) => a.order.map((key, at) => (b.order[at] ?? 0) - (key ?? 0)).find(Boolean) ?? 0);
    return { threats, gains: live.length - threats.length, ended: risks.length - live.length };
  }, [risks, byRisk, levels]);
  if (risks.length === 0) return null;

  const badge = (level: string | null) => (level ? <LevelBadge level={level} levels={levels} /> : "No level yet");
  const countAt = (stage: Stage, level: string | null) => threats.filter((threat) => threat[stage] === level).length;
  const rows = [...levels.map(({ name }) => name).reverse(), ...(BOTH.some((at) => countAt(at, null)) ? [null] : [])];
  const apart = [
    gains > 0 && counted(gains, "opportunity", "opportunities"),
    ended > 0 && `${ended} occurred or closed`,
  ];
  const besides = apart.filter(Boolean).join(" and ");
  const highest = threats.slice(0, FIRST).filter(({ before, after }) => before ?? after);
  return (
    <div className="register-state">
      <Panel
        title="Risks by level"
        note={`${counted(threats.length, "live risk")}${besides && `, besides ${besides}`}.`}
      >
        <DataTable
          rows={rows}
          rowKey={(level) => level ?? ""}
          columns={[
            { name: "Level", cell: badge },
            ...BOTH.map(
              (stage): Column<string | null> => ({
                name: STAGES[stage],
                numeric: true,
                cell: (level) => countAt(stage, level),
              }),
            ),
          ]}
        />
      </Panel>
      <Panel
        title="Highest risks"
        note="By their level after measures, which is as before where it is not assessed."
        actions={
          <Anchor component={Link} to={pageOf(project, "register")} fz="sm">
            Open the register
          </Anchor>
        }
      >
        {highest.length === 0 ? (
          <Text size="sm" c="dimmed">
            No risk has a level yet. It needs a likelihood and a consequence, and a run if either is a tree.
          </Text>
        ) : (
          <DataTable
            rows={highest}
            rowKey={({ risk }) => risk.id}
            columns={[
              {
                name: "Risk",
                cell: ({ risk }) => (
                  <Anchor component={Link} to={placeOf(project, "risks", risk.name)} lineClamp={2} title={risk.name}>
                    {shown(risk)}
                  </Anchor>
                ),
              },
              { name: "Owner", cell: ({ risk }) => nameOf(risk.owner) },
              ...BOTH.map(
                (stage): Column<(typeof threats)[number]> => ({
                  name: STAGES[stage],
                  narrow: true,
                  cell: (row) => badge(row[stage]),
                }),
              ),
            ]}
          />
        )}
      </Panel>
    </div>
  );
}
