import { Anchor, Box, Stack, Text } from "@mantine/core";
import { type Column, DataTable } from "../look/DataTable";
import { counted } from "../look/numbers";
import { Panel } from "../look/Page";
import type { Entry } from "./breakdown";
import { CategoryBadge } from "./CategoryBadge";
import { Contradictions } from "./Contradictions";
import { CriticalityMatrix } from "./CriticalityMatrix";
import type { Figures } from "./figures";
import type { Line } from "./lines";

interface Props {
  /** Those of the chosen element. */
  lines: Line[];
  entries: Entry[];
  figures: Figures;
  onCell: (cell: string) => void;
  onOpen: (line: string) => void;
}

const FIRST_RANKED = 15;

/** What the worksheet comes to: the matrix, the single failures and the ranking. */
export function Criticality({ lines, entries, figures, onCell, onOpen }: Props) {
  const byName = new Map(lines.map((line) => [line.name, line]));
  const paths = new Map(entries.map(({ element, path }) => [element.name, path]));
  const among = (names: readonly string[]) => names.flatMap((name) => byName.get(name) ?? []);
  const of = (line: Line) => figures.byLine.get(line.name);
  const [singles, ranked] = [among(figures.single_failures), among(figures.ranking)];
  const cells = figures.cells.map((cell) => ({ ...cell, lines: cell.lines.filter((name) => byName.has(name)) }));
  const unplaced = lines.length - cells.flatMap((cell) => cell.lines).length;
  const highest = (ranked[0] && of(ranked[0])?.rpn) ?? 1;

  const columns: Column<Line>[] = [
    {
      name: "Ref.",
      narrow: true,
      cell: ({ name }) => (
        <Anchor component="button" className="fmeca-reference" onClick={() => onOpen(name)}>
          {name}
        </Anchor>
      ),
    },
    {
      name: "Failure mode",
      cell: (line) => (
        <div className="fmeca-words">
          {line.label}
          <small>{paths.get(line.element ?? "")}</small>
        </div>
      ),
    },
    { name: "Effect on the system", cell: (line) => <div className="fmeca-words">{line.system_effect}</div> },
    { name: "Category", narrow: true, cell: (line) => <CategoryBadge category={of(line)?.category} /> },
    { name: "S", numeric: true, narrow: true, cell: (line) => line.severity },
    { name: "O", numeric: true, narrow: true, cell: (line) => of(line)?.occurrence },
    { name: "D", numeric: true, narrow: true, cell: (line) => line.detection },
    { name: "RPN", numeric: true, narrow: true, cell: (line) => of(line)?.rpn },
  ];
  const bar: Column<Line> = {
    name: "RPN as a bar",
    heading: "",
    width: 110,
    cell: (line) => <Box className="share" miw={2} w={`${(100 * (of(line)?.rpn ?? 0)) / highest}%`} />,
  };
  const none = (text: string) => (
    <Text size="sm" c="dimmed">
      {text}
    </Text>
  );

  return (
    <Stack gap="sm">
      <Contradictions found={lines.flatMap(({ name }) => figures.contradictions.get(name) ?? [])} />
      <Panel
        title="Criticality matrix"
        note={`The number of lines in each cell. Choose a cell to see them in the worksheet.${
          unplaced > 0 ? ` Left out for lack of a severity or an occurrence: ${counted(unplaced, "line")}.` : ""
        }`}
      >
        <CriticalityMatrix cells={cells} onChoose={onCell} />
      </Panel>
      <Panel
        title="Single failures of category I and II"
        note="Each does grave harm by itself, since it is not marked redundant. They come first, whatever their RPN."
      >
        {singles.length > 0 ? (
          <DataTable columns={columns} rows={singles} rowKey={({ id }) => id} />
        ) : (
          none("No line is a single failure of category I or II.")
        )}
      </Panel>
      <Panel
        title="Ranking by risk priority number"
        note="Severity × occurrence × detection. It orders the lines, and is no measure of the size of a risk."
      >
        {ranked.length > 0 ? (
          <DataTable columns={[...columns, bar]} rows={ranked} rowKey={({ id }) => id} first={FIRST_RANKED} />
        ) : (
          none("No line has all three ranks yet.")
        )}
      </Panel>
    </Stack>
  );
}
