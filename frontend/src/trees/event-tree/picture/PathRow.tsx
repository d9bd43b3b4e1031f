import { Link } from "react-router";
import { labels, shown } from "../../../api/rows";
import { figure } from "../../../look/numbers";
import { placeOf } from "../../../problems/places";
import type { Editor } from "../editor";
import { type Row, type Twig, twigsTo } from "../model/drawing";
import { isBlank } from "../model/shape";
import { loadOf, originOf } from "../model/typing";
import { amountText } from "../outcomes";
import { answersText, onBranch, partOf, START, stepText } from "../selection";
import { type Marks, PartMarks } from "./PartMarks";

export const SELECTED_ID = "event-tree-selection";

export function selectable(isSelected: boolean, select: () => void) {
  return { id: isSelected ? SELECTED_ID : undefined, "aria-selected": isSelected, onMouseDown: select };
}

interface Props {
  editor: Editor;
  marks: Marks;
  row: Row;
  index: number;
  /** The branches on the way to the selection. */
  lit: ReadonlySet<Twig>;
  namesEnds: boolean;
}

/** One path: the branches that begin on its row, the lines that pass it, and its outcome. */
export function PathRow({ editor, marks, row, index, lit, namesEnds }: Props) {
  const { drawing, selection, select, measures, outcomes } = editor;
  const twigs = twigsTo(row.end);
  const outcome = outcomes.get(row.key);
  const isReached =
    selection.on === "outcome" ? selection.row === row : twigs.some(({ branch }) => branch === selection.twig?.branch);
  const cells = drawing.heads.map((_, column) => {
    const twig = twigs.find((each) => each.column >= column) ?? row.end;
    if (twig.column === column && twig.row === index) {
      const probability = outcome?.branch_probabilities[twig.depth];
      return (
        <BranchCell
          key={twig.key}
          editor={editor}
          marks={marks}
          twig={twig}
          lit={lit.has(twig)}
          probability={probability}
        />
      );
    }
    const hasEnded = twig.column < column;
    const passes = (hasEnded ? twig.row : (twig.parent?.row ?? 0)) === index && twig.column !== column;
    return (
      <td
        // biome-ignore lint/suspicious/noArrayIndexKey: an empty cell is nothing but its column.
        key={column}
        className="way"
        data-up={(twig.column === column && index < twig.lastRow) || undefined}
        data-down={(twig.column === column && index < twig.lastRow) || undefined}
        data-line={passes ? (hasEnded ? "ended" : "skipped") : undefined}
        onMouseDown={passes ? () => select(onBranch(hasEnded ? twig : twig.parent)) : undefined}
      />
    );
  });
  return (
    <tr aria-rowindex={index + 2} data-reached={isReached || undefined}>
      {index === 0 ? (
        <td className="way start" aria-label="Start" {...selectable(selection.on === "tree", () => select(START))} />
      ) : (
        <td className="way" />
      )}
      {cells}
      {namesEnds && <EndCell editor={editor} row={row} />}
      {measures.map((measure) => {
        const isSelected = selection.on === "outcome" && selection.row === row && selection.measure === measure.name;
        const text = amountText(measure, outcome);
        return (
          <td
            key={measure.name}
            className="amount"
            data-measure={measure.name}
            data-nothing={text === "0" || undefined}
            {...selectable(isSelected, () => select({ on: "outcome", key: row.key, measure: measure.name }))}
          >
            <span className="live">{text}</span>
          </td>
        );
      })}
    </tr>
  );
}

interface BranchProps extends Pick<Props, "editor" | "marks"> {
  twig: Twig;
  lit: boolean;
  /** Given the way to this place. */
  probability: number | null | undefined;
}

function BranchCell({ editor, marks, twig, lit, probability }: BranchProps) {
  const { tree, copy, drawing, project, selection, select } = editor;
  const { fork, branch } = twig;
  const isSelected = selection.on === "branch" && selection.twig === twig;
  const [isFirst, places] = [branch === fork.branches[0], drawing.places.get(fork.name) ?? 1];
  const isWanting = isBlank(branch) && !fork.partial && fork.branches.length > 1;
  const odds = isWanting ? "?" : typeof probability === "number" ? figure(probability) : "–";
  const [origin, load] = [originOf(branch, copy), loadOf(branch)];
  // Under no heading, or one that is not its own, a branch says what it answers.
  const label = drawing.heads[twig.column] || !fork.question ? shown(branch) : stepText(tree, twig);
  const shared = places > 1 && `shared by ${places} places`;
  return (
    <td
      className="way branch"
      aria-label={[stepText(tree, twig), odds, origin, ...load, shared].filter(Boolean).join(", ")}
      title={[label, origin, ...load].filter(Boolean).join("\n")}
      data-line={lit ? "lit" : "plain"}
      data-up={!isFirst || undefined}
      data-down={twig.row < twig.lastRow || undefined}
      data-twin={(selection.on === "branch" && !isSelected && selection.twig.branch === branch) || undefined}
      {...selectable(isSelected, () => select(onBranch(twig)))}
    >
      <div className="branch-above">
        <span className="branch-label" dir="auto">
          {label}
        </span>
        {shared && isFirst && <b className="branch-shared">×{places}</b>}
        <PartMarks marks={marks} part={partOf(twig)} problem={isFirst && marks.problems.get(fork.name)} />
        <span className="branch-odds live">{odds}</span>
      </div>
      <div className="branch-below">
        <span className="branch-load">{load.join(" · ")}</span>
        {branch.top ? (
          <Link to={placeOf(project, "gates", branch.top)} tabIndex={-1}>
            {origin}
          </Link>
        ) : (
          !(branch.surface && load.length > 0) && <span>{origin}</span>
        )}
      </div>
    </td>
  );
}

function EndCell({ editor: { project, copy }, row: { end, beyond } }: Pick<Props, "editor" | "row">) {
  const { continues_in: link, sequence } = end.branch;
  const rest = beyond.at(-1)?.sequence ?? answersText(beyond.map((branch) => ({ branch })));
  return (
    <td className="path-end" title={sequence ?? rest}>
      <div>
        {link ? (
          <Link to={placeOf(project, "event_trees", link)} tabIndex={-1}>
            → {labels(copy.event_trees)(link)}
          </Link>
        ) : (
          sequence
        )}
      </div>
      <div>{rest}</div>
    </td>
  );
}
