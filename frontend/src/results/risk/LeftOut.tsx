import { Stack, Text } from "@mantine/core";
import { Fragment } from "react";
import { counted } from "../../look/numbers";
import { ItemLink } from "../ItemLink";
import { reassessedIn, type Scope } from "./scope";

const MOST_NAMED = 5;

/** The rows of the register that the totals lack, or that make the two stages hard to compare. */
export function LeftOut({ scope: { report, risk } }: { scope: Scope }) {
  const [{ risk: before, after_measures: after }, reassessed] = [report.result, reassessedIn(report)];
  const [lacking, later] = [new Set(before?.not_quantified), after?.risks.map(({ name }) => name) ?? []];
  const lines: [string[], (risks: string) => string][] = [
    [risk.not_quantified, (risks) => `The figures leave out ${risks} without numbers`],
    [risk.not_live, (risks) => `The figures leave out ${risks} marked occurred or closed`],
    [
      later.filter((name) => !reassessed.has(name)),
      (risks) => `The figures after measures take ${risks} as before, for want of new numbers`,
    ],
    [
      later.filter((name) => lacking.has(name)),
      (risks) => `Only the figures after measures hold ${risks} that had no numbers before`,
    ],
  ];
  const shown = lines.filter(([names]) => names.length > 0);
  if (shown.length === 0) return null;
  return (
    <Stack gap={2} mt="sm">
      {shown.map(([names, sentence]) => (
        <Text key={sentence("")} size="xs" c="dimmed">
          {sentence(counted(names.length, "risk"))}:{" "}
          {names.slice(0, MOST_NAMED).map((name, index) => (
            <Fragment key={name}>
              {index > 0 && ", "}
              <ItemLink report={report} collection="risks" name={name} />
            </Fragment>
          ))}
          {names.length > MOST_NAMED && " and more"}.
        </Text>
      ))}
    </Stack>
  );
}
