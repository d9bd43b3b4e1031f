import { Badge } from "@mantine/core";
import { words } from "../look/numbers";
import type { Round } from "./rounds";

const COLOURS = { draft: "gray", open: "teal", closed: "slate" };

export function StatusBadge({ status }: Pick<Round, "status">) {
  return (
    <Badge color={COLOURS[status]} miw="max-content">
      {words(status)}
    </Badge>
  );
}
