import { Anchor, Paper, Text } from "@mantine/core";
import type { Problem } from "../api/client";
import { saveFile } from "../api/download";
import { counted } from "../look/numbers";
import { ProblemList } from "../problems/ProblemList";

/** What an import or an export could not carry. It speaks of files, so its entries are not links. */
export function ProblemReport({ problems }: { problems: readonly Problem[] }) {
  function keep() {
    const lines = problems.map(({ severity, message }) => `${severity}: ${message}\n`);
    saveFile(new Blob(lines, { type: "text/plain;charset=utf-8" }), "report.txt");
  }
  return (
    <div>
      <Paper withBorder p="xs" mah="45vh" tabIndex={0} style={{ overflowY: "auto" }}>
        <ProblemList problems={problems} />
      </Paper>
      <Text size="xs" c="dimmed" mt={4}>
        {counted(problems.length, "entry", "entries")}.{" "}
        <Anchor component="button" type="button" onClick={keep}>
          Save the report as text
        </Anchor>
      </Text>
    </div>
  );
}
