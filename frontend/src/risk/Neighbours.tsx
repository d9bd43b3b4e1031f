import { ActionIcon, Group, Text } from "@mantine/core";
import { IconChevronDown, IconChevronUp } from "@tabler/icons-react";
import type { Risk } from "../register/risks";

interface Props {
  risk: Risk;
  among: readonly Risk[];
  onOpen: (name: string) => void;
}

/** Steps to the risk before or after this one. */
export function Neighbours({ risk, among, onOpen }: Props) {
  const at = among.findIndex(({ id }) => id === risk.id);
  if (at < 0 || among.length < 2) return null;
  const step = (label: string, to: Risk | undefined, Icon: typeof IconChevronUp) => (
    <ActionIcon
      variant="subtle"
      color="gray"
      aria-label={label}
      title={label}
      disabled={!to}
      onClick={() => to && onOpen(to.name)}
    >
      <Icon size={18} />
    </ActionIcon>
  );
  return (
    <Group gap={2} wrap="nowrap" flex="none">
      <Text size="xs" c="dimmed" mr={4}>
        {at + 1} of {among.length}
      </Text>
      {step("Previous risk", among[at - 1], IconChevronUp)}
      {step("Next risk", among[at + 1], IconChevronDown)}
    </Group>
  );
}
