import { useEffect, useMemo, useState } from "react";
import { GroupLine, isRow } from "../grid/columns";
import { useMatrixAddress } from "../matrix/address";
import { arrange, keyOf as keyOfCell } from "../matrix/arrangement";
import { cellName } from "../matrix/headings";
import { useProject } from "../projects/project";
import { useWorkingCopy, useWrites } from "../sync/context";
import { orderOf, type RiskColumn, type SortKey } from "./columns/column";
import { grouped, holdsWords, passing, sorted } from "./listing";
import { useRatings } from "./ratings";
import { isLive, type Risk } from "./risks";
import type { View } from "./view";

/** The sort keys that rows had before the user changed them, by the rows' keys. A new row has none. */
type Held = ReadonlyMap<number, SortKey[] | null>;

const NONE: Held = new Map();
const [ROWS_AT_A_TIME, DRAWN_MILLISECONDS] = [500, 200];
export const JUST_ADDED = "\0added";

/** The references of the risks in the matrix cell that the address names, and what to call that cell. */
function useCell() {
  const [{ matrix }, { byRisk }] = [useProject(), useRatings()];
  const { view, cell } = useMatrixAddress(matrix);
  const key = cell && keyOfCell(cell);
  const inCell = useMemo(
    () =>
      key
        ? new Set(
            arrange(matrix, [...byRisk.values()], view)
              .cells.get(key)
              ?.map(({ risk }) => risk),
          )
        : null,
    [matrix, byRisk, view, key],
  );
  const more = [view.scale, view.stage === "after" && "after measures", view.opportunities && "opportunities"];
  return { inCell, cellTitle: cell && [cellName(matrix, view.scale, cell), ...more].filter(Boolean).join(", ") };
}

/** Reads the rows' texts a few at a time once the page is drawn, so that the first search finds them ready. */
function useSearchReady(risks: readonly Risk[], searchText: (risk: Risk) => string): void {
  useEffect(() => {
    let timer = window.setTimeout(function readFrom(start = 0) {
      risks.slice(start, start + ROWS_AT_A_TIME).forEach(searchText);
      if (start + ROWS_AT_A_TIME < risks.length) timer = window.setTimeout(readFrom, 0, start + ROWS_AT_A_TIME);
    }, DRAWN_MILLISECONDS);
    return () => window.clearTimeout(timer);
  }, [risks, searchText]);
}

/**
 * The rows that the view shows. As in a spreadsheet, a row that the user changes or adds stays where it is until the
 * view is applied again, so that it does not jump away or vanish from under the keyboard.
 */
export function useListing(view: View, all: readonly RiskColumn[], searchText: (risk: Risk) => string) {
  const [{ risks }, { keyOf }, { inCell, cellTitle }] = [useWorkingCopy(), useWrites(), useCell()];
  useSearchReady(risks, searchText);
  const { search, filters, sort, group, collapsed } = view;
  const terms = JSON.stringify([search, [...filters], sort, group, cellTitle]);
  const [holding, setHolding] = useState({ terms, held: NONE });
  if (holding.terms !== terms) setHolding({ terms, held: NONE });
  const held = holding.terms === terms ? holding.held : NONE;
  const columns = useMemo(() => new Map(all.map((column) => [column.key, column])), [all]);
  const sorting = useMemo(
    () =>
      sort.flatMap(({ key, descending }) => [columns.get(key) ?? []].flat().map((column) => ({ column, descending }))),
    [sort, columns],
  );

  const inOrder = useMemo(() => {
    const orders = sorting.map(({ column, descending }, at) => ({
      descending,
      keyOf(risk: Risk) {
        const before = held.get(keyOf(risk.id));
        return before ? (before[at] ?? null) : orderOf(column, risk);
      },
    }));
    return sorted(risks, orders);
  }, [risks, sorting, held, keyOf]);

  const listing = useMemo(() => {
    const tests = [...filters].flatMap(([key, filter]) =>
      [columns.get(key) ?? []].flat().map((by) => passing(by, filter)),
    );
    if (inCell) tests.unshift((risk) => isLive(risk) && inCell.has(risk.name));
    const holds = holdsWords(search);
    if (search) tests.push((risk) => holds(searchText(risk)));
    const isNew = (risk: Risk) => held.get(keyOf(risk.id)) === null;
    const added = held.size > 0 ? risks.filter(isNew) : [];
    const others = inOrder.filter((risk) =>
      held.has(keyOf(risk.id)) ? !isNew(risk) : tests.every((test) => test(risk)),
    );
    const [listed, by] = [[...others, ...added], columns.get(group ?? "")];
    if (!by) return { listed, lines: listed, visible: listed };
    const descending = sort.some((each) => each.key === by.key && each.descending);
    const heading = added.length > 0 ? [new GroupLine(JUST_ADDED, "Just added", added.length, false)] : [];
    const lines = [...grouped(others, by, collapsed, descending), ...heading, ...added];
    return { listed, lines, visible: lines.filter(isRow<Risk>) };
  }, [risks, inOrder, filters, search, inCell, group, collapsed, sort, columns, searchText, held, keyOf]);

  const isArranged = Boolean(search || filters.size || sort.length || group || cellTitle);
  function hold(changed: readonly Risk[], added: readonly number[]): void {
    if (!isArranged) return;
    const keysOf = (risk: Risk) => sorting.map(({ column }) => orderOf(column, risk));
    const next = new Map<number, SortKey[] | null>([
      ...changed.map((risk) => [keyOf(risk.id), keysOf(risk)] as const),
      ...added.map((key) => [key, null] as const),
      ...held,
    ]);
    setHolding({ terms, held: next });
  }
  const release = held.size > 0 ? () => setHolding({ terms, held: NONE }) : undefined;
  return { ...listing, cellTitle, hold, release };
}
