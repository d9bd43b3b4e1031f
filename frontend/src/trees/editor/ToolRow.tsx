import { ActionIcon, Button, Divider, Menu, Tooltip } from "@mantine/core";
import { useCallbackRef } from "@mantine/hooks";
import { type Icon, IconChevronDown, IconPlus } from "@tabler/icons-react";
import { memo, type ReactNode, useState } from "react";
import { type Action, ActionItems, keysText } from "./actions";

interface Props {
  editor: { canEdit: boolean; focus: () => void };
  actions: readonly Action[];
  /** The word or the icon of each button, by the first key of its action. */
  adders: Record<string, string>;
  icons: Record<string, Icon>;
  menus: Record<string, readonly Action[]>;
  /** Stands at the right, before the icons. */
  children?: ReactNode;
}

/**
 * The tools above the picture. Each hands the keys back to it. The actions are new after every key, so the tools get
 * only what they show, and are not drawn again with them.
 */
export function ToolRow({ editor, actions, adders, icons, menus, children }: Props) {
  const actionOf = (keys: string) => actions.find((action) => action.keys[0] === keys);
  const focus = useCallbackRef(editor.focus);
  const press = useCallbackRef((keys: string) => {
    const run = actionOf(keys)?.run;
    focus();
    if (run) run();
  });
  const [opened, setOpened] = useState<string | null>(null);
  const tools = (faces: Record<string, string | Icon>) =>
    Object.entries(faces).map(([keys, face]) => (
      <Tool
        key={keys}
        keys={keys}
        face={face}
        label={actionOf(keys)?.label ?? ""}
        disabled={!actionOf(keys)?.run}
        press={press}
      />
    ));
  return (
    <>
      {editor.canEdit && tools(adders)}
      {Object.entries(menus)
        .filter(([, members]) => members.some(({ run }) => run))
        .map(([title, members]) => (
          <ToolMenu
            key={title}
            title={title}
            actions={opened === title ? members : null}
            open={setOpened}
            focus={focus}
          />
        ))}
      <span style={{ marginLeft: "auto" }} />
      {children}
      <Divider orientation="vertical" mx={2} my={4} />
      {tools(icons)}
    </>
  );
}

interface ToolProps {
  keys: string;
  face: string | Icon;
  label: string;
  disabled: boolean;
  press: (keys: string) => void;
}

const Tool = memo(function Tool({ keys, face: Face, label, disabled, press }: ToolProps) {
  const button = { "aria-label": label, disabled, onClick: () => press(keys) };
  return (
    <Tooltip label={`${label} (${keysText(keys)})`}>
      {typeof Face === "string" ? (
        <Button variant="light" px={8} leftSection={<IconPlus size={14} style={{ marginRight: -4 }} />} {...button}>
          {Face}
        </Button>
      ) : (
        <ActionIcon variant="subtle" color="gray" {...button}>
          <Face size={18} stroke={1.6} />
        </ActionIcon>
      )}
    </Tooltip>
  );
});

interface MenuProps {
  title: string;
  /** Null while it is closed. */
  actions: readonly Action[] | null;
  open: (title: string | null) => void;
  focus: () => void;
}

const ToolMenu = memo(function ToolMenu({ title, actions, open, focus }: MenuProps) {
  return (
    <Menu
      opened={actions !== null}
      onChange={(opened) => open(opened ? title : null)}
      position="bottom-start"
      shadow="md"
      returnFocus={false}
      transitionProps={{ duration: 0 }}
    >
      <Menu.Target>
        <Button
          variant="subtle"
          color="dark"
          px={8}
          rightSection={<IconChevronDown size={13} style={{ marginLeft: -6 }} />}
        >
          {title}
        </Button>
      </Menu.Target>
      <Menu.Dropdown onClickCapture={focus} onKeyDown={(event) => event.key === "Escape" && focus()}>
        <ActionItems actions={actions ?? []} />
      </Menu.Dropdown>
    </Menu>
  );
});
