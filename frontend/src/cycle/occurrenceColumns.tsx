import { Text } from "@mantine/core";
import type { Schemas } from "../api/client";
import type { Column } from "../look/DataTable";
import { atMost, figure } from "../look/numbers";

interface Compared {
  cost: number | null;
  delay_days: number | null;
  assessed?: Schemas["Placement"];
}

/** What one event was assessed at: its mean, or else the class that was judged. */
function assessedAs({ assessed }: Compared, scale: "cost" | "delay", matrix: Schemas["Matrix"]): string {
  const [mean, rank] = [assessed?.magnitudes?.[scale], assessed?.classes[scale]];
  if (typeof mean === "number" && !assessed?.judged.includes(scale)) {
    return assessed?.magnitudes?.exact ? figure(mean) : atMost(mean);
  }
  return (rank && matrix[scale].classes[rank - 1]) || "–";
}

/** The real cost and delay, each beside what was assessed. */
export function occurrenceColumns<Row extends Compared>(
  { matrix, currency }: Schemas["Project"],
  totals?: Schemas["Occurrences"],
): Column<Row>[] {
  const pair = (scale: "cost" | "delay", field: "cost" | "delay_days", unit: string): Column<Row>[] => [
    {
      name: `Real ${scale}, ${unit}`,
      numeric: true,
      cell: (row) => (row[field] === null ? "–" : figure(row[field], 6)),
      foot: totals && <b>{figure(totals[field], 6)}</b>,
    },
    {
      name: `Assessed ${scale}`,
      numeric: true,
      cell: (row) => (
        <Text span inherit c="dimmed">
          {assessedAs(row, scale, matrix)}
        </Text>
      ),
    },
  ];
  return [...pair("cost", "cost", currency), ...pair("delay", "delay_days", "days")];
}
