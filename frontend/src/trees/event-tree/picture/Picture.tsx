import { Menu, UnstyledButton } from "@mantine/core";
import { useElementSize } from "@mantine/hooks";
import { type CSSProperties, type MouseEvent, useEffectEvent, useLayoutEffect, useState } from "react";
import { shown } from "../../../api/rows";
import { type Action, ActionItems } from "../../editor/actions";
import type { Editor } from "../editor";
import { twigsTo } from "../model/drawing";
import { amountText } from "../outcomes";
import { partOf } from "../selection";
import { type Marks, PartMarks } from "./PartMarks";
import { PathRow, SELECTED_ID, selectable } from "./PathRow";
import "./picture.css";

/** In pixels, as in picture.css. */
const [ROW, HEAD, FOOT] = [40, 52, 32];
const [START_WIDTH, END_WIDTH] = [26, 150];
/** Questions share the room that the table leaves, within these widths. */
const [NARROWEST, WIDEST] = [136, 240];
/** Only the rows in view, and this many on either side, are in the page. */
const SPARE_ROWS = 10;

interface Props {
  editor: Editor;
  marks: Marks;
  /** For the right mouse button. */
  menu: readonly Action[];
  /** What a double click does. `onFigure` if it hit a branch's probability. */
  open: (onFigure: boolean) => void;
}

/** The tree and its table of outcomes, as one grid with a row for each path. */
export function Picture({ editor, marks, menu, open }: Props) {
  const { tree, drawing, measures, selection, select, live, grid, prompt } = editor;
  const { heads, rows } = drawing;
  const { ref: sized, width: room, height } = useElementSize<HTMLDivElement>();
  const [[topRow, setTopRow], [scrolledLeft, setScrolledLeft]] = [useState(0), useState(0)];
  const [pointer, setPointer] = useState<{ left: number; top: number } | null>(null);
  const namesEnds = tree.forks.some(({ branches }) => branches.some((each) => each.sequence || each.continues_in));
  const taken = measures.reduce((sum, { width }) => sum + width, START_WIDTH + (namesEnds ? END_WIDTH : 0));
  const questionWidth = Math.max(NARROWEST, Math.min(WIDEST, Math.floor((room - taken) / heads.length) || 0));
  const treeWidths = [START_WIDTH, ...heads.map(() => questionWidth), ...(namesEnds ? [END_WIDTH] : [])];
  const widths = [...treeWidths, ...measures.map(({ width }) => width)];
  const edge = (column: number) => widths.slice(0, column).reduce((sum, width) => sum + width, 0);
  const pinned = edge(widths.length) - edge(widths.length - 2);
  const hidden =
    room > 0 ? widths.slice(0, -2).filter((_, index) => edge(index + 1) > scrolledLeft + room - pinned + 1).length : 0;

  function follow(view: HTMLElement) {
    setTopRow(Math.floor(view.scrollTop / ROW));
    setScrolledLeft(view.scrollLeft);
  }

  const row = selection.on === "outcome" ? selection.index : (selection.twig?.row ?? 0);
  const column =
    selection.on === "outcome"
      ? treeWidths.length + measures.findIndex(({ name }) => name === selection.measure)
      : (selection.on === "question" ? selection.column : (selection.twig?.column ?? -1)) + 1;
  const reveal = useEffectEvent((atRow: number, atColumn: number) => {
    const view = grid.current?.parentElement;
    if (!view) return;
    const lowest = (atRow + 1) * ROW + HEAD + FOOT - view.clientHeight;
    if (selection.on !== "question") view.scrollTop = Math.min(atRow * ROW, Math.max(view.scrollTop, lowest));
    if (atColumn < widths.length - 2) {
      const rightmost = edge(atColumn + 1) + pinned - view.clientWidth;
      view.scrollLeft = Math.min(atColumn > 1 ? edge(atColumn) : 0, Math.max(view.scrollLeft, rightmost));
    }
    follow(view);
  });
  // biome-ignore lint/correctness/useExhaustiveDependencies: a prompt opens at the selection, which may be out of view.
  useLayoutEffect(() => reveal(row, column), [row, column, prompt]);

  function onContextMenu(event: MouseEvent) {
    if (!menu.some(({ run }) => run)) return;
    event.preventDefault();
    setPointer({ left: event.clientX, top: event.clientY });
  }

  const first = Math.max(0, Math.min(topRow, rows.length) - SPARE_ROWS);
  const last = Math.min(rows.length, topRow + Math.ceil((height || window.innerHeight) / ROW) + SPARE_ROWS);
  const lit = new Set(twigsTo(selection.twig));
  const gap = (count: number) => count > 0 && <tr style={{ height: count * ROW }} />;
  return (
    <div ref={sized} className="paths-view" onScroll={(event) => follow(event.currentTarget)}>
      <table
        ref={grid}
        className={live.overtaken ? "paths overtaken" : "paths"}
        // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: this is how ARIA makes a table interactive.
        role="grid"
        tabIndex={0}
        aria-label={`Event tree ${shown(tree)}`}
        data-more={hidden > 0 || undefined}
        aria-rowcount={rows.length + 2}
        aria-activedescendant={SELECTED_ID}
        style={{ width: edge(widths.length), "--risk-width": `${widths.at(-1)}px` } as CSSProperties}
        onDoubleClick={({ target }) => open((target as Element).closest(".branch-odds, .branch-below") !== null)}
        onContextMenu={onContextMenu}
      >
        <thead style={{ visibility: heads.length === 0 ? "hidden" : undefined }}>
          <tr aria-rowindex={1}>
            <td style={{ width: START_WIDTH }} />
            {heads.map((question, index) =>
              question ? (
                <th
                  key={question.name}
                  className="question"
                  title={shown(question)}
                  style={{ width: questionWidth }}
                  {...selectable(selection.on === "question" && selection.column === index, () =>
                    select({ on: "question", name: question.name }),
                  )}
                >
                  <div>
                    <span dir="auto">{shown(question)}</span>
                    <PartMarks marks={marks} part={partOf(question)} />
                  </div>
                </th>
              ) : (
                // biome-ignore lint/suspicious/noArrayIndexKey: a column with no question is nothing but its place.
                <td key={`\`${index}`} style={{ width: questionWidth }} />
              ),
            )}
            {namesEnds && (
              <th className="path-end" style={{ width: END_WIDTH }}>
                Ends in
              </th>
            )}
            {measures.map(({ name, title, short, unit, width }) => (
              <th
                key={name}
                className="amount"
                data-measure={name}
                title={title}
                aria-label={unit ? `${title}, ${unit}` : title}
                style={{ width }}
              >
                {name === "damage" && hidden > 0 && (
                  <UnstyledButton
                    className="paths-more"
                    tabIndex={-1}
                    onClick={() =>
                      grid.current?.parentElement?.scrollBy({ left: room - pinned - NARROWEST, behavior: "smooth" })
                    }
                  >
                    {hidden} more →
                  </UnstyledButton>
                )}
                {short ?? title}
                <small>{unit}</small>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {gap(first)}
          {rows.slice(first, last).map((each, offset) => (
            <PathRow
              key={each.key}
              editor={editor}
              marks={marks}
              row={each}
              index={first + offset}
              lit={lit}
              namesEnds={namesEnds}
            />
          ))}
          {gap(rows.length - last)}
        </tbody>
        {rows.length > 0 && (
          <tfoot>
            <tr aria-rowindex={rows.length + 2}>
              <th colSpan={treeWidths.length} scope="row">
                Mean of one event, and total risk
              </th>
              {measures.map((measure) => (
                <td key={measure.name} className="amount" data-measure={measure.name}>
                  <span className="live">{amountText(measure, live.figures?.total)}</span>
                </td>
              ))}
            </tr>
          </tfoot>
        )}
      </table>
      {pointer && (
        <Menu opened onClose={() => setPointer(null)} position="bottom-start" shadow="md" returnFocus={false}>
          <Menu.Target>
            <div style={{ position: "fixed", ...pointer }} />
          </Menu.Target>
          <Menu.Dropdown onClickCapture={editor.focus} onKeyDown={(event) => event.key === "Escape" && editor.focus()}>
            <ActionItems actions={menu} />
          </Menu.Dropdown>
        </Menu>
      )}
    </div>
  );
}
