import { PasswordInput, Text } from "@mantine/core";
import { useState } from "react";
import { answer, api } from "../api/client";
import { useDraft } from "../editing/draft";
import { Form } from "../editing/Form";
import { Panel } from "../look/Page";

export function PasswordForm() {
  const [done, setDone] = useState(false);
  const draft = useDraft({ current_password: "", new_password: "", again: "" }, async (changes, seen) => {
    const { again, ...body } = { ...seen, ...changes };
    setDone(false);
    if (again !== body.new_password) throw new Error("The two new passwords differ.");
    await answer(api.POST("/api/v1/password/", { body }));
    setDone(true);
  });
  const outcome = (
    <Text size="sm" role="status">
      {done && !draft.changed && "Your password is changed."}
    </Text>
  );
  return (
    <Panel title="Password">
      <Form draft={draft} action="Change the password" aside={outcome}>
        <PasswordInput label="Current password" autoComplete="current-password" {...draft.text("current_password")} />
        <PasswordInput label="New password" autoComplete="new-password" {...draft.text("new_password")} />
        <PasswordInput label="New password again" autoComplete="new-password" {...draft.text("again")} />
      </Form>
    </Panel>
  );
}
