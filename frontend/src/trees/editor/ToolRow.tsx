import { ActionIcon, Button, Divider, Menu, Tooltip } from "@mantine/core";
import { type Icon, IconChevronDown, IconPlus } from "@tabler/icons-react";
import type { ReactNode } from "react";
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

/** The tools above the picture. Each hands the keys back to it. */
export function ToolRow({ editor, actions, adders, icons, menus, children }: Props) {
  function button(keys: string) {
    const { label = "", run } = actions.find((action) => action.keys[0] === keys) ?? {};
    const onClick = () => {
      editor.focus();
      if (run) run();
    };
    return { tip: `${label} (${keysText(keys)})`, props: { "aria-label": label, disabled: !run, onClick } };
  }
  const buttons = <Face,>(faces: Record<string, Face>) =>
    Object.entries(faces).map(([keys, face]) => ({ face, ...button(keys) }));
  return (
    <>
      {editor.canEdit &&
        buttons(adders).map(({ face: word, tip, props }) => (
          <Tooltip key={word} label={tip}>
            <Button variant="light" px={8} leftSection={<IconPlus size={14} style={{ marginRight: -4 }} />} {...props}>
              {word}
            </Button>
          </Tooltip>
        ))}
      {Object.entries(menus)
        .filter(([, members]) => members.some(({ run }) => run))
        .map(([title, members]) => (
          <Menu key={title} position="bottom-start" shadow="md" returnFocus={false}>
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
            <Menu.Dropdown
              onClickCapture={editor.focus}
              onKeyDown={(event) => event.key === "Escape" && editor.focus()}
            >
              <ActionItems actions={members} />
            </Menu.Dropdown>
          </Menu>
        ))}
      <span style={{ marginLeft: "auto" }} />
      {children}
      <Divider orientation="vertical" mx={2} my={4} />
      {buttons(icons).map(({ face: Icon, tip, props }) => (
        <Tooltip key={tip} label={tip}>
          <ActionIcon variant="subtle" color="gray" {...props}>
            <Icon size={18} stroke={1.6} />
          </ActionIcon>
        </Tooltip>
      ))}
    </>
  );
}
