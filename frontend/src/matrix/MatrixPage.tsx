import { Button } from "@mantine/core";
import { IconAdjustmentsHorizontal } from "@tabler/icons-react";
import { Link } from "react-router";
import { pageOf } from "../look/address";
import { Page, Panel } from "../look/Page";
import { placeOf } from "../problems/places";
import { useProject } from "../projects/project";
import { useMatrixAddress } from "./address";
import { Caveats } from "./Caveats";
import { CellRisks } from "./CellRisks";
import { useLiveRatings } from "./live";
import { Matrix } from "./Matrix";
import { Trend } from "./trend/Trend";
import { ViewChoices } from "./ViewChoices";

export function MatrixPage() {
  const { id, matrix, currency, canEdit } = useProject();
  const { ratings, ended, usesTrees, hasOpportunities, titleOf, waitsForRun } = useLiveRatings();
  const { view, cell, chooseCell, show } = useMatrixAddress(matrix);
  const shared = { matrix, ratings, view, titleOf, addressOf: (risk: string) => placeOf(id, "risks", risk) };
  const scales = (
    <Button
      variant="default"
      component={Link}
      to={pageOf(id, "register/matrix/scales")}
      leftSection={<IconAdjustmentsHorizontal size={16} />}
    >
      {canEdit ? "Edit the scales" : "See the scales"}
    </Button>
  );
  return (
    <Page title="Matrix" actions={scales}>
      <div className="matrix-page">
        <Panel
          title={
            view.arrows
              ? "From before to after measures"
              : view.stage === "after"
                ? "After measures"
                : "Before measures"
          }
          actions={<ViewChoices view={view} show={show} hasOpportunities={hasOpportunities} />}
        >
          <Matrix {...shared} currency={currency} waitsForRun={waitsForRun} selected={cell} onSelect={chooseCell} />
          <Caveats view={view} ended={ended} usesTrees={usesTrees} />
        </Panel>
        <CellRisks {...shared} cell={cell} />
      </div>
      <Trend stage={view.stage} onStage={(stage) => show({ ...view, stage, arrows: false })} />
    </Page>
  );
}
