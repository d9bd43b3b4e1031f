import { Anchor, Text } from "@mantine/core";
import { Link } from "react-router";
import type { Computed, Named } from "./report";

interface Props {
  report: Computed;
  collection: Named;
  name: string;
  /** Shows the name too, where the item has a label. */
  named?: boolean;
}

/** An item under the label that it had in the run. */
export function ItemLink({ report, collection, name, named }: Props) {
  const label = report.label[collection](name);
  return (
    <span style={{ overflowWrap: "anywhere" }}>
      <Anchor component={Link} to={report.addressOf(collection, name)} title={name}>
        {label}
      </Anchor>
      {named && label !== name && (
        <Text span inherit c="dimmed">
          {" "}
          {name}
        </Text>
      )}
    </span>
  );
}
