import { Button, Group, Text } from "@mantine/core";
import { IconPlus, IconRestore } from "@tabler/icons-react";
import { Suspense, useCallback, useMemo, useRef, useState } from "react";
import { useOpenedRow } from "../editing/opened";
import type { Column, GroupLine } from "../grid/columns";
import { Grid, type GridHandle } from "../grid/Grid";
import type { Heading } from "../grid/GridHeader";
import { counted } from "../look/numbers";
import { Page } from "../look/Page";
import { SearchField } from "../look/Search";
import { Empty } from "../look/states";
import { useCanEdit } from "../projects/project";
import { RiskDrawer } from "../risk/RiskDrawer";
import { DropTarget } from "../spreadsheets/DropTarget";
import { ExportMenu } from "../spreadsheets/ExportMenu";
import { ImportButton } from "../spreadsheets/ImportButton";
import { useWorkingCopy, useWrites } from "../sync/context";
import { ColumnChooser } from "./ColumnChooser";
import { ColumnMenu } from "./ColumnMenu";
import type { RiskColumn } from "./columns/column";
import { EXTRA_TOPIC, extraKey } from "./columns/extra";
import { REFERENCE, usualKeys } from "./columns/sets";
import { useColumns } from "./columns/useColumns";
import { DeletedRisks } from "./DeletedRisks";
import { ExtraColumnDialog } from "./ExtraColumnDialog";
import { BLANK_RISK, type Risk } from "./risks";
import { SelectedRisks } from "./SelectedRisks";
import { Totals } from "./Totals";
import { JUST_ADDED, useListing } from "./useListing";
import { useRiskWrites } from "./useRiskWrites";
import { useView } from "./useView";
import { ViewTerms } from "./ViewTerms";
import { listText, unfiltered, widthChoices } from "./view";
import "./register.css";

const BLANK: Risk = { ...BLANK_RISK, id: 0, revision: 0, name: "" };
const SEARCH_PAUSE_MILLISECONDS = 40;

export function Register() {
  const [canEdit, { risks, extra_columns }, { keyOf }] = [useCanEdit(), useWorkingCopy(), useWrites()];
  const [[view, choose], [opened]] = [useView(), useOpenedRow("risk", risks)];
  const open = useCallback((risk: string) => choose({ risk }), [choose]);
  const { all, searchText } = useColumns(open);
  const { listed, lines, visible, cellTitle, hold, release } = useListing(view, all, searchText);
  const grid = useRef<GridHandle<Risk>>(null);
  const focus = useCallback(() => grid.current?.focus(), []);
  const { write, dialog } = useRiskWrites(hold, focus);
  const [selected, select] = useState<Risk[]>([]);
  const [showsDeleted, showDeleted] = useState(false);
  /** The key of the project's own column whose form is open, or null for a new one. */
  const [shaping, shape] = useState<string | null>();
  const shaped = extra_columns.find((column) => extraKey(column) === shaping);

  const columns = useMemo(() => {
    const keys = new Set([REFERENCE, ...(view.columns ?? usualKeys(all, risks))]);
    const byKey = new Map(all.map((column) => [column.key, column]));
    return [...keys].flatMap((key) => byKey.get(key) ?? []);
  }, [all, view.columns, risks]);
  const shown = useMemo(() => columns.map(({ key }) => key), [columns]);
  const rowKey = useCallback((risk: Risk) => keyOf(risk.id), [keyOf]);
  const resize = useCallback(
    (key: string, width: number) => choose(widthChoices({ ...view.widths, [key]: width })),
    [choose, view.widths],
  );
  const headingOf = useCallback(
    (each: Column<Risk>): Heading => {
      const [column, [first]] = [each as RiskColumn, view.sort];
      const onEdit = canEdit && column.topic === EXTRA_TOPIC ? () => shape(column.key) : undefined;
      return {
        content: <ColumnMenu {...{ column, shown, view, choose, onEdit }} onClosed={focus} />,
        sorted: first?.key === column.key ? (first.descending ? "descending" : "ascending") : undefined,
      };
    },
    [shown, view, choose, canEdit, focus],
  );
  function toggle({ key, collapsed }: GroupLine) {
    const others = view.collapsed.filter((each) => each !== key);
    if (key !== JUST_ADDED) choose({ collapsed: listText(collapsed ? others : [...others, key]) });
  }

  const actions = (
    <>
      <SearchField label="Search the risks" pause={SEARCH_PAUSE_MILLISECONDS} />
      <ColumnChooser {...{ all, shown, choose }} onEdit={canEdit ? shape : undefined} />
      <Button variant="default" leftSection={<IconRestore size={16} />} onClick={() => showDeleted(true)}>
        Deleted risks
      </Button>
      {canEdit && <ImportButton />}
      <ExportMenu />
      {canEdit && (
        <Button leftSection={<IconPlus size={16} />} onClick={() => grid.current?.addRow("label")}>
          Add a risk
        </Button>
      )}
    </>
  );
  const isAll = listed.length === risks.length;
  return (
    <Page title="Register" actions={actions}>
      {canEdit && <DropTarget />}
      <div className="register">
        <Group gap={6} mih={22}>
          <Text size="xs" c="dimmed" role="status" aria-label="Rows shown" mr={4}>
            {!isAll && `${listed.length.toLocaleString("en-GB")} of `}
            {counted(risks.length, "risk")}
          </Text>
          <ViewTerms {...{ view, all, cellTitle, choose, release }} />
          <SelectedRisks {...{ selected, all, grid, open }} />
        </Group>
        <Grid
          ref={grid}
          label="Risks"
          invitation="Type a new risk, or paste rows"
          beyondLimit="Import the sheet instead."
          {...{ columns, rowKey, headingOf }}
          rows={lines}
          frozen={shown[1] === "label" ? 2 : 1}
          widths={view.widths}
          blank={BLANK}
          rowName={({ name }) => name}
          onResize={resize}
          onWrite={canEdit ? write : undefined}
          onSelect={select}
          onOpen={({ name }) => open(name)}
          onToggle={toggle}
        />
        {risks.length === 0 ? (
          <Empty title="No risks yet">
            {canEdit
              ? "Type a title in the line above, or paste rows from a spreadsheet. Start each risk as a guess, with a class for its likelihood and its cost, and give numbers or trees to those that matter."
              : "The project’s editors list its risks here."}
          </Empty>
        ) : listed.length === 0 ? (
          <Empty
            title="No risk matches"
            action={<Button onClick={() => choose(unfiltered(view))}>Show all risks</Button>}
          />
        ) : (
          <Suspense>
            <Totals listed={listed} isAll={isAll} />
          </Suspense>
        )}
      </div>
      {/* Were the page to wait for these, the grid would lose the focus and its place. */}
      <Suspense>
        {dialog}
        {opened && (
          <RiskDrawer
            key={keyOf(opened.id)}
            risk={opened}
            among={visible}
            onClose={() => choose({ risk: null, tab: null })}
          />
        )}
        {showsDeleted && <DeletedRisks onClose={() => showDeleted(false)} />}
        {(shaping === null || shaped) && (
          <ExtraColumnDialog
            column={shaped}
            onAdded={(key) => {
              if (view.columns) choose({ columns: listText([...shown, key]) });
              grid.current?.showColumn(key);
            }}
            onClose={() => shape(undefined)}
          />
        )}
      </Suspense>
    </Page>
  );
}
