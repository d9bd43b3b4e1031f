import { Badge, Box, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { shown } from "../api/rows";
import { quantityText } from "../editing/laws";
import { DataTable } from "../look/DataTable";
import { span } from "../look/numbers";
import type { Input, Line } from "./outline";

const DEEPEST_INDENT = 12;

interface Props {
  lines: Line[];
  /** Fields in the place of an input's range and source. */
  range?: (input: Input) => ReactNode;
  source?: (input: Input) => ReactNode;
}

export function OutlineTable({ lines, range = rangeOf, source = sourceOf }: Props) {
  const ofInput = (cell: (input: Input) => ReactNode) => (line: Line) => line.input && !line.again && cell(line.input);
  return (
    <DataTable
      rows={lines.map((line, index) => ({ ...line, index }))}
      rowKey={({ index }) => index}
      columns={[
        {
          name: "Gate, event or parameter",
          width: "38%",
          cell: ({ item, depth, again }) => (
            <Box pl={14 * Math.min(depth, DEEPEST_INDENT)} fw={"inputs" in item ? 600 : undefined}>
              <span style={{ overflowWrap: "anywhere" }}>{shown(item)}</span>{" "}
              <Text span size="xs" c="dimmed">
                {again
                  ? "as above"
                  : "inputs" in item && `${item.kind.replace("_", " ").toUpperCase()} ${item.minimum ?? ""}`}
              </Text>
            </Box>
          ),
        },
        {
          name: "Suggested value",
          width: "18%",
          cell: ({ input, unit, again }) => input && !again && `${quantityText(input.value)} ${unit}`,
        },
        { name: "Range", narrow: true, cell: ofInput(range) },
        { name: "Source", cell: ofInput(source) },
      ]}
    />
  );
}

function rangeOf({ suggestion }: Input): string {
  return suggestion && (suggestion.low ?? suggestion.high) !== null ? span(suggestion) : "–";
}

function sourceOf({ source, illustrative }: Input): ReactNode {
  return (
    <Text size="xs" component="div" style={{ overflowWrap: "anywhere" }}>
      {illustrative && <Badge color="gray">Illustrative</Badge>} {source || (!illustrative && "Not given")}
    </Text>
  );
}
