import { Group, Pagination, Text } from "@mantine/core";
import type { Schemas } from "../../api/client";
import { DataTable } from "../../look/DataTable";
import { counted, figure, words } from "../../look/numbers";
import { Panel } from "../../look/Page";
import { Empty } from "../../look/states";
import { CONSEQUENCE_SCALES } from "../../register/classes";
import { STATUSES } from "../../register/risks";
import { LevelBadge } from "../LevelBadge";
import { PAGE } from "./requests";

type Matrix = Schemas["Matrix"];

interface Props {
  preview: Schemas["MatrixPreview"];
  offset: number;
  turnTo: (offset: number) => void;
}

const COUNTS: Record<keyof Schemas["MoveCounts"], string> = {
  judged: "Judged",
  computed: "Computed",
  higher: "To a higher level",
  lower: "To a lower level",
  unplaced: "Lose their cell",
};

export function Moves({ preview, offset, turnTo }: Props) {
  const { present: old, matrix, count, risks, triggers } = preview;
  const told = (move: Schemas["Move"] | null) => move && <Move move={move} old={old} matrix={matrix} />;
  const levelName = ({ levels }: Matrix, rank: number) => levels[rank - 1]?.name ?? "above every level";
  return (
    <Panel
      title="Risks that move"
      note={`${figure(count)} of ${counted(risks, "risk")} change a class or a level, in number or in name.`}
    >
      {triggers.length > 0 && (
        <Text size="sm" lineClamp={3}>
          {counted(triggers.length, "trigger follows its", "triggers follow their")} level:{" "}
          {triggers
            .map((each) => `${each.trigger} from ${levelName(old, each.old)} to ${levelName(matrix, each.new)}`)
            .join("; ")}
          .
        </Text>
      )}
      {count === 0 ? (
        <Empty title="No risk moves" />
      ) : (
        <>
          <DataTable
            rows={["before", "after"] as const}
            rowKey={(stage) => stage}
            columns={[
              { name: "Stage", heading: "", cell: (stage) => `${words(stage)} measures` },
              ...Object.entries(COUNTS).map(([key, name]) => ({
                name,
                numeric: true,
                cell: (stage: "before" | "after") => figure(preview[stage][key as keyof typeof COUNTS]),
              })),
            ]}
          />
          <DataTable
            rows={preview.moved}
            rowKey={({ risk }) => risk}
            columns={[
              {
                name: "Risk",
                cell: ({ risk, label, status }) => (
                  <Text size="sm" lineClamp={2} style={{ overflowWrap: "anywhere" }}>
                    <b>{risk}</b> {["occurred", "closed"].includes(status) && `(${STATUSES[status]})`} {label}
                  </Text>
                ),
              },
              { name: "Before measures", width: "36%", cell: ({ before }) => told(before) },
              preview.moved.some(({ after }) => after) && {
                name: "After measures",
                width: "36%",
                cell: ({ after }) => told(after),
              },
            ]}
          />
          <Pagination
            size="sm"
            hideWithOnePage
            total={Math.ceil(count / PAGE)}
            value={offset / PAGE + 1}
            onChange={(page) => turnTo((page - 1) * PAGE)}
            getControlProps={(control) => ({ "aria-label": `${words(control)} page` })}
          />
        </>
      )}
    </Panel>
  );
}

function Move({ move, old, matrix }: { move: Schemas["Move"]; old: Matrix; matrix: Matrix }) {
  const classes = (["likelihood", ...CONSEQUENCE_SCALES] as const).flatMap((scale) => {
    const [was, is] = [move.old, move.new].map(
      (at) => (scale === "likelihood" ? at.likelihood : at.classes[scale]) ?? 0,
    );
    const [oldName, newName] = [old[scale].classes[(was ?? 0) - 1], matrix[scale].classes[(is ?? 0) - 1]];
    if (was !== is) return [scale, was || "none", "→", is || "none"].join("\u00a0");
    return oldName === newName ? [] : `${scale}\u00a0${is} is now ${newName}`;
  });
  const badge = (level: string | null, { levels }: Matrix) =>
    level ? <LevelBadge level={level} levels={levels} /> : "No cell";
  const notes = [["higher", "lower"].includes(move.shift) && move.shift, move.computed ? "computed" : "judged"];
  return (
    <div className="scales-move">
      {(move.old.level || move.new.level) && (
        <Group gap={4}>
          {badge(move.old.level, old)} → {badge(move.new.level, matrix)}
        </Group>
      )}
      <Text size="xs" c="dimmed">
        {words(notes.filter(Boolean).join(", "))}
        {classes.length > 0 && `: ${classes.join(", ")}`}
      </Text>
    </div>
  );
}
