import { Alert, Button, Pill, Text } from "@mantine/core";
import { IconClockEdit, IconPlus } from "@tabler/icons-react";
import { useState } from "react";
import { labels } from "../api/rows";
import { useOpenedRow } from "../editing/opened";
import { useChoice } from "../look/address";
import { counted } from "../look/numbers";
import { Page, Panel } from "../look/Page";
import { SearchField, useSearch } from "../look/Search";
import { Empty, Refusal } from "../look/states";
import { Matrix, type MatrixCell } from "../matrix/Matrix";
import { useProject } from "../projects/project";
import { RiskDrawer } from "../risk/RiskDrawer";
import { useWorkingCopy } from "../sync/context";
import { className } from "./classes";
import { type Entry, isQuantified, restsOnARun, useEntries } from "./entries";
import { RiskTable } from "./RiskTable";
import { useRatings } from "./ratings";
import "./register.css";

/** The cell of the matrix that filters the table, written `4-3` in the address. */
function useCell(): [MatrixCell | null, (cell: MatrixCell | null) => void] {
  const [text, choose] = useChoice("cell");
  const [likelihood, consequence] = text?.split("-").map(Number) ?? [];
  return [
    likelihood && consequence ? { likelihood, consequence } : null,
    (cell) => choose(cell && `${cell.likelihood}-${cell.consequence}`),
  ];
}

export function Register() {
  const [{ canEdit, currency }, { risks }, matrix] = [useProject(), useWorkingCopy(), useProject().matrix];
  const { entries, run, outOfDate, unit, error } = useEntries();
  const [opened, open] = useOpenedRow("risk", risks);
  const { byRisk } = useRatings();
  const [adding, setAdding] = useState(false);
  const [[cell, chooseCell], finds] = [useCell(), useSearch()];
  const inCell = ({ placement }: Entry) =>
    !cell || (placement?.likelihood === cell.likelihood && placement.consequence === cell.consequence);
  const listed = entries
    .filter(inCell)
    .filter(({ risk }) => finds(risk.name, risk.label, risk.category, risk.cause, risk.effect));
  const unplaced = entries.filter(({ placement }) => !placement?.level).length;
  const add = canEdit && (
    <Button leftSection={<IconPlus size={16} />} onClick={() => setAdding(true)}>
      Add a risk
    </Button>
  );
  const filters = risks.length > 0 && (
    <>
      {cell && (
        <Pill
          withRemoveButton
          onRemove={() => chooseCell(null)}
          removeButtonProps={{ "aria-label": "Show the risks of every cell", "aria-hidden": false, tabIndex: 0 }}
        >
          {className(matrix.likelihood, cell.likelihood)}, {className(matrix.cost, cell.consequence)}
        </Pill>
      )}
      <SearchField label="Search the risks" />
    </>
  );
  return (
    <Page title="Register" actions={add}>
      <Refusal error={error} />
      {outOfDate && run && risks.some(restsOnARun) && (
        <Alert color="yellow" p="xs" icon={<IconClockEdit size={18} />} role="status">
          The computed figures and places are those of run {run.number}, which is older than the last edit.
          {canEdit && " Press Run to bring them up to date."}
        </Alert>
      )}
      <div className="register">
        <Panel title="Risks" note={risks.length > 0 && tally(listed.length, entries, run)} actions={filters}>
          {risks.length === 0 ? (
            <Empty title="No risks yet">
              Start each risk as a guess, with a class for its likelihood and one for its consequence. Where it matters,
              give it numbers or trees later.
            </Empty>
          ) : listed.length === 0 ? (
            <Empty title="No risk matches">Change the search, or choose another cell of the matrix.</Empty>
          ) : (
            <RiskTable entries={listed} unit={unit} opened={opened} open={open} />
          )}
        </Panel>
        <Panel title="Risk matrix" note="Choose a cell to list only its risks.">
          <Matrix
            matrix={matrix}
            ratings={[...byRisk.values()]}
            currency={currency}
            titleOf={labels(risks)}
            selected={cell}
            onSelect={chooseCell}
          />
          {unplaced > 0 && (
            <Text size="xs" c="dimmed">
              {counted(unplaced, "risk is", "risks are")} not in the matrix. A risk needs a likelihood and a loss, and a
              run if either is a tree.
            </Text>
          )}
        </Panel>
      </div>
      {opened && <RiskDrawer key={opened.id} risk={opened} onClose={() => open(null)} />}
      {adding && <RiskDrawer onClose={() => setAdding(false)} />}
    </Page>
  );
}

function tally(listed: number, entries: Entry[], run?: { number: number }): string {
  const judged = entries.filter(({ risk }) => !isQuantified(risk)).length;
  return [
    `${listed < entries.length ? `${listed} of ` : ""}${counted(entries.length, "risk")}.`,
    judged > 0 && `${counted(judged, "has", "have")} no expected loss, for want of numbers.`,
    run && judged < entries.length && `Figures of run ${run.number}.`,
  ]
    .filter(Boolean)
    .join(" ");
}
