import { Avatar, Menu, UnstyledButton } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { Link } from "react-router";
import { signOut, useAccount } from "./session";

export function AccountMenu() {
  const { name, email } = useAccount();
  const refused = ({ message }: Error) => notifications.show({ color: "red", title: "Not signed out", message });
  return (
    <Menu position="bottom-end" shadow="md">
      <Menu.Target>
        <UnstyledButton aria-label={`Account of ${name}`}>
          <Avatar name={name} size={30} color="slate" />
        </UnstyledButton>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Label>{email}</Menu.Label>
        <Menu.Item component={Link} to="/">
          Your projects
        </Menu.Item>
        <Menu.Item component={Link} to="/my-work">
          My work
        </Menu.Item>
        <Menu.Item component={Link} to="/libraries">
          Libraries
        </Menu.Item>
        <Menu.Item component={Link} to="/account">
          Account and tokens
        </Menu.Item>
        <Menu.Item component="a" href="/api/v1/docs/" target="_blank">
          API reference
        </Menu.Item>
        <Menu.Divider />
        <Menu.Item onClick={() => signOut().catch(refused)}>Sign out</Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
