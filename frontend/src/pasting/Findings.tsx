import { Alert, Button, Group, Stack, Text } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import { counted } from "../look/numbers";
import { ProblemList } from "../problems/ProblemList";
import { Question } from "./Question";
import { type Correcting, withColumns, withRows } from "./tables";

/** What must be settled before the import, and what it does beside its rows. */
export function Findings({ preview, plan, onChange }: Correcting) {
  const refused = preview.rows.filter(({ state }) => state === "refused").map(({ row }) => row);
  const { questions, problems, made, deleted, warnings } = preview;
  return (
    <>
      {questions.map(({ setting, columns, message, choices }) => (
        <Question
          key={message}
          {...{ message, choices }}
          onAnswer={(value) =>
            onChange(
              columns.length > 0 ? withColumns(plan, columns, { [setting]: value }) : { ...plan, [setting]: value },
            )
          }
        />
      ))}
      {refused.length > 0 && questions.length === 0 && (
        <Alert color="red" icon={<IconAlertTriangle size={18} />} p="xs">
          <Group gap="xs">
            {counted(refused.length, "row")} cannot be imported. Mend the table or the choice of columns, or go on
            without.
            <Button variant="default" size="compact-xs" onClick={() => onChange(withRows(plan, refused, false))}>
              Skip the refused rows
            </Button>
          </Group>
        </Alert>
      )}
      {problems.length + made.length + deleted.length + warnings.length > 0 && (
        <Stack className="table-import-findings" gap={4} tabIndex={0} role="group" aria-label="What else follows">
          {problems.length > 0 && <ProblemList problems={problems} />}
          <Items title="Will be deleted" items={deleted} />
          {warnings.length > 0 && <Text size="sm">{warnings.join(" ")}</Text>}
          <Items title="Will be made" items={made} />
        </Stack>
      )}
    </>
  );
}

const MOST = 200;

export function Items({ title, items }: { title: string; items: string[] }) {
  if (items.length === 0) return null;
  const more = items.length > MOST ? [`and ${items.length - MOST} more`] : [];
  return (
    <Text size="sm">
      <b>{title}:</b> {[...items.slice(0, MOST), ...more].join("; ")}.
    </Text>
  );
}
