import { Button, Group, Modal, Stack, Table, Text } from "@mantine/core";
import { useMemo, useState } from "react";
import { counted } from "../look/numbers";
import { Questions } from "./Questions";
import { type Entry, type Outcome, outcomeOf, settled } from "./writing";

const MOST_LISTED = 200;

interface Props<Row> {
  entry: Entry<Row>;
  /** It came from elsewhere, so its numbers and dates may be written in another way. */
  pasted: boolean;
  blank?: Row;
  rowName: (row: Row) => string;
  write: (outcome: Outcome<Row>) => void;
  onClose: () => void;
}

/** Asks what a block leaves in doubt, and names the cells that cannot be taken, before anything is changed. */
export function EntryDialog<Row extends object>({ entry, pasted, blank, rowName, write, onClose }: Props<Row>) {
  const [answers, setAnswers] = useState<Record<string, number>>({});
  const [outcome, questions] = useMemo(() => {
    const [read, asked] = pasted ? settled(entry, answers) : [entry, []];
    return [outcomeOf(read, blank), asked];
  }, [entry, pasted, answers, blank]);
  const isSettled = questions.every(({ key }) => key in answers);
  const refusals = isSettled ? outcome.refusals : [];
  const nameOf = (line: number) => {
    const row = entry.rows[line];
    return row ? rowName(row) : `Pasted line ${line + 1}`;
  };
  return (
    <Modal opened onClose={onClose} title={entry.label} size={refusals.length > 0 ? "xl" : "md"} returnFocus={false}>
      <Stack>
        <Questions questions={questions} answers={answers} onAnswer={setAnswers} />
        {refusals.length > 0 && (
          <>
            <Text size="sm" role="alert">
              {counted(refusals.length, "cell")} cannot be taken. Nothing has been changed yet.
              {refusals.length > MOST_LISTED && ` These are the first ${MOST_LISTED}.`}
            </Text>
            <Table.ScrollContainer minWidth={0} maxHeight="45vh" type="native" tabIndex={0}>
              <Table
                stickyHeader
                style={{ overflowWrap: "anywhere" }}
                data={{
                  head: ["Row", "Column", "Text", "Cause"],
                  body: refusals
                    .slice(0, MOST_LISTED)
                    .map(({ line, column, text, cause }) => [nameOf(line), column, text.slice(0, 80), cause]),
                }}
                styles={{ th: { minWidth: "7rem" } }}
              />
            </Table.ScrollContainer>
          </>
        )}
        <Group justify="flex-end" gap="xs">
          <Button variant="default" onClick={onClose}>
            Cancel
          </Button>
          {(!isSettled || outcome.cells > 0) && (
            <Button
              disabled={!isSettled}
              onClick={() => {
                write(outcome);
                onClose();
              }}
            >
              {refusals.length > 0 ? `Take the other ${counted(outcome.cells, "cell")}` : "Paste"}
            </Button>
          )}
        </Group>
      </Stack>
    </Modal>
  );
}
