import { PasswordInput, TextInput } from "@mantine/core";
import { answer, api } from "../api/client";
import { queryClient, retryFailed, SESSION_KEY } from "../api/queries";
import { useDraft } from "../editing/draft";
import { Form } from "../editing/Form";

interface Props {
  first: boolean;
  email?: string;
  onSignedIn?: () => Promise<void>;
}

/** Signs in, or makes the first account of a new installation. */
export function SignIn({ first, email = "", onSignedIn }: Props) {
  const draft = useDraft({ name: "", email, password: "" }, async (changes, seen) => {
    const { name, ...credentials } = { ...seen, ...changes };
    const session = await answer(
      first
        ? api.POST("/api/v1/first-account/", { body: { name, ...credentials } })
        : api.POST("/api/v1/session/", { body: credentials }),
    );
    await onSignedIn?.();
    queryClient.setQueryData(SESSION_KEY, session);
    void retryFailed();
  });
  return (
    <Form draft={draft} action={first ? "Make the account" : "Sign in"}>
      {first && <TextInput label="Your name" autoComplete="name" autoFocus {...draft.text("name")} />}
      <TextInput
        label="E-mail address"
        type="email"
        autoComplete="username"
        autoFocus={!first && !email}
        {...draft.text("email")}
      />
      <PasswordInput
        label="Password"
        autoComplete={first ? "new-password" : "current-password"}
        data-autofocus
        {...draft.text("password")}
      />
    </Form>
  );
}
