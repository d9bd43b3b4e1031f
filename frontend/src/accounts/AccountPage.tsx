import { Anchor } from "@mantine/core";
import { Link } from "react-router";
import { Page } from "../look/Page";
import { MailChoice } from "../notifications/MailChoice";
import { AccountList } from "./AccountList";
import { PasswordForm } from "./PasswordForm";
import { useAccount } from "./session";
import { Tokens } from "./Tokens";

export function AccountPage() {
  const { name, email, is_administrator } = useAccount();
  const back = (
    <Anchor component={Link} to="/" fz="sm">
      Your projects
    </Anchor>
  );
  return (
    <Page title="Your account" note={`${name}, ${email}`} actions={back}>
      <div className="pair" style={{ alignItems: "start" }}>
        <PasswordForm />
        <Tokens />
      </div>
      <MailChoice />
      {is_administrator && <AccountList />}
    </Page>
  );
}
