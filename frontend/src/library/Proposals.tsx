import { Anchor, Badge, Paper } from "@mantine/core";
import { useSuspenseQuery } from "@tanstack/react-query";
import { Link } from "react-router";
import { answer, api, everyPage, type Schemas } from "../api/client";
import { DataTable } from "../look/DataTable";
import { moment, words } from "../look/numbers";
import { Page } from "../look/Page";
import { Empty } from "../look/states";
import { libraryQuery, proposalPage } from "./libraries";

const COLOURS = { open: "orange", accepted: "green", declined: "gray", withdrawn: "gray" };

export function ProposalState({ state }: Pick<Schemas["ListedProposal"], "state">) {
  return <Badge color={COLOURS[state]}>{words(state)}</Badge>;
}

export function Proposals() {
  const { data: proposals } = useSuspenseQuery(
    libraryQuery(["proposals"], () =>
      everyPage((query) => answer(api.GET("/api/v1/library-proposals/", { params: { query } }))),
    ),
  );
  return (
    <Page
      title="Proposals"
      note="Trees that you have proposed, and those proposed for the libraries that you maintain."
    >
      <Paper withBorder p="md">
        {proposals.length === 0 ? (
          <Empty title="No proposals">
            To propose a tree to a library’s maintainers, open Trees in its project, then From libraries.
          </Empty>
        ) : (
          <DataTable
            rows={proposals}
            rowKey={({ id }) => id}
            columns={[
              {
                name: "Proposal",
                cell: ({ id, title }) => (
                  <Anchor component={Link} to={proposalPage(id)} fw={600} style={{ overflowWrap: "anywhere" }}>
                    {title}
                  </Anchor>
                ),
              },
              { name: "Library", cell: ({ library_name }) => library_name },
              { name: "From", cell: ({ proposed_by }) => proposed_by.name },
              { name: "Sent", narrow: true, cell: ({ proposed_at }) => moment(proposed_at) },
              { name: "State", width: 110, cell: ({ state }) => <ProposalState state={state} /> },
            ]}
          />
        )}
      </Paper>
    </Page>
  );
}
