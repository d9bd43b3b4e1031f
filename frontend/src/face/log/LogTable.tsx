import { Anchor, Badge, Text } from "@mantine/core";
import { Link } from "react-router";
import { pageOf } from "../../look/address";
import { Below, DataTable } from "../../look/DataTable";
import { metres, moment, percent } from "../../look/numbers";
import { useProjectId } from "../../projects/project";
import { type Assessment, COLLAPSE_STATES, scoreText, useModel } from "../face";
import { LevelBadge } from "../figures";

export function AlarmBadge({ assessment: { withdrawn, open, alarm } }: { assessment: Assessment }) {
  if (!withdrawn && !alarm) return null;
  return (
    <Badge miw="max-content" color={open ? "red.9" : "gray"} variant={open ? "filled" : "light"}>
      {withdrawn ? "Withdrawn" : open ? "Alarm open" : "Alarm cleared"}
    </Badge>
  );
}

/** Rows of a preview lead nowhere. */
export function LogTable({ rows, preview }: { rows: Assessment[]; preview?: boolean }) {
  const [project, model] = [useProjectId(), useModel()];
  const hasTubes = new Set(rows.map(({ tube }) => tube)).size > 1;
  return (
    <DataTable
      rows={rows}
      rowKey={({ id }) => id}
      first={preview ? 10 : 50}
      columns={[
        {
          name: "Chainage, m",
          narrow: true,
          cell: ({ id, chainage, tube, withdrawn }) => (
            <>
              {preview ? (
                metres(chainage)
              ) : (
                <Anchor
                  component={Link}
                  fw={500}
                  td={withdrawn ? "line-through" : undefined}
                  to={pageOf(project, `face/log/${id}`)}
                >
                  {metres(chainage)}
                </Anchor>
              )}
              <Below>{hasTubes && tube}</Below>
            </>
          ),
        },
        {
          name: "When",
          narrow: true,
          cell: ({ at, by }) => (
            <>
              {moment(at)}
              <Below>{!preview && by.name}</Below>
            </>
          ),
        },
        { name: "Peak score", numeric: true, narrow: true, cell: ({ peak }) => scoreText(peak) },
        { name: "Level", narrow: true, cell: ({ level }) => <LevelBadge model={model} level={level} /> },
        {
          name: "Likeliest state",
          narrow: true,
          cell: ({ likeliest_state: state, collapse_state, unobserved }) => (
            <>
              {COLLAPSE_STATES[state - 1]}, {percent(collapse_state[state - 1] ?? 0)}
              <Below>{unobserved > 0 && `${unobserved} not observed`}</Below>
            </>
          ),
        },
        { name: "Alarm", narrow: true, cell: (row) => <AlarmBadge assessment={row} /> },
        {
          name: "Note",
          cell: ({ rectification, note }) => (
            <Text inherit lineClamp={2} className="typed-text">
              {[rectification && `Rectified: ${rectification}`, note].filter(Boolean).join("\n")}
            </Text>
          ),
        },
      ]}
    />
  );
}
