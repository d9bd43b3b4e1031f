import { Group, NativeSelect, TextInput } from "@mantine/core";
import { useSuspenseQuery } from "@tanstack/react-query";
import { useState } from "react";
import { answer, api, everyPage } from "../api/client";
import { projectQuery } from "../api/queries";
import { DeleteButton } from "../editing/DeleteButton";
import { useDraft } from "../editing/draft";
import { Form } from "../editing/Form";
import { DataTable } from "../look/DataTable";
import { counted, moment, words } from "../look/numbers";
import { Panel } from "../look/Page";
import { useProject } from "../projects/project";
import { ROLE_CHOICES, type Role } from "../projects/roles";
import { useWrites } from "../sync/context";
import { InvitationLink, type Issued } from "./InvitationLink";

const ALL = "/api/v1/projects/{project}/invitations/";
const LIFETIMES = [2, 14, 30, 90].map((days) => ({ value: String(days), label: counted(days, "day") }));

/** For owners. An editor invites experts from their round. */
export function Invitations({ offered = "reviewer" }: { offered?: Role }) {
  const [{ project, send }, { role }] = [useWrites(), useProject()];
  const read = () => everyPage((query) => answer(api.GET(ALL, { params: { path: { project }, query } })));
  const pending = useSuspenseQuery(projectQuery(project, "invitations", read)).data.filter(
    ({ status }) => status === "pending",
  );
  const [issued, setIssued] = useState<Issued | null>(null);
  const draft = useDraft({ name: "", role: offered, days: 14 }, (changes, seen) =>
    send(async () =>
      setIssued(await answer(api.POST(ALL, { params: { path: { project } }, body: { ...seen, ...changes } }))),
    ),
  );
  async function revoke(id: number) {
    await send(() => answer(api.DELETE(`${ALL}{id}/`, { params: { path: { project, id } } })));
    if (issued?.id === id) setIssued(null);
  }
  if (role !== "owner") return null;
  return (
    <Panel title="Invite by link" note="Whoever opens the link signs in or makes an account, and becomes a member.">
      {pending.length > 0 && (
        <DataTable
          rows={pending}
          rowKey={({ id }) => id}
          columns={[
            { name: "Not yet used", cell: ({ name }) => <span style={{ overflowWrap: "anywhere" }}>{name}</span> },
            { name: "Role", narrow: true, cell: (invitation) => words(invitation.role) },
            { name: "Works until", narrow: true, cell: ({ expires_at }) => moment(expires_at) },
            {
              name: "Actions",
              heading: "",
              narrow: true,
              cell: ({ id, name }) => (
                <DeleteButton
                  action={`Revoke the link for ${name}`}
                  consequence="Nobody can join with it from now on."
                  remove={() => revoke(id)}
                />
              ),
            },
          ]}
        />
      )}
      {issued && <InvitationLink issued={issued} onClose={() => setIssued(null)} />}
      <Form draft={draft} action="Make a link">
        <Group gap="xs" wrap="nowrap">
          <TextInput label="Whom it is for" flex={1} {...draft.text("name")} />
          <NativeSelect
            label="Joins as"
            data={ROLE_CHOICES}
            value={draft.values.role}
            onChange={(event) => draft.set({ role: event.target.value as Role })}
          />
          <NativeSelect
            label="Works for"
            data={LIFETIMES}
            value={draft.values.days}
            onChange={(event) => draft.set({ days: Number(event.target.value) })}
          />
        </Group>
      </Form>
    </Panel>
  );
}
