import { Modal, Text } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { Suspense, useEffect, useState } from "react";
import { Outlet } from "react-router";
import { Loading } from "../look/states";
import { hasUnsavedEdits } from "../sync/context";
import { Doorway } from "./Doorway";
import { SignIn } from "./SignIn";
import { AccountContext, useSession } from "./session";

/** Lets only a signed-in user through. When a login expires the page stays as it is, under the form. */
export function Entrance() {
  const { account, needs_first_account: first } = useSession();
  const [owner, setOwner] = useState(account);
  if (account && !owner) setOwner(account);
  const someoneElse = account && owner && account.id !== owner.id;
  useEffect(() => {
    if (someoneElse) window.location.assign("/");
  }, [someoneElse]);
  useWindowEvent("beforeunload", (event) => {
    if (hasUnsavedEdits() && !someoneElse) event.preventDefault();
  });

  if (!owner) return <Welcome first={first} />;
  return (
    <AccountContext value={owner}>
      <Suspense fallback={<Loading />}>
        <Outlet />
      </Suspense>
      <Modal opened={!account} onClose={() => undefined} withCloseButton={false} title="Sign in again" zIndex={500}>
        <Text size="sm" mb="sm">
          Your login has expired. Edits that are not saved yet are kept, and are sent once you have signed in.
        </Text>
        <SignIn first={false} email={owner.email} />
      </Modal>
    </AccountContext>
  );
}

function Welcome({ first }: { first: boolean }) {
  const note = first
    ? "Nobody uses this installation yet. The first account is its administrator, and makes the others."
    : "For an account, ask an administrator of this installation, or a project's owner for an invitation.";
  return (
    <Doorway title={first ? "Make the first account" : "Sign in"} note={note}>
      <SignIn first={first} />
    </Doorway>
  );
}
