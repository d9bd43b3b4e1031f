import { pageOf } from "../look/address";
import { Panel } from "../look/Page";
import { useProject } from "../projects/project";
import { useMatrixAddress } from "./address";
import { useLiveRatings } from "./live";
import { Matrix } from "./Matrix";
import { ViewChoices } from "./ViewChoices";

/** The matrix in little room, beside the register's grid. Its chosen cell is in the address, where the grid reads it. */
export function MatrixPanel() {
  const { id, matrix, currency } = useProject();
  const { ratings, hasOpportunities, waitsForRun } = useLiveRatings();
  const { view, cell, chooseCell, show } = useMatrixAddress(matrix);
  return (
    <Panel title="Risk matrix" note="Choose a cell to list only its risks.">
      <ViewChoices view={view} show={show} hasOpportunities={hasOpportunities} />
      <Matrix
        compact
        {...{ matrix, ratings, currency, view, waitsForRun }}
        addressOf={(risk) => pageOf(id, "register", { risk })}
        selected={cell}
        onSelect={chooseCell}
      />
    </Panel>
  );
}
