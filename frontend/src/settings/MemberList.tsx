import { Anchor, Group, NativeSelect, Text, TextInput } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { Link } from "react-router";
import { useAccount } from "../accounts/session";
import { ApiError, answer, api } from "../api/client";
import { DeleteButton } from "../editing/DeleteButton";
import { useDraft } from "../editing/draft";
import { Form } from "../editing/Form";
import { DataTable } from "../look/DataTable";
import { words } from "../look/numbers";
import { Panel } from "../look/Page";
import { Refusal } from "../look/states";
import { useProject } from "../projects/project";
import { ROLE_CHOICES, ROLES, type Role, readsWorkingCopy } from "../projects/roles";
import { useWrites } from "../sync/context";
import { type Member, useMembers } from "./members";

const ONE_MEMBER = "/api/v1/projects/{project}/members/{id}/";

export function MemberList() {
  const [members, account, { project, send, ask }] = [useMembers(), useAccount(), useWrites()];
  const manages = useProject().role === "owner";
  const isMe = ({ user }: Member) => user.id === account.id;
  const leave = () => window.location.assign("/"); // A new page holds nothing of this project.

  async function giveRole(member: Member, role: Role, revision = member.revision): Promise<void> {
    const request = { params: { path: { project, id: member.id } }, body: { role, revision } };
    try {
      await send(() => answer(api.PATCH(ONE_MEMBER, request)));
      if (isMe(member) && !readsWorkingCopy(role)) leave();
    } catch (error) {
      if (!(error instanceof ApiError) || !error.current) throw error;
      const { message, current } = error;
      const keepMine = await ask({ message, clashes: [{ field: "role", theirs: current.role, yours: role }] });
      if (keepMine) await giveRole(member, role, Number(current.revision));
    }
  }

  async function remove(member: Member) {
    const params = { path: { project, id: member.id }, query: { revision: member.revision } };
    await send(() => answer(api.DELETE(ONE_MEMBER, { params })));
    if (isMe(member)) leave();
  }

  const change = useMutation({
    mutationFn: ({ member, role }: { member: Member; role: Role }) => giveRole(member, role),
  });
  const roleChoice = (member: Member) => (
    <NativeSelect
      size="xs"
      aria-label={`Role of ${member.user.name}`}
      title={ROLES[member.role]}
      data={ROLE_CHOICES}
      value={change.isPending && change.variables.member.id === member.id ? change.variables.role : member.role}
      onChange={(event) => change.mutate({ member, role: event.target.value as Role })}
    />
  );
  return (
    <Panel title="Members" note={!manages && "An owner adds members and changes their roles."}>
      <DataTable
        rows={members}
        rowKey={(member) => member.id}
        columns={[
          {
            name: "Member",
            cell: (member) => (
              <div style={{ overflowWrap: "anywhere" }}>
                {member.user.name}
                {isMe(member) && " (you)"}
                <Text size="xs" c="dimmed">
                  {member.user.email}
                </Text>
              </div>
            ),
          },
          { name: "Role", width: 130, cell: manages ? roleChoice : ({ role }) => words(role) },
          manages && {
            name: "Actions",
            heading: "",
            narrow: true,
            cell: (member) => (
              <DeleteButton
                action={`Remove ${member.user.name}`}
                consequence={`${isMe(member) ? "You" : "They"} can no longer open this project. The history keeps every change.`}
                remove={() => remove(member)}
              />
            ),
          },
        ]}
      />
      <Refusal error={change.error} />
      {manages && <NewMember />}
    </Panel>
  );
}

function NewMember() {
  const [{ project, send }, { is_administrator }] = [useWrites(), useAccount()];
  const draft = useDraft({ email: "", role: "editor" as Role }, (changes, seen) => {
    const request = { params: { path: { project } }, body: { ...seen, ...changes } };
    return send(() => answer(api.POST("/api/v1/projects/{project}/members/", request)));
  });
  const accounts = is_administrator && (
    <Anchor component={Link} to="/account" fz="sm">
      Make an account first
    </Anchor>
  );
  return (
    <Form draft={draft} action="Add the member" aside={accounts}>
      <div>
        <Group gap="xs" wrap="nowrap" align="end">
          <TextInput
            label="E-mail address of an account"
            type="email"
            required
            withAsterisk={false}
            flex={1}
            {...draft.text("email")}
          />
          <NativeSelect
            label="Role"
            w={130}
            data={ROLE_CHOICES}
            value={draft.values.role}
            onChange={(event) => draft.set({ role: event.target.value as Role })}
          />
        </Group>
        <Text size="xs" c="dimmed" mt={4}>
          {ROLES[draft.values.role]}
        </Text>
      </div>
    </Form>
  );
}
