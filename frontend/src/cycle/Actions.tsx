import { Button, Checkbox, Group, NativeSelect, Paper, Text } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { useMemo, useState } from "react";
import { useOpenedRow } from "../editing/opened";
import { useChoice } from "../look/address";
import { counted } from "../look/numbers";
import { Page } from "../look/Page";
import { SearchField, useSearch } from "../look/Search";
import { Empty } from "../look/states";
import { usePeople } from "../projects/people";
import { useCanEdit } from "../projects/project";
import { useWorkingCopy } from "../sync/context";
import { ACTION_STATUSES, ActionDialog } from "./ActionDialog";
import { ActionTable } from "./ActionTable";
import { optionsOf } from "./options";
import { isOverdue } from "./standing";

/** Stands in the address for an action that nobody owns. */
const NOBODY = "-";

/** All of the register's actions. */
export function Actions() {
  const [{ actions, risks }, canEdit, { nameOf }, matches] = [useWorkingCopy(), useCanEdit(), usePeople(), useSearch()];
  const [[owner, chooseOwner], [status, chooseStatus]] = [useChoice("owner"), useChoice("status")];
  const [overdue, chooseOverdue] = useChoice("overdue");
  const [[opened, open], [isAdding, setAdding]] = [useOpenedRow("action", actions), useState(false)];
  const titles = useMemo(() => new Map(risks.map(({ name, label }) => [name, label])), [risks]);
  const owners = new Map(actions.map((action) => [action.owner.toLowerCase() || NOBODY, nameOf(action.owner)]));
  if (owner && !owners.has(owner)) owners.set(owner, nameOf(owner));
  const listed = actions.filter(
    (action) =>
      (!owner || (action.owner.toLowerCase() || NOBODY) === owner) &&
      (!status || action.status === status) &&
      (!overdue || isOverdue(action)) &&
      matches(action.name, action.label, action.notes, action.risk, titles.get(action.risk) ?? ""),
  );
  const toDo = actions.filter((action) => action.status === "open");
  const add = canEdit && risks.length > 0 && (
    <Button leftSection={<IconPlus size={16} />} onClick={() => setAdding(true)}>
      New action
    </Button>
  );
  return (
    <Page
      title="Actions"
      note={actions.length > 0 && `${toDo.length} open, of which ${toDo.filter(isOverdue).length} overdue.`}
      actions={add}
    >
      <Paper withBorder p="sm">
        {actions.length === 0 ? (
          <Empty title="No actions yet">
            An action is something that one person must do about a risk by a date.{" "}
            {risks.length > 0 ? "They are added here, or in a risk’s Management tab." : "It needs a risk first."}
          </Empty>
        ) : (
          <>
            <Group gap="xs" mb="xs">
              <SearchField label="Search the actions" />
              <NativeSelect
                size="xs"
                aria-label="Filter by owner"
                maw={220}
                data={[
                  { value: "", label: "Any owner" },
                  ...[...owners]
                    .map(([value, label]) => ({ value, label: value === NOBODY ? "No owner" : label }))
                    .sort((a, b) => a.label.localeCompare(b.label)),
                ]}
                value={owner ?? ""}
                onChange={(event) => chooseOwner(event.target.value || null)}
              />
              <NativeSelect
                size="xs"
                aria-label="Filter by status"
                data={optionsOf({ "": "Any status", ...ACTION_STATUSES })}
                value={status ?? ""}
                onChange={(event) => chooseStatus(event.target.value || null)}
              />
              <Checkbox
                size="xs"
                label="Only overdue"
                checked={overdue !== null}
                onChange={(event) => chooseOverdue(event.target.checked ? "1" : null)}
              />
              <Text size="xs" c="dimmed" ml="auto" role="status">
                {listed.length < actions.length && `${listed.length} of `}
                {counted(actions.length, "action")}
              </Text>
            </Group>
            {listed.length === 0 ? (
              <Empty title="No action matches" />
            ) : (
              <ActionTable actions={listed} titles={titles} onOpen={({ name }) => open(name)} />
            )}
          </>
        )}
      </Paper>
      {opened && <ActionDialog key={opened.id} action={opened} onClose={() => open(null)} />}
      {isAdding && <ActionDialog onClose={() => setAdding(false)} />}
    </Page>
  );
}
