import { Button, Text } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { useMemo, useState } from "react";
import { useOpenedRow } from "../editing/opened";
import { DataTable } from "../look/DataTable";
import { Page, Panel } from "../look/Page";
import { Empty } from "../look/states";
import { usePeople } from "../projects/people";
import { useCanEdit, useProjectId } from "../projects/project";
import { useWorkingCopy } from "../sync/context";
import { type Flag, useClearedFlags, useRaisedFlags } from "./flags";
import { FlagText, RiskLink } from "./marks";
import { TriggerDialog } from "./TriggerDialog";
import { TriggerTable } from "./TriggerTable";

const MOST_CLEARED = 200;

/** The register's triggers, and the flags that they have raised. */
export function Triggers() {
  const [{ triggers }, raised, cleared] = [useWorkingCopy(), useRaisedFlags(), useClearedFlags(MOST_CLEARED)];
  const [[opened, open], [isAdding, setAdding]] = [useOpenedRow("trigger", triggers), useState(false)];
  const add = useCanEdit() && (
    <Button leftSection={<IconPlus size={16} />} onClick={() => setAdding(true)}>
      New trigger
    </Button>
  );
  return (
    <Page
      title="Triggers"
      note="A risk that reaches a threshold is flagged, until it falls back or is closed."
      actions={add}
    >
      <Panel title="Thresholds">
        {triggers.length === 0 ? (
          <Empty title="No triggers yet">
            A trigger watches the level, the expected loss or another figure, of one risk or of each. It raises a flag
            when an assessment or a run reaches its threshold.
          </Empty>
        ) : (
          <TriggerTable triggers={triggers} onOpen={({ name }) => open(name)} />
        )}
      </Panel>
      {(triggers.length > 0 || raised.length > 0) && (
        <Panel title="Raised flags">
          {raised.length > 0 ? (
            <FlagTable flags={raised} />
          ) : (
            <Text size="sm" c="dimmed">
              No risk is flagged.
            </Text>
          )}
        </Panel>
      )}
      {cleared.count > 0 && (
        <Panel
          title="Cleared flags"
          note={cleared.count > MOST_CLEARED && `The last ${MOST_CLEARED} that were raised. History has them all.`}
        >
          <FlagTable flags={cleared.results} />
        </Panel>
      )}
      {opened && <TriggerDialog key={opened.id} trigger={opened} onClose={() => open(null)} />}
      {isAdding && <TriggerDialog onClose={() => setAdding(false)} />}
    </Page>
  );
}

function FlagTable({ flags }: { flags: readonly Flag[] }) {
  const [project, { risks }, { nameOf }] = [useProjectId(), useWorkingCopy(), usePeople()];
  const byId = useMemo(() => new Map(risks.map((risk) => [risk.id, risk])), [risks]);
  return (
    <DataTable
      rows={flags}
      rowKey={({ id }) => id}
      first={20}
      columns={[
        {
          name: "Risk",
          width: "28%",
          cell: (flag) => {
            const risk = byId.get(flag.risk_id);
            return risk ? <RiskLink project={project} name={risk.name} label={risk.label} /> : `${flag.risk} (deleted)`;
          },
        },
        { name: "Flag", cell: (flag) => <FlagText flag={flag} /> },
        {
          name: "Owner",
          width: "16%",
          cell: (flag) => <span className="own-words">{nameOf(byId.get(flag.risk_id)?.owner ?? "") || "–"}</span>,
        },
      ]}
    />
  );
}
