import { Group, Kbd, Menu, Modal, SimpleGrid, Stack, Text, Title } from "@mantine/core";
import { Fragment, type KeyboardEvent } from "react";

/** Something that an editor can do. Its keys, its menus and its shortcut sheet all read one list of these. */
export interface Action {
  label: string;
  group: string;
  /** Such as `e`, `shift+e`, `mod+c`, `alt+ArrowLeft` or `?`. The first is the one that menus show. */
  keys: string[];
  /** False while it does not apply. */
  run: (() => void) | false;
  /** The keys are heard elsewhere, and are here to be shown. */
  shownOnly?: boolean;
}

/** Actions of one group, of which none applies unless `allowed`. */
export function inGroup(
  group: string,
  allowed: boolean,
  actions: (Omit<Action, "group" | "run"> & { run: Action["run"] | undefined })[],
): Action[] {
  return actions.map((action) => ({ ...action, group, run: (allowed && action.run) || false }));
}

const MAC = navigator.userAgent.includes("Mac");
const KEY_NAMES: Record<string, string> = {
  mod: MAC ? "⌘" : "Ctrl",
  alt: MAC ? "⌥" : "Alt",
  shift: "Shift",
  " ": "Space",
  plus: "+",
  Escape: "Esc",
  ArrowUp: "↑",
  ArrowDown: "↓",
  ArrowLeft: "←",
  ArrowRight: "→",
};

function pressed(event: KeyboardEvent): string {
  const { key, code } = event;
  // On a Greek or Cyrillic layout a letter goes by its place, and so does a digit where the top row has letters.
  const byPlace = /^[^\p{ASCII}]$/u.test(key) ? /^(?:Key|Digit)(.)$/.exec(code)?.[1] : undefined;
  const name = key === "+" ? "plus" : key.length === 1 ? (byPlace ?? key).toLowerCase() : key;
  const isSign = key.length === 1 && !/[a-z ]/.test(name); // Shift may be needed to type it at all.
  const held = [(event.ctrlKey || event.metaKey) && "mod", event.altKey && "alt", event.shiftKey && !isSign && "shift"];
  return [...held.filter(Boolean), name].join("+");
}

/** Runs the action whose key was pressed, unless the key belongs to a field or a button. */
export function runByKey(actions: readonly Action[], event: KeyboardEvent): void {
  const target = event.target as HTMLElement;
  if (event.defaultPrevented || !event.currentTarget.contains(target) || target.closest("input, textarea")) return;
  const keys = pressed(event);
  if (["Enter", " "].includes(keys) && target.closest("button, a")) return;
  const action = actions.find((each) => each.run && !each.shownOnly && each.keys.includes(keys));
  if (!action?.run) return;
  event.preventDefault();
  action.run();
}

export function keysText(keys: string): string {
  const name = (key: string) => KEY_NAMES[key] ?? (key.length === 1 ? key.toUpperCase() : key);
  return keys.split("+").map(name).join(" ");
}

function byGroup(actions: readonly Action[]): [string, Action[]][] {
  return [...Map.groupBy(actions, (action) => action.group)];
}

/** The items of a menu: those of the actions that apply now. */
export function ActionItems({ actions }: { actions: readonly Action[] }) {
  return byGroup(actions.filter((action) => action.run)).map(([group, members], index) => (
    <Fragment key={group}>
      {index > 0 && <Menu.Divider />}
      {members.map(({ label, keys, run }) => (
        <Menu.Item
          key={label}
          py={3}
          onClick={run || undefined}
          rightSection={
            <Text span size="xs" c="dimmed" pl="md" aria-hidden>
              {keys[0] && keysText(keys[0])}
            </Text>
          }
        >
          {label}
        </Menu.Item>
      ))}
    </Fragment>
  ));
}

const EVERYWHERE: Action[] = [
  { label: "Undo your last edit", group: "Everywhere", keys: ["mod+z"], run: false },
  { label: "Redo", group: "Everywhere", keys: ["mod+shift+z", "mod+y"], run: false },
];

export function ShortcutSheet({ actions, onClose }: { actions: readonly Action[]; onClose: () => void }) {
  return (
    <Modal opened onClose={onClose} title="Keyboard shortcuts" size={1040}>
      <SimpleGrid display="block" style={{ columns: "18rem", columnGap: "2rem" }}>
        {byGroup([...actions, ...EVERYWHERE].filter(({ keys }) => keys.length > 0)).map(([group, members]) => (
          <Stack key={group} gap={3} mb="md" style={{ breakInside: "avoid" }}>
            <Title order={3}>{group}</Title>
            {members.map(({ label, keys }) => (
              <Group key={label} gap={4} wrap="nowrap">
                <Text size="sm" flex={1}>
                  {label}
                </Text>
                {keys.slice(0, 2).map((each) => (
                  <Kbd key={each} size="xs" ff="inherit" style={{ whiteSpace: "nowrap" }}>
                    {keysText(each)}
                  </Kbd>
                ))}
              </Group>
            ))}
          </Stack>
        ))}
      </SimpleGrid>
    </Modal>
  );
}
