import { Anchor } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import { Link } from "react-router";
import { shown } from "../api/rows";
import type { Column } from "../grid/columns";
import { choiceEditor, linesEditor, textEditor } from "../grid/fields";
import { figure, typed } from "../look/numbers";
import { placeOf } from "../problems/places";
import type { WorkingCopy } from "../sync/copy";
import type { Entry } from "./breakdown";
import { CategoryBadge } from "./CategoryBadge";
import { elementEditor, linkEditor, RATE_EDITOR, rankEditor, referenceEditor } from "./editors";
import type { Figures } from "./figures";
import { type Line, TEXTS, type TextField } from "./lines";
import { RANK_TITLES, type RankField, type RankTables } from "./ranks";

export interface LineColumn extends Column<Line> {
  /** What it is sorted by, if not its text. */
  size?: (line: Line) => number | null | undefined;
}

interface Context extends Pick<WorkingCopy, "failure_modes" | "risks" | "events"> {
  project: number;
  tables: RankTables;
  entries: Entry[];
  figures: Figures;
  open: (line: string) => void;
}

const [UNIT, FAILURE, EFFECT] = ["Description of unit", "Description of failure", "Effect of failure"];
const [RANKING, FOLLOW_UP] = ["Ranking", "Follow-up"];
const WARNING = <IconAlertTriangle size={13} color="var(--mantine-color-orange-9)" aria-label="In doubt" />;

/** The columns that fit on one screen, for a session of ranking. */
export const RANKING_KEYS = new Set(
  "name element label failure_rate severity occurrence detection rpn redundant".split(" "),
);

function words(field: TextField, band: string, width: number): LineColumn {
  const editor = field === "label" || field === "operational_mode" ? textEditor<Line> : linesEditor<Line>;
  return {
    key: field,
    title: TEXTS[field],
    band,
    width,
    text: (line) => line[field],
    editor: editor((text) => ({ [field]: text })),
  };
}

/** Prívara's twelve columns in their order, with the element, the other ranks and the links among them. */
export function lineColumns(context: Context): LineColumn[] {
  const { project, entries, open } = context;
  const byName = new Map(entries.map((entry) => [entry.element.name, entry]));
  const link = (field: "risk" | "event", title: string, targets: Context["risks" | "events"]): LineColumn => ({
    key: field,
    title,
    band: FOLLOW_UP,
    width: 100,
    text: (line) => line[field] ?? "",
    cell: (line) =>
      line[field] && (
        <Anchor component={Link} tabIndex={-1} className="grid-text" to={placeOf(project, `${field}s`, line[field])}>
          {line[field]}
        </Anchor>
      ),
    editor: linkEditor(field, targets),
  });
  return [
    {
      key: "name",
      title: "Reference",
      heading: "Ref.",
      width: 72,
      text: ({ name }) => name,
      cell: ({ name }) => (
        <Anchor component="button" tabIndex={-1} className="grid-text" onClick={() => open(name)}>
          {name}
        </Anchor>
      ),
      editor: referenceEditor(context.failure_modes),
    },
    {
      key: "element",
      title: "Element",
      band: UNIT,
      width: 130,
      text: ({ element }) => byName.get(element ?? "")?.path ?? "",
      cell: ({ element }) => {
        const entry = byName.get(element ?? "");
        return entry && <span className="grid-text">{shown(entry.element)}</span>;
      },
      editor: elementEditor(entries),
    },
    words("function", UNIT, 150),
    words("operational_mode", UNIT, 130),
    words("label", FAILURE, 210),
    words("cause", FAILURE, 200),
    words("detected_by", FAILURE, 160),
    words("local_effect", EFFECT, 170),
    words("system_effect", EFFECT, 220),
    ...rankingColumns(context),
    words("measures", FOLLOW_UP, 240),
    words("notes", FOLLOW_UP, 160),
    link("risk", "Risk", context.risks),
    link("event", "Basic event", context.events),
  ];
}

function rankingColumns({ tables, figures }: Context): LineColumn[] {
  const of = (line: Line) => figures.byLine.get(line.name);
  const rank = (field: RankField): LineColumn => ({
    key: field,
    title: RANK_TITLES[field],
    band: RANKING,
    width: field === "occurrence" ? 98 : 86,
    numeric: true,
    text: (line) => String(line[field] ?? ""),
    size: (line) => line[field],
    editor: rankEditor(field, tables),
  });
  function occurrence(line: Line) {
    const { rate_rank, per_year } = of(line) ?? {};
    if (!rate_rank || rate_rank === line.occurrence) return line.occurrence;
    return (
      <span className="fmeca-rank" title={`Its failure rate, ${figure(per_year ?? 0)} a year, gives ${rate_rank}.`}>
        <small>{line.occurrence ? `rate: ${rate_rank}` : "by rate"}</small> {line.occurrence ?? rate_rank}
      </span>
    );
  }
  return [
    {
      key: "failure_rate",
      title: "Failure rate, per hour",
      heading: "Rate, per hour",
      band: RANKING,
      width: 112,
      numeric: true,
      text: ({ failure_rate }) => (failure_rate === null ? "" : typed(failure_rate)),
      cell: ({ failure_rate }) => failure_rate !== null && figure(failure_rate),
      size: ({ failure_rate }) => failure_rate,
      editor: RATE_EDITOR,
    },
    {
      ...rank("severity"),
      cell: (line) => (
        <span className="fmeca-rank">
          {line.severity && <CategoryBadge category={of(line)?.category} />} {line.severity}
        </span>
      ),
    },
    { ...rank("occurrence"), cell: occurrence, size: (line) => of(line)?.occurrence },
    rank("detection"),
    {
      key: "rpn",
      title: "RPN",
      band: RANKING,
      width: 62,
      numeric: true,
      text: (line) => String(of(line)?.rpn ?? ""),
      cell: (line) => <b>{of(line)?.rpn}</b>,
      size: (line) => of(line)?.rpn,
    },
    {
      key: "redundant",
      title: "Redundant",
      band: RANKING,
      width: 94,
      text: ({ redundant }) => (redundant ? "Yes" : "No"),
      cell: ({ name, redundant }) =>
        redundant && (
          <span title={figures.contradictions.has(name) ? "The fault trees disagree. Open the line." : undefined}>
            Yes {figures.contradictions.has(name) && WARNING}
          </span>
        ),
      editor: {
        ...choiceEditor<Line, "yes" | "no">({ yes: "Yes", no: "No" }, (answer) => ({ redundant: answer === "yes" })),
        explain: () => "Yes if its effect on the system needs another failure too.",
      },
    },
  ];
}
