import { Button, Group, NativeSelect, Text, TextInput } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { api, type Schemas } from "../../api/client";
import { DeleteButton } from "../../editing/DeleteButton";
import { useDraft } from "../../editing/draft";
import { Form } from "../../editing/Form";
import { InvitationLink, type Issued } from "../../invitations/InvitationLink";
import { DataTable } from "../../look/DataTable";
import { Panel } from "../../look/Page";
import { Refusal } from "../../look/states";
import { useCanEdit } from "../../projects/project";
import { useMembers } from "../../settings/members";
import { ROUND, type Round, useRoundWrites } from "../rounds";

type Expert = Schemas["RoundExpert"];

const ONE_EXPERT = `${ROUND}experts/{expert}/` as const;

function contact({ user, invitation }: Expert): string {
  if (user) return user.email;
  if (!invitation) return "From a file, with no link yet";
  return invitation.status === "pending" ? "Has not used the link yet" : `The link is ${invitation.status}`;
}

function progress({ answered, skipped }: Expert, asked: number): string {
  const done = asked > 0 && answered + skipped >= asked;
  return `${done ? "✓ " : ""}${answered} of ${asked}${skipped ? `, ${skipped} skipped` : ""}`;
}

export function ExpertList({ round }: { round: Round }) {
  const { path, write } = useRoundWrites(round.id);
  const editable = useCanEdit() && round.status !== "closed";
  const [links, setLinks] = useState<Issued[]>([]);
  const forget = (name: string) => setLinks((all) => all.filter((link) => link.name !== name));
  const show = (link: Issued) => setLinks((all) => [...all.filter(({ name }) => name !== link.name), link]);
  const unused = links.filter(({ name }) => !round.experts.some((expert) => expert.name === name && expert.user));
  const params = ({ id }: Expert) => ({ path: { ...path, expert: id } });
  const renewal = useMutation({
    mutationFn: (expert: Expert) =>
      write(() => api.POST(`${ONE_EXPERT}invitation/`, { params: params(expert), body: {} })),
    onSuccess: show,
  });
  const remove = (expert: Expert) =>
    write(() => api.DELETE(ONE_EXPERT, { params: params(expert) })).then(() => forget(expert.name));
  return (
    <Panel title="Experts" note={round.experts.length === 0 && "Each gets a link, and needs no account beforehand."}>
      {round.experts.length > 0 && (
        <DataTable
          rows={round.experts}
          rowKey={({ id }) => id}
          columns={[
            {
              name: "Expert",
              cell: (expert) => (
                <div style={{ overflowWrap: "anywhere" }}>
                  {expert.name}
                  <Text size="xs" c="dimmed">
                    {contact(expert)}
                  </Text>
                </div>
              ),
            },
            { name: "Answered", numeric: true, cell: (expert) => progress(expert, round.asked) },
            editable && {
              name: "Actions",
              heading: "",
              narrow: true,
              cell: (expert) => (
                <Group gap={0} wrap="nowrap" justify="end">
                  {!expert.user && (
                    <Button
                      variant="subtle"
                      miw="max-content"
                      aria-label={`Make ${expert.name} a new link`}
                      onClick={() => renewal.mutate(expert)}
                    >
                      New link
                    </Button>
                  )}
                  <DeleteButton
                    action={`Remove ${expert.name}`}
                    consequence="Their answers in this round are lost for good, and an unused link stops working."
                    remove={() => remove(expert)}
                  />
                </Group>
              ),
            },
          ]}
        />
      )}
      <Refusal error={renewal.error} />
      {unused.map((link) => (
        <InvitationLink key={link.id} issued={link} onClose={() => forget(link.name)} />
      ))}
      {editable && <NewExpert round={round} onLink={show} />}
    </Panel>
  );
}

function NewExpert({ round, onLink }: { round: Round; onLink: (link: Issued) => void }) {
  const { path, write } = useRoundWrites(round.id);
  const members = useMembers()
    .filter(({ role, user }) => role !== "insurer" && !round.experts.some((expert) => expert.user?.id === user.id))
    .map(({ user, role }) => ({ value: String(user.id), label: `${user.name} (${role})` }));
  const draft = useDraft({ user: "", name: "" }, async (changes, seen) => {
    const { user, name } = { ...seen, ...changes };
    const body = user ? { user: Number(user) } : { name };
    const { invitation } = await write(() => api.POST(`${ROUND}experts/`, { params: { path }, body }));
    if (invitation) onLink(invitation);
  });
  const { user } = draft.values;
  return (
    <Form draft={draft} action={user ? "Add the expert" : "Make their link"}>
      <Group gap="xs" grow>
        <NativeSelect
          label="Add"
          data={[{ value: "", label: "Someone new, by link" }, ...members]}
          value={user}
          onChange={(event) => draft.set({ user: event.target.value })}
        />
        {!user && <TextInput label="Their name" {...draft.text("name")} />}
      </Group>
    </Form>
  );
}
