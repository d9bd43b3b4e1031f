import { Anchor, Button } from "@mantine/core";
import { IconFileImport, IconPlus } from "@tabler/icons-react";
import { useState } from "react";
import { Link } from "react-router";
import { DataTable } from "../look/DataTable";
import { Page, Panel } from "../look/Page";
import { Empty } from "../look/states";
import { useProject } from "../projects/project";
import { ImportAnswers } from "./ImportAnswers";
import { NewRound } from "./NewRound";
import { roundPage, useRounds } from "./rounds";
import { StatusBadge } from "./StatusBadge";

export function RoundList() {
  const [project, rounds] = [useProject(), useRounds()];
  const [dialog, setDialog] = useState<"new" | "import" | null>(null);
  const actions = project.canEdit && (
    <>
      <Button variant="default" leftSection={<IconFileImport size={16} />} onClick={() => setDialog("import")}>
        Import answers
      </Button>
      <Button leftSection={<IconPlus size={16} />} onClick={() => setDialog("new")}>
        Ask experts
      </Button>
    </>
  );
  return (
    <Page
      title="Expert estimates"
      note="Where there are no data, ask several people and pool what they say."
      actions={actions}
    >
      <Panel title="Rounds">
        {rounds.length === 0 ? (
          <Empty title="Nobody has been asked yet">
            Pick parameters, word the questions and send each expert a link. They answer on their own, without seeing
            each other, and their pool can become the parameter's distribution.
          </Empty>
        ) : (
          <DataTable
            rows={rounds.toReversed()}
            rowKey={({ id }) => id}
            columns={[
              {
                name: "Subject",
                cell: ({ id, name }) => (
                  <Anchor component={Link} to={roundPage(project.id, id)} fw={600} style={{ overflowWrap: "anywhere" }}>
                    {name}
                  </Anchor>
                ),
              },
              { name: "Round", numeric: true, width: 80, cell: ({ number }) => number },
              { name: "Status", width: 110, cell: ({ status }) => <StatusBadge status={status} /> },
              { name: "Questions", numeric: true, width: 100, cell: ({ asked }) => asked },
              {
                name: "Experts who finished",
                numeric: true,
                width: 170,
                cell: ({ experts, asked }) =>
                  `${experts.filter(({ answered, skipped }) => asked && answered + skipped >= asked).length} of ${experts.length}`,
              },
            ]}
          />
        )}
      </Panel>
      {dialog === "new" && <NewRound onClose={() => setDialog(null)} />}
      {dialog === "import" && <ImportAnswers onClose={() => setDialog(null)} />}
    </Page>
  );
}
