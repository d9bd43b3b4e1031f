import { Avatar, Tooltip } from "@mantine/core";
import type { Visitor } from "./presence";

const COLOURS = ["grape", "teal", "indigo", "pink", "green", "violet", "cyan"];

/** The other people here, each in a colour of their own. */
export function Visitors({ visitors, size = 26 }: { visitors: readonly Visitor[]; size?: number }) {
  const people = [...new Map(visitors.map((visitor) => [visitor.user, visitor])).values()];
  if (people.length === 0) return null;
  return (
    <Avatar.Group spacing={6}>
      {people.map(({ user, name }) => (
        <Tooltip key={user} label={`${name} is here`}>
          <Avatar
            role="img"
            aria-label={`${name} is here`}
            name={name}
            size={size}
            variant="filled"
            color={`${COLOURS[user % COLOURS.length]}.9`}
          />
        </Tooltip>
      ))}
    </Avatar.Group>
  );
}
