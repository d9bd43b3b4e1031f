import { Anchor, Checkbox, Paper, Text } from "@mantine/core";
import { keepPreviousData, useMutation, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { Link } from "react-router";
import { answer, api, type Schemas } from "../api/client";
import { shown } from "../api/rows";
import { pageOf } from "../look/address";
import { type Column, DataTable } from "../look/DataTable";
import { counted } from "../look/numbers";
import { Page, Panel } from "../look/Page";
import { Empty, Loading, Refusal } from "../look/states";
import { RESPONSES, STATUSES } from "../register/risks";
import { today } from "./days";
import { Due, FlagText, RiskLink } from "./marks";

type OwnAction = Schemas["OwnAction"];

const REFRESH_MILLISECONDS = 30_000;
const FIRST_ROWS = 15;

const PROJECT: Column<{ project_name: string }> = {
  name: "Project",
  width: "18%",
  cell: ({ project_name }) => (
    <Text size="sm" lineClamp={2} className="own-words">
      {project_name}
    </Text>
  ),
};

function tally(count: number, listed: number, noun: string, overdue = 0): string {
  const cut = count > listed ? ` The first ${listed} are listed.` : "";
  return `${counted(count, noun)}${overdue > 0 ? `, ${overdue} overdue` : ""}.${cut}`;
}

/** What waits for the user, across their projects. */
export function MyWork() {
  const query = { today: today() };
  const { data, error, refetch } = useQuery({
    queryKey: ["my-work", query],
    queryFn: () => answer(api.GET("/api/v1/my-work/", { params: { query } })),
    refetchInterval: REFRESH_MILLISECONDS,
    placeholderData: keepPreviousData,
  });
  return (
    <Page
      title="My work"
      note="What is assigned to you, in all your current projects."
      actions={
        <Anchor component={Link} to="/" size="sm">
          Your projects
        </Anchor>
      }
    >
      <Refusal error={error} />
      {!data && !error && <Loading />}
      {data && (
        <>
          {data.counts.flags > 0 && <OwnFlags {...data} />}
          <OwnActions {...data} onChange={refetch} />
          {data.counts.risks > 0 && <OwnRisks {...data} />}
        </>
      )}
    </Page>
  );
}

function OwnFlags({ flags, counts }: Schemas["Work"]) {
  return (
    <Panel title="Flags on your risks" note={tally(counts.flags, flags.length, "flag")}>
      <DataTable
        rows={flags}
        rowKey={({ id }) => id}
        first={FIRST_ROWS}
        columns={[
          { name: "Flag", cell: (flag) => <FlagText flag={flag} /> },
          {
            name: "Risk",
            width: "26%",
            cell: ({ project, risk, risk_label }) => <RiskLink project={project} name={risk} label={risk_label} />,
          },
          PROJECT,
        ]}
      />
    </Panel>
  );
}

function OwnActions({ actions, counts, onChange }: Schemas["Work"] & { onChange: () => unknown }) {
  // One that is ticked off here stays in sight, so that a slip can be taken back.
  const [done, setDone] = useState<OwnAction[]>([]);
  const ticking = useMutation({
    async mutationFn({ action, isDone }: { action: OwnAction; isDone: boolean }) {
      const params = { path: { project: action.project, id: action.id } };
      const body = { revision: action.revision, status: isDone ? "done" : "open" } as const;
      const { revision } = await answer(api.PATCH("/api/v1/projects/{project}/actions/{id}/", { params, body }));
      if (!isDone) await onChange();
      setDone((all) => [...all.filter(({ id }) => id !== action.id), ...(isDone ? [{ ...action, revision }] : [])]);
    },
    onSettled: onChange,
  });
  const isDone = (action: OwnAction) => done.some(({ id }) => id === action.id);
  const rows = [...actions.filter((action) => !isDone(action)), ...done].sort(
    (a, b) => (a.due ?? "none").localeCompare(b.due ?? "none") || a.id - b.id,
  );
  if (rows.length === 0) {
    return counts.risks > 0 ? null : (
      <Paper withBorder>
        <Empty title="Nothing is assigned to you">
          The risks and actions of which you are the owner are listed here, with their dates and flags.
        </Empty>
      </Paper>
    );
  }
  return (
    <Panel title="Your actions" note={tally(counts.actions, actions.length, "open action", counts.overdue_actions)}>
      <Refusal error={ticking.error} />
      <DataTable
        rows={rows}
        rowKey={({ id }) => id}
        first={FIRST_ROWS}
        columns={[
          {
            name: "Done",
            narrow: true,
            cell: (action) => (
              <Checkbox
                size="xs"
                aria-label={`Done: ${shown(action)}`}
                disabled={!action.can_edit}
                checked={isDone(action)}
                onChange={(event) => ticking.mutate({ action, isDone: event.target.checked })}
              />
            ),
          },
          {
            name: "Action",
            cell: ({ project, name, label }) => (
              <span className="own-words">
                <Anchor component={Link} to={pageOf(project, "register/actions", { action: name })}>
                  {name}
                </Anchor>{" "}
                {label}
              </span>
            ),
          },
          {
            name: "Due",
            narrow: true,
            cell: (action) => <Due on={action.due} overdue={action.overdue && !isDone(action)} />,
          },
          {
            name: "Risk",
            width: "26%",
            cell: ({ project, risk, risk_label }) => <RiskLink project={project} name={risk} label={risk_label} />,
          },
          PROJECT,
        ]}
      />
    </Panel>
  );
}

function OwnRisks({ risks, counts }: Schemas["Work"]) {
  return (
    <Panel title="Your risks" note={tally(counts.risks, risks.length, "live risk", counts.overdue_risks)}>
      <DataTable
        rows={risks}
        rowKey={({ id }) => id}
        first={FIRST_ROWS}
        columns={[
          {
            name: "Risk",
            cell: ({ project, name, label }) => <RiskLink project={project} name={name} label={label} />,
          },
          { name: "Review", narrow: true, cell: (risk) => <Due on={risk.review_date} overdue={risk.overdue} /> },
          { name: "Status", width: "13%", cell: ({ status }) => STATUSES[status] },
          { name: "Response", width: "13%", cell: ({ response }) => (response ? RESPONSES[response] : "–") },
          PROJECT,
        ]}
      />
    </Panel>
  );
}
