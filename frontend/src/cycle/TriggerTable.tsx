import { Anchor, Text } from "@mantine/core";
import { DataTable } from "../look/DataTable";
import { figure } from "../look/numbers";
import { LevelBadge } from "../matrix/LevelBadge";
import { useProject } from "../projects/project";
import { RiskLink } from "./marks";
import { FIGURES, type Trigger, unitOf } from "./TriggerDialog";

export function TriggerTable({
  triggers,
  onOpen,
}: {
  triggers: readonly Trigger[];
  onOpen: (trigger: Trigger) => void;
}) {
  const { id: project, matrix, currency } = useProject();
  return (
    <DataTable
      rows={triggers}
      rowKey={({ id }) => id}
      first={20}
      columns={[
        {
          name: "Trigger",
          cell: (trigger) => (
            <Text size="sm" className="own-words">
              <Anchor
                component="button"
                type="button"
                aria-label={`Open trigger ${trigger.name}`}
                onClick={() => onOpen(trigger)}
              >
                {trigger.name}
              </Anchor>{" "}
              {trigger.label}
            </Text>
          ),
        },
        { name: "Risk", cell: ({ risk }) => (risk === null ? "Each" : <RiskLink project={project} name={risk} />) },
        { name: "Watches", cell: ({ watches, stage }) => `${FIGURES[watches]} ${stage} measures` },
        {
          name: "Threshold",
          numeric: true,
          cell: ({ watches, threshold }) =>
            watches === "level" ? (
              <LevelBadge level={matrix.levels[threshold - 1]?.name ?? ""} levels={matrix.levels} />
            ) : (
              `${figure(threshold, 6)} ${unitOf(watches, currency)}`
            ),
        },
      ]}
    />
  );
}
