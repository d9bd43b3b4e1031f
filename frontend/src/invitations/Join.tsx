import { Anchor, Button, PasswordInput, Stack, TextInput } from "@mantine/core";
import { useMutation, useQuery } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { useLocation } from "react-router";
import { Doorway } from "../accounts/Doorway";
import { SignIn } from "../accounts/SignIn";
import { useSession } from "../accounts/session";
import { ApiError, answer, api, type Schemas } from "../api/client";
import { useDraft } from "../editing/draft";
import { Form } from "../editing/Form";
import { Loading, Refusal } from "../look/states";
import { homeOf } from "../projects/roles";

type Welcome = Schemas["Welcome"];

/** A new page holds nothing of an earlier account, and the link leaves the tab's history. */
function enter({ project, role }: Welcome): void {
  window.location.replace(homeOf(project, role));
}

async function accept(token: string, account?: Schemas["FirstAccountRequest"]): Promise<void> {
  enter(await answer(api.POST("/api/v1/invitations/accept/", { body: { token, account } })));
}

/** Where an invitation's link leads. */
export function Join() {
  const [token, { account }] = [useLocation().hash.slice(1), useSession()];
  const [way, setWay] = useState<"new" | "existing">();
  const { data: welcome, error } = useQuery({
    queryKey: ["invitation", token, account?.id],
    queryFn: () => answer(api.POST("/api/v1/invitations/read/", { body: { token } })),
  });
  const joining = useMutation({ mutationFn: () => accept(token) });
  useEffect(() => {
    if (welcome?.accepted) enter(welcome);
  }, [welcome]);

  if (error) {
    const used = error instanceof ApiError && error.code === "accepted";
    return (
      <Doorway title={used ? "Sign in" : "This link does not work"} note={error.message}>
        {used ? <SignIn first={false} /> : <Anchor href="/">Go to the start page</Anchor>}
      </Doorway>
    );
  }
  if (!welcome || welcome.accepted) return <Loading />;
  const asks = welcome.role === "expert" ? "asks for your estimates" : `invites you as ${welcome.role}`;
  const shown = way ?? (account ? "own" : "new");
  const other = (to: "new" | "existing", label: string) =>
    shown !== to && (
      <Anchor component="button" type="button" fz="sm" ta="left" onClick={() => setWay(to)}>
        {label}
      </Anchor>
    );
  return (
    <Doorway title={welcome.project_name} note={`${welcome.invited_by} ${asks}. This link is for ${welcome.name}.`}>
      <Stack gap="xs">
        {shown === "new" && <NewAccount token={token} name={welcome.name} />}
        {shown === "existing" && <SignIn first={false} onSignedIn={() => accept(token)} />}
        {shown === "own" && (
          <>
            <Refusal error={joining.error} />
            <Button size="sm" loading={joining.isPending} onClick={() => joining.mutate()}>
              Join as {account?.name}
            </Button>
          </>
        )}
        {other("existing", account ? "Sign in with another account" : "I have an account here")}
        {other("new", "Make a new account")}
      </Stack>
    </Doorway>
  );
}

function NewAccount({ token, name }: { token: string; name: string }) {
  const draft = useDraft({ name, email: "", password: "" }, (changes, seen) => accept(token, { ...seen, ...changes }));
  return (
    <Form draft={draft} action="Make my account and join">
      <TextInput label="Your name" autoComplete="name" {...draft.text("name")} />
      <TextInput
        label="E-mail address"
        description="You sign in with it. No mail is sent."
        type="email"
        autoComplete="username"
        {...draft.text("email")}
      />
      <PasswordInput
        label="New password"
        description="At least 10 characters"
        autoComplete="new-password"
        {...draft.text("password")}
      />
    </Form>
  );
}
