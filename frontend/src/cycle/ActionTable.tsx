import { Anchor, Checkbox, Text } from "@mantine/core";
import { shown } from "../api/rows";
import { DataTable } from "../look/DataTable";
import { usePeople } from "../projects/people";
import { useCanEdit } from "../projects/project";
import { useWrites } from "../sync/context";
import { update } from "../sync/edits";
import { Due, RiskLink } from "./marks";
import { type Action, isOverdue } from "./standing";

interface Props {
  actions: readonly Action[];
  /** The risks' titles by reference. Without them, there is no column for the risk. */
  titles?: ReadonlyMap<string, string>;
  onOpen: (action: Action) => void;
}

/** By due date, and those without one last. A row keeps its place when it is ticked off. */
export function ActionTable({ actions, titles, onOpen }: Props) {
  const [{ apply, keyOf, project }, canEdit, { nameOf }] = [useWrites(), useCanEdit(), usePeople()];
  const dueOf = ({ due }: Action) => due ?? "none";
  function tick(action: Action, done: boolean) {
    const edit = update("actions", action, { status: done ? "done" : "open" });
    apply(`${done ? "Tick off" : "Reopen"} action “${shown(action)}”`, edit);
  }
  return (
    <DataTable
      rows={actions.toSorted((a, b) => Number(dueOf(a) > dueOf(b)) - Number(dueOf(a) < dueOf(b)))}
      rowKey={({ id }) => keyOf(id)}
      first={100}
      columns={[
        {
          name: "Done",
          narrow: true,
          cell: (action) => (
            <Checkbox
              size="xs"
              aria-label={`Done: ${shown(action)}`}
              checked={action.status === "done"}
              disabled={!canEdit || action.status === "cancelled"}
              onChange={(event) => tick(action, event.target.checked)}
            />
          ),
        },
        {
          name: "Action",
          cell: (action) => (
            <Text size="sm" className="own-words" c={action.status === "open" ? undefined : "dimmed"}>
              <Anchor
                component="button"
                type="button"
                aria-label={`Open action ${action.name}`}
                onClick={() => onOpen(action)}
              >
                {action.name}
              </Anchor>{" "}
              {action.label}
              {action.status === "cancelled" && " (cancelled)"}
            </Text>
          ),
        },
        titles !== undefined && {
          name: "Risk",
          width: "30%",
          cell: ({ risk }) => <RiskLink project={project} name={risk} label={titles.get(risk)} />,
        },
        { name: "Owner", width: "20%", cell: ({ owner }) => <span className="own-words">{nameOf(owner) || "–"}</span> },
        { name: "Due", narrow: true, cell: (action) => <Due on={action.due} overdue={isOverdue(action)} /> },
      ]}
    />
  );
}
