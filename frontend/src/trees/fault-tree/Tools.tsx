import { ActionIcon, Button, Divider, Menu, Select, Tooltip } from "@mantine/core";
import {
  IconChevronDown,
  IconFocusCentered,
  IconKeyboard,
  IconPlus,
  IconZoomIn,
  IconZoomOut,
} from "@tabler/icons-react";
import type { ReactNode } from "react";
import { type Action, ActionItems, keysText } from "../editor/actions";
import type { Editor } from "./editor";
import { MEASURES } from "./figures";

interface Props {
  editor: Editor;
  actions: readonly Action[];
  menus: Record<string, readonly Action[]>;
  search: ReactNode;
}

/** The tools above the picture. Each hands the keys back to it. */
export function Tools({ editor, actions, menus, search }: Props) {
  function button(keys: string) {
    const { label = "", run } = actions.find((action) => action.keys[0] === keys) ?? {};
    const onClick = () => {
      editor.focus();
      if (run) run();
    };
    return { tip: `${label} (${keysText(keys)})`, props: { "aria-label": label, disabled: !run, onClick } };
  }
  const adders = Object.entries({ Event: button("e"), Gate: button("g") });
  const icons = [
    { Icon: IconZoomOut, ...button("-") },
    { Icon: IconZoomIn, ...button("plus") },
    { Icon: IconFocusCentered, ...button("f") },
    { Icon: IconKeyboard, ...button("?") },
  ];
  return (
    <>
      {editor.canEdit &&
        adders.map(([word, { tip, props }]) => (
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
      <Select
        aria-label="Colour by importance"
        placeholder="Colour by"
        size="xs"
        w={136}
        ml="auto"
        clearable
        clearButtonProps={{ "aria-label": "No colours" }}
        comboboxProps={{ width: 220 }}
        data={Object.entries(MEASURES).map(([value, { title }]) => ({ value, label: title }))}
        value={editor.measure}
        onChange={editor.setMeasure}
      />
      {search}
      <Divider orientation="vertical" mx={2} my={4} />
      {icons.map(({ Icon, tip, props }) => (
        <Tooltip key={tip} label={tip}>
          <ActionIcon variant="subtle" color="gray" {...props}>
            <Icon size={18} stroke={1.6} />
          </ActionIcon>
        </Tooltip>
      ))}
    </>
  );
}
