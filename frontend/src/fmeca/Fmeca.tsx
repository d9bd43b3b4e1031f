import { Box, Button, Flex, SegmentedControl } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { useMemo } from "react";
import { useNavigate } from "react-router";
import { useOpenedRow } from "../editing/opened";
import { pageOf, useChoice } from "../look/address";
import { Page } from "../look/Page";
import { Empty, Loading, Refusal } from "../look/states";
import { useTableImport } from "../pasting/useTableImport";
import { useCanEdit, useProjectId } from "../projects/project";
import { useWorkingCopy } from "../sync/context";
import { BreakdownTree } from "./BreakdownTree";
import { outline, within } from "./breakdown";
import { Criticality } from "./Criticality";
import { NO_FIGURES, useFigures } from "./figures";
import { LineDrawer } from "./LineDrawer";
import { PAGE } from "./lines";
import { RankTablesDialog } from "./RankTablesDialog";
import { Worksheet } from "./Worksheet";
import "./fmeca.css";

const VIEWS = [
  { value: "worksheet", label: "Worksheet" },
  { value: "ranks", label: "Ranks" },
  { value: "criticality", label: "Criticality" },
];

export function Fmeca() {
  const [project, navigate, canEdit] = [useProjectId(), useNavigate(), useCanEdit()];
  const { elements, failure_modes } = useWorkingCopy();
  const { data: figures = NO_FIGURES, error, isPending } = useFigures();
  const [asked, setView] = useChoice("view");
  const [chosen, choose] = useOpenedRow("element", elements);
  const [opened, open] = useOpenedRow("line", failure_modes);
  const [showsTables, tables] = useDisclosure();
  const importing = useTableImport({ kinds: ["failure_modes"] });
  const [view, element] = [VIEWS.find(({ value }) => value === asked)?.value ?? "worksheet", chosen?.name ?? null];

  const entries = useMemo(() => outline(elements), [elements]);
  const lines = useMemo(() => {
    const inside = element === null ? undefined : within(entries, element);
    return inside ? failure_modes.filter((line) => inside.has(line.element ?? "")) : failure_modes;
  }, [entries, element, failure_modes]);
  const showCell = (cell: string) => navigate(pageOf(project, PAGE, { cell, ...(element && { element }) }));

  const actions = (
    <>
      <SegmentedControl aria-label="View" data={VIEWS} value={view} onChange={setView} />
      <Button variant="default" onClick={tables.open}>
        Rank tables
      </Button>
      {importing.button("failure_modes", "an FMECA sheet")}
    </>
  );
  return (
    <Page title="FMECA" actions={actions}>
      <Refusal error={error} />
      <Flex gap="sm" align="flex-start" className="fmeca">
        <BreakdownTree {...{ entries, figures, choose }} chosen={element} />
        <Box flex={1} miw={0}>
          {view !== "criticality" ? (
            <Worksheet {...{ lines, element, entries, figures, open }} ranksOnly={view === "ranks"} />
          ) : isPending ? (
            <Loading />
          ) : (
            <Criticality {...{ lines, entries, figures }} onCell={showCell} onOpen={open} />
          )}
          {failure_modes.length === 0 && view !== "criticality" && (
            <Empty title="The worksheet has no lines yet">
              A failure mode, effects and criticality analysis lists each way in which an element can fail, and ranks it
              by severity, occurrence and detection.
              {canEdit && " Add a line, paste rows from a spreadsheet, or import an FMEA or FMECA sheet."}
            </Empty>
          )}
        </Box>
      </Flex>
      {opened && <LineDrawer key={opened.id} line={opened} {...{ entries, figures }} onClose={() => open(null)} />}
      {importing.dialog}
      {showsTables && <RankTablesDialog onClose={tables.close} />}
    </Page>
  );
}
