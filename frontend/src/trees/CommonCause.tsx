import { Anchor, Button, Paper, Text } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { Fragment, useState } from "react";
import { Link } from "react-router";
import { shown } from "../api/rows";
import { useOpenedRow } from "../editing/opened";
import { DataTable } from "../look/DataTable";
import { typed } from "../look/numbers";
import { Page } from "../look/Page";
import { SearchField, useSearch } from "../look/Search";
import { Empty } from "../look/states";
import { ProblemList } from "../problems/ProblemList";
import { placeOf } from "../problems/places";
import { useProblems, useProject } from "../projects/project";
import { useWorkingCopy } from "../sync/context";
import { factorsOf, type Group, MODELS } from "./common-cause/factors";
import { GroupDrawer } from "./common-cause/GroupDrawer";

/** A row names this many members, and counts the rest. */
const MOST = 8;

export function CommonCause() {
  const [{ id: project, canEdit }, { common_cause_groups: groups }] = [useProject(), useWorkingCopy()];
  const [[opened, open], finds] = [useOpenedRow("group", groups), useSearch()];
  const [adding, setAdding] = useState(false);
  const problems = useProblems().filter(({ collection }) => collection === "common_cause_groups");
  const rows = groups.filter(({ name, label, members }) => finds(name, label, ...members));
  const actions = (
    <>
      {groups.length > 0 && <SearchField label="Search the groups" />}
      {canEdit && (
        <Button leftSection={<IconPlus size={16} />} onClick={() => setAdding(true)}>
          Add a group
        </Button>
      )}
    </>
  );
  const heading = (group: Group) => (
    <>
      <Anchor component="button" type="button" ta="left" fw={500} onClick={() => open(group.name)}>
        {shown(group)}
      </Anchor>
      <Text size="xs" c="dimmed">
        {group.illustrative && "Illustrative"}
      </Text>
    </>
  );
  return (
    <Page
      title="Common causes"
      note="Like components, such as two pumps from one batch, fail together more often than chance would have it. A group says how much more."
      actions={actions}
    >
      {problems.length > 0 && <ProblemList project={project} problems={problems} />}
      <Paper withBorder p="md">
        {groups.length === 0 ? (
          <Empty title="No common-cause groups">
            All events fail independently. Where a fault tree relies on redundant components, put them in a group.
          </Empty>
        ) : rows.length === 0 ? (
          <Empty title="No group matches the search" />
        ) : (
          <DataTable
            rows={rows}
            rowKey={(group) => group.id}
            selected={(group) => group === opened}
            columns={[
              { name: "Group", cell: heading },
              { name: "Members", cell: ({ members }) => <Members project={project} members={members} /> },
              { name: "Model", narrow: true, cell: ({ model }) => MODELS[model].title },
              { name: "Factors", cell: factorsText },
            ]}
          />
        )}
      </Paper>
      {opened && <GroupDrawer key={opened.id} group={opened} onClose={() => open(null)} />}
      {adding && <GroupDrawer onClose={() => setAdding(false)} />}
    </Page>
  );
}

function factorsText({ model, members, factors }: Group): string {
  return factorsOf(model, members.length)
    .map(({ symbol }, index) => `${symbol} = ${typed(factors[index] ?? "?")}`)
    .join("; ");
}

function Members({ project, members }: { project: number; members: string[] }) {
  return (
    <>
      {members.slice(0, MOST).map((name, index) => (
        <Fragment key={name}>
          {index > 0 && ", "}
          <Anchor component={Link} to={placeOf(project, "events", name)}>
            {name}
          </Anchor>
        </Fragment>
      ))}
      {members.length > MOST && ` and ${members.length - MOST} more`}
    </>
  );
}
