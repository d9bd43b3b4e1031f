import { Anchor, Button, Stack, Text } from "@mantine/core";
import { IconFileCertificate } from "@tabler/icons-react";
import { useState } from "react";
import { Link } from "react-router";
import { Invitations } from "../invitations/Invitations";
import { Below, DataTable } from "../look/DataTable";
import { moment } from "../look/numbers";
import { Page, Panel } from "../look/Page";
import { Empty } from "../look/states";
import { useProject } from "../projects/project";
import { Bounded } from "../results/Bounded";
import { lossUnit } from "../results/units";
import { useMembers } from "../settings/members";
import { OutcomeBadge, standing } from "./Decisions";
import { IssueDialog } from "./IssueDialog";
import { fileOf, pageOfBaseline, useBaselines, useDecisions, useQuestions } from "./queries";

export function Review() {
  const [project, baselines, decisions, members] = [useProject(), useBaselines(), useDecisions(), useMembers()];
  const [issuing, setIssuing] = useState(false);
  const insurers = members.filter(({ role }) => role === "insurer").map(({ user }) => user.name);
  const issue = project.role === "owner" && (
    <Button leftSection={<IconFileCertificate size={16} />} onClick={() => setIssuing(true)}>
      Issue a baseline
    </Button>
  );
  const edited = baselines[0] && baselines[0].study_revision < project.study_revision;
  return (
    <Page
      title="Review"
      note="A baseline freezes the study and its result for an insurer, who sees nothing of the working copy."
      actions={issue}
    >
      <Panel
        title="Baselines"
        note={`${insurers.length > 0 ? `Insurers: ${insurers.join(", ")}.` : "No insurer is a member yet."}${edited ? " The study has been edited since the last baseline." : ""}`}
      >
        {baselines.length === 0 ? (
          <Empty title="No baseline is issued yet">
            An owner issues one. It comes with a PDF report, and an archive that anyone can check.
          </Empty>
        ) : (
          <DataTable
            rows={baselines}
            rowKey={({ id }) => id}
            columns={[
              {
                name: "Baseline",
                cell: ({ id, number, name, issued_by, issued_at }) => (
                  <>
                    <Anchor component={Link} fw={500} className="typed-text" to={pageOfBaseline(project.id, id)}>
                      {number}: {name}
                    </Anchor>
                    <Below>
                      {issued_by.name}, {moment(issued_at)}
                    </Below>
                  </>
                ),
              },
              {
                name: "Expected loss",
                numeric: true,
                cell: ({ digest }) =>
                  digest && (
                    <>
                      <Bounded value={digest.expected_loss} exact={digest.exact} /> {lossUnit(digest)}
                    </>
                  ),
              },
              {
                name: "Decision",
                cell: ({ id }) => (
                  <Stack gap={2} align="flex-start">
                    {standing(decisions.filter(({ baseline }) => baseline === id)).map((decision) => (
                      <OutcomeBadge key={decision.id} decision={decision} />
                    ))}
                  </Stack>
                ),
              },
              ...["Report", "Archive"].map((name) => ({
                name,
                heading: "",
                narrow: true,
                cell: ({ id, number }: { id: number; number: number }) => (
                  <Anchor
                    href={fileOf(project.id, id, `${name.toLowerCase()}/`)}
                    download
                    aria-label={`${name} of baseline ${number}`}
                  >
                    {name}
                  </Anchor>
                ),
              })),
            ]}
          />
        )}
      </Panel>
      <div className="pair" style={{ alignItems: "start" }}>
        <OpenQuestions />
        <Invitations offered="insurer" />
      </div>
      {issuing && <IssueDialog issued={baselines} onClose={() => setIssuing(false)} />}
    </Page>
  );
}

function OpenQuestions() {
  const [{ id: project }, waiting] = [useProject(), useQuestions().filter(({ answered }) => !answered)];
  return (
    <Panel title="Open questions">
      {waiting.length === 0 && <Text size="sm">No question waits for an answer.</Text>}
      {waiting.map(({ id, baseline, by, at, about, text }) => (
        <div key={id}>
          <Anchor
            component={Link}
            size="sm"
            lineClamp={2}
            className="typed-text"
            to={pageOfBaseline(project, baseline, { tab: "questions" })}
          >
            {text}
          </Anchor>
          <Below>
            {by.name}, {moment(at)}
            {about && `, on ${about.name}`}
          </Below>
        </div>
      ))}
    </Panel>
  );
}
