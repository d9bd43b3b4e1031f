import { Button, Checkbox, Modal, PasswordInput, TextInput } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { useSuspenseQuery } from "@tanstack/react-query";
import { useState } from "react";
import { answer, api, everyPage } from "../api/client";
import { useDraft } from "../editing/draft";
import { Form } from "../editing/Form";
import { DataTable } from "../look/DataTable";
import { Panel } from "../look/Page";

/** Everyone who can sign in to this installation. Only an administrator sees it. */
export function AccountList() {
  const { data: accounts, refetch } = useSuspenseQuery({
    queryKey: ["accounts"],
    queryFn: () => everyPage((query) => answer(api.GET("/api/v1/accounts/", { params: { query } }))),
  });
  const [adding, setAdding] = useState(false);
  const add = (
    <Button variant="default" leftSection={<IconPlus size={16} />} onClick={() => setAdding(true)}>
      New account
    </Button>
  );
  return (
    <Panel
      title="All accounts"
      note="As an administrator you make the accounts. An account sees a project only once an owner has added it there."
      actions={add}
    >
      <DataTable
        rows={accounts}
        rowKey={(account) => account.id}
        columns={[
          { name: "Name", cell: (account) => account.name },
          { name: "E-mail address", cell: (account) => account.email },
          { name: "Administrator", narrow: true, cell: (account) => (account.is_administrator ? "Yes" : "No") },
        ]}
      />
      {adding && <NewAccount onMade={refetch} onClose={() => setAdding(false)} />}
    </Panel>
  );
}

function NewAccount({ onMade, onClose }: { onMade: () => Promise<unknown>; onClose: () => void }) {
  const draft = useDraft({ name: "", email: "", password: "", is_administrator: false }, async (changes, seen) => {
    await answer(api.POST("/api/v1/accounts/", { body: { ...seen, ...changes } }));
    await onMade();
    onClose();
  });
  return (
    <Modal opened onClose={onClose} title="New account">
      <Form draft={draft} action="Make the account">
        <TextInput label="Name" data-autofocus {...draft.text("name")} />
        <TextInput label="E-mail address" type="email" autoComplete="off" {...draft.text("email")} />
        <PasswordInput
          label="First password"
          description="No mail is sent: pass it on yourself. They can change it on this page."
          autoComplete="new-password"
          {...draft.text("password")}
        />
        <Checkbox
          label="Administrator: can make accounts too"
          checked={draft.values.is_administrator}
          onChange={(event) => draft.set({ is_administrator: event.target.checked })}
        />
      </Form>
    </Modal>
  );
}
