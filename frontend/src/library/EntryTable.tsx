import { Anchor, Badge, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { shown } from "../api/rows";
import { DataTable } from "../look/DataTable";
import { type Entry, entryPage, KINDS } from "./libraries";
import { TagList } from "./Tags";

interface Props {
  entries: Entry[];
  /** Ends each row. With it, an entry opens in a new tab, so that the choice at hand is not lost. */
  action?: (entry: Entry) => ReactNode;
}

export function EntryTable({ entries, action }: Props) {
  return (
    <DataTable
      first={50}
      rows={entries}
      rowKey={({ id }) => id}
      columns={[
        {
          name: "Entry",
          width: "44%",
          cell: (entry) => (
            <div style={{ overflowWrap: "anywhere" }}>
              <Anchor component={Link} to={entryPage(entry.id)} target={action && "_blank"} fw={600}>
                {shown(entry)}
              </Anchor>{" "}
              {entry.retired && <Badge color="gray">Retired</Badge>}
              <Text size="xs" c="dimmed" lineClamp={2}>
                {entry.description}
              </Text>
            </div>
          ),
        },
        { name: "Tags", cell: ({ tags }) => <TagList tags={tags} /> },
        {
          name: "Library",
          width: "22%",
          cell: ({ library_name, kind, latest }) => (
            <div style={{ overflowWrap: "anywhere" }}>
              {library_name}, version {latest}
              <Text size="xs" c="dimmed">
                {KINDS[kind]}
              </Text>
            </div>
          ),
        },
        action !== undefined && { name: "Action", heading: "", narrow: true, cell: action },
      ]}
    />
  );
}
