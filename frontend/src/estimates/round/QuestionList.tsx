import { Anchor, Button, Text } from "@mantine/core";
import { useState } from "react";
import { api } from "../../api/client";
import { DeleteButton } from "../../editing/DeleteButton";
import { DataTable } from "../../look/DataTable";
import { typed } from "../../look/numbers";
import { Panel } from "../../look/Page";
import { Empty } from "../../look/states";
import { useCanEdit } from "../../projects/project";
import { type Question, ROUND, type Round, useRoundWrites } from "../rounds";
import { QuestionDialog } from "./QuestionDialog";

function about({ parameter, calibrates, settled, true_value, unit, scale, minimum, maximum }: Question): string {
  const known = true_value === null ? "true value sealed" : `true value ${typed(true_value)}`;
  return [
    calibrates ? `Calibration, ${known}` : parameter ? `For ${parameter}` : "For no parameter yet",
    unit && `in ${unit}`,
    `${scale} scale`,
    minimum !== null && `above ${typed(minimum)}`,
    maximum !== null && `below ${typed(maximum)}`,
    settled && "not asked again",
  ]
    .filter(Boolean)
    .join(" · ");
}

export function QuestionList({ round }: { round: Round }) {
  const { path, write } = useRoundWrites(round.id);
  const editable = useCanEdit() && round.status !== "closed";
  const [opened, setOpened] = useState<number | "new" | "calibration" | null>(null);
  const mayChange = ({ calibrates }: Question) => editable && !(calibrates && round.sealed);
  const remove = ({ id, revision }: Question) =>
    write(() =>
      api.DELETE(`${ROUND}questions/{question}/`, { params: { path: { ...path, question: id }, query: { revision } } }),
    );
  const actions = editable && (
    <>
      <Button variant="default" onClick={() => setOpened("new")}>
        Add a question
      </Button>
      {!round.sealed && (
        <Button variant="default" onClick={() => setOpened("calibration")}>
          Add a calibration question
        </Button>
      )}
    </>
  );
  const question = round.questions.find(({ id }) => id === opened);
  return (
    <Panel title="Questions" actions={actions}>
      {round.questions.length === 0 ? (
        <Empty title="No questions yet">
          Ask for a parameter's value. To weight the experts by Cooke's model, also ask about ten things from their
          field whose true values you know.
        </Empty>
      ) : (
        <DataTable
          rows={round.questions}
          rowKey={({ id }) => id}
          first={15}
          columns={[
            {
              name: "Question",
              cell: (each) => (
                <div style={{ overflowWrap: "anywhere" }}>
                  {mayChange(each) ? (
                    <Anchor component="button" ta="left" onClick={() => setOpened(each.id)}>
                      {each.text}
                    </Anchor>
                  ) : (
                    each.text
                  )}
                  <Text size="xs" c="dimmed">
                    {about(each)}
                  </Text>
                </div>
              ),
            },
            editable && {
              name: "Actions",
              heading: "",
              narrow: true,
              cell: (each) =>
                mayChange(each) && (
                  <DeleteButton
                    action={`Delete question ${round.questions.indexOf(each) + 1}`}
                    consequence={`“${each.text}” and its answers in this round are lost for good.`}
                    remove={() => remove(each)}
                  />
                ),
            },
          ]}
        />
      )}
      {(question || typeof opened === "string") && (
        <QuestionDialog
          round={round.id}
          question={question}
          calibrates={question?.calibrates ?? opened === "calibration"}
          onClose={() => setOpened(null)}
        />
      )}
    </Panel>
  );
}
