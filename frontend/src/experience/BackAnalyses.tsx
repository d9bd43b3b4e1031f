import { Button, NativeSelect, Paper } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { choices, labels, shown } from "../api/rows";
import { DeleteRow } from "../editing/DeleteButton";
import { useOpenedRow } from "../editing/opened";
import { Page } from "../look/Page";
import { Empty, Refusal } from "../look/states";
import { ProblemList } from "../problems/ProblemList";
import { useCanEdit, useProjectId } from "../projects/project";
import { useWorkingCopy } from "../sync/context";
import { useLive } from "../trees/editor/live";
import { Agreement } from "./Agreement";
import { BayesianUpdate } from "./BayesianUpdate";
import { type BackAnalysis, readFigures } from "./counting";
import { Records } from "./Records";
import { SubjectDialog } from "./SubjectDialog";

export function BackAnalyses() {
  const [canEdit, copy, [adding, adder]] = [useCanEdit(), useWorkingCopy(), useDisclosure()];
  const [opened, open] = useOpenedRow("name", copy.back_analyses);
  const row = opened ?? copy.back_analyses[0];
  const add = canEdit && (
    <Button variant={row ? "default" : "filled"} onClick={adder.open}>
      New back-analysis
    </Button>
  );
  return (
    <Page
      title="Back-analysis"
      note="What has happened, here and in past tunnels, beside what the model expects. No figure changes until you adopt the update."
      actions={
        row && (
          <>
            {copy.back_analyses.length > 1 && (
              <NativeSelect
                aria-label="Back-analysis"
                size="xs"
                maw={260}
                data={choices(copy.back_analyses)}
                value={row.name}
                onChange={({ target }) => open(target.value)}
              />
            )}
            {add}
          </>
        )
      }
    >
      {row ? (
        <OneAnalysis key={row.id} row={row} />
      ) : (
        <Paper withBorder>
          <Empty title="No back-analysis yet" action={add}>
            Choose a fault tree, an event or a parameter, and enter the lengths driven and the incidents in them.
          </Empty>
        </Paper>
      )}
      {adding && <SubjectDialog onSaved={open} onClose={adder.close} />}
    </Page>
  );
}

function OneAnalysis({ row }: { row: BackAnalysis }) {
  const [project, canEdit, copy, [editing, editor]] = [useProjectId(), useCanEdit(), useWorkingCopy(), useDisclosure()];
  const ask = () => readFigures(project, row.id);
  const { figures, overtaken, failure } = useLive(["back-analysis", row.id], ask, row.id > 0);
  const subject = row.subject && labels(copy.gates, copy.events, copy.parameters)(row.subject);
  const actions = (
    <>
      <Button variant="default" onClick={editor.open}>
        {canEdit ? "Edit the settings" : "See the settings"}
      </Button>
      <DeleteRow collection="back_analyses" row={row} name={shown(row)} />
    </>
  );
  return (
    <>
      <Records row={row} subject={subject} observed={overtaken ? undefined : figures?.records} actions={actions} />
      <Refusal error={failure} />
      {figures && figures.problems.length > 0 && <ProblemList problems={figures.problems} />}
      {figures?.total && (
        <div className={overtaken ? "pair overtaken live" : "pair"} style={{ alignItems: "start" }}>
          <Agreement row={row} records={figures.records} total={figures.total} />
          {figures.update && <BayesianUpdate row={row} update={figures.update} overtaken={overtaken} />}
        </div>
      )}
      {editing && <SubjectDialog row={row} onClose={editor.close} />}
    </>
  );
}
