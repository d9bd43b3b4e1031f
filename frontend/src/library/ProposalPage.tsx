import { Alert, Anchor, Button, Group, Text, Textarea } from "@mantine/core";
import { useMutation, useSuspenseQuery } from "@tanstack/react-query";
import { useState } from "react";
import { Link, useParams } from "react-router";
import { useAccount } from "../accounts/session";
import { answer, api, type Schemas } from "../api/client";
import { moment, words } from "../look/numbers";
import { Page, Panel } from "../look/Page";
import { Refusal } from "../look/states";
import { Differences } from "./Differences";
import { FragmentView } from "./FragmentView";
import { changing, entryPage, libraryQuery } from "./libraries";
import { ProposalState } from "./Proposals";
import { TagList } from "./Tags";

type Proposal = Schemas["Proposal"];

const PROSE = { overflowWrap: "anywhere", whiteSpace: "pre-line" } as const;

export function ProposalPage() {
  const id = Number(useParams().proposal);
  const { data: proposal } = useSuspenseQuery(
    libraryQuery(["proposal", id], () =>
      answer(api.GET("/api/v1/library-proposals/{id}/", { params: { path: { id } } })),
    ),
  );
  const { proposed_by, proposed_at, library_name, new_entry, compared_with, state } = proposal;
  const what = new_entry ? "a new entry of" : "the next version in";
  return (
    <Page
      title={proposal.title}
      note={`Proposed by ${proposed_by.name} on ${moment(proposed_at)}, as ${what} ${library_name}. ${new_entry?.description ?? ""}`}
      actions={<ProposalState state={state} />}
    >
      {new_entry && <TagList tags={new_entry.tags} />}
      {proposal.note && (
        <Text size="sm" style={PROSE}>
          {proposal.note}
        </Text>
      )}
      <Panel title="Decision">{state === "open" ? <Deciding proposal={proposal} /> : <Decided {...proposal} />}</Panel>
      {compared_with > 0 && (
        <Panel title={`Changes from version ${compared_with}`}>
          <Differences rows={proposal.differences} />
        </Panel>
      )}
      <FragmentView fragment={proposal.fragment} address={`/api/v1/library-proposals/${id}/`} />
    </Page>
  );
}

function Decided({ state, decided_by, answer: reply, entry, version }: Proposal) {
  return (
    <Text size="sm" style={PROSE}>
      {words(state)} by {decided_by?.name}. {reply}{" "}
      {entry && version && (
        <Anchor component={Link} to={entryPage(entry, version)}>
          Open version {version}
        </Anchor>
      )}
    </Text>
  );
}

function Deciding({ proposal: { id, can_decide, proposed_by, follows, compared_with } }: { proposal: Proposal }) {
  const [[reply, setReply], account] = [useState(""), useAccount()];
  const decision = useMutation({
    mutationFn: (state: Schemas["DecisionRequest"]["state"]) => {
      const body = { state, answer: reply, follows: compared_with || null };
      return changing(answer(api.POST("/api/v1/library-proposals/{id}/decision/", { params: { path: { id } }, body })));
    },
  });
  const button = (state: Schemas["DecisionRequest"]["state"], label: string) => (
    <Button
      variant={state === "accepted" ? "filled" : "default"}
      disabled={decision.isPending}
      onClick={() => decision.mutate(state)}
    >
      {label}
    </Button>
  );
  return (
    <>
      {compared_with > follows && (
        <Alert color="orange" p="xs">
          It was made from version {follows}, and the entry has version {compared_with} by now. Accepting it makes every
          change below, also those that take the newer version back.
        </Alert>
      )}
      {can_decide ? (
        <Textarea label="Answer" autosize value={reply} onChange={({ target }) => setReply(target.value)} />
      ) : (
        <Text size="sm">It waits for the library’s maintainers.</Text>
      )}
      <Refusal error={decision.error} />
      <Group gap="xs">
        {can_decide && button("accepted", `Accept as version ${compared_with + 1}`)}
        {can_decide && button("declined", "Decline")}
        {proposed_by.id === account.id && button("withdrawn", "Withdraw")}
      </Group>
    </>
  );
}
