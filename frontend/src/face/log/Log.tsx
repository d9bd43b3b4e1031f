import { Button, SegmentedControl } from "@mantine/core";
import { useState } from "react";
import { Link } from "react-router";
import { labels } from "../../api/rows";
import { pageOf, useChoice } from "../../look/address";
import { Legend } from "../../look/Legend";
import { counted } from "../../look/numbers";
import { Page, Panel } from "../../look/Page";
import { Empty } from "../../look/states";
import { useProject } from "../../projects/project";
import { useSnapshot } from "../../sync/context";
import { DownloadMenu } from "../../sync/DownloadMenu";
import { A_SCORE, useLog } from "../face";
import { ImportDialog } from "./ImportDialog";
import { LogProfile } from "./LogProfile";
import { LogTable } from "./LogTable";
import { marked } from "./marks";

const EXTENTS = [
  { value: "assessed", label: "Assessed stretch" },
  { value: "whole", label: "Whole tube" },
];

export function Log() {
  const [project, log, labelOf] = [useProject(), useLog(), labels(useSnapshot(({ copy }) => copy.tubes))];
  const [[importing, setImporting], [extent, choose]] = [useState(false), useChoice("extent")];
  const open = log.filter((each) => each.open);
  const actions = (
    <>
      <DownloadMenu files={{ "Workbook, also a form to fill in": "face-assessments/export/" }} />
      {project.canEdit && (
        <>
          <Button variant="default" onClick={() => setImporting(true)}>
            Import a spreadsheet
          </Button>
          <Button component={Link} to={pageOf(project.id, "face/assess")}>
            Assess the face
          </Button>
        </>
      )}
    </>
  );
  const tubes = [...new Set(log.filter(({ withdrawn }) => !withdrawn).map(({ tube }) => tube))];
  return (
    <Page title="Log" note={A_SCORE} actions={actions}>
      {log.length === 0 && (
        <Empty title="No assessment yet">Each saved assessment appears here, and along the project's profile.</Empty>
      )}
      {open.length > 0 && (
        <Panel
          title={counted(open.length, "open alarm")}
          note="Each stays open until an assessment after rectification clears it."
        >
          <LogTable rows={open} />
        </Panel>
      )}
      {tubes.map((tube) => (
        <Panel
          key={tube}
          title={tube ? labelOf(tube) : "Along the tunnel"}
          actions={
            <SegmentedControl aria-label="Extent" data={EXTENTS} value={extent ?? "assessed"} onChange={choose} />
          }
        >
          <LogProfile tube={tube} own={marked(log, tube)} whole={extent === "whole"} />
          <Legend
            entries={[
              ["●", "Peak score"],
              ["▲", "Alarm, open"],
              ["△", "Alarm, cleared"],
              ["┄", "Trigger"],
            ]}
          />
        </Panel>
      ))}
      {log.length > 0 && (
        <Panel title="Assessments">
          <LogTable rows={log} />
        </Panel>
      )}
      {importing && <ImportDialog onClose={() => setImporting(false)} />}
    </Page>
  );
}
