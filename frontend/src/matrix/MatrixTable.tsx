import type { CSSProperties, ReactNode, TableHTMLAttributes } from "react";
import type { MatrixCell } from "./arrangement";
import { bareName } from "./headings";
import "./matrix.css";

export interface Heading {
  name: string;
  range?: string;
  /** Told on pointing at it. */
  about?: string;
}

interface Props extends Omit<TableHTMLAttributes<HTMLTableElement>, "children"> {
  /** From the lowest class. */
  rows: Heading[];
  columns: Heading[];
  rowsTitle: string;
  columnsTitle: string;
  compact?: boolean;
  /** Gives a `td`. */
  children: (cell: MatrixCell) => ReactNode;
}

export function ranksOf(classes: readonly unknown[]): number[] {
  return classes.map((_, index) => index + 1);
}

/** The axes of a matrix, with likelihood rising upward. All its cells have the same size. */
export function MatrixTable({ rows, columns, rowsTitle, columnsTitle, compact, children, ...table }: Props) {
  const height = compact ? Math.max(30, 190 / Math.max(rows.length, 5)) : Math.min(84, Math.max(38, 330 / rows.length));
  const style = { "--cell-height": `${Math.round(height)}px` } as CSSProperties;
  const isNarrow = columns.length > (compact ? 5 : 7);
  return (
    <table className="matrix" data-compact={compact} data-narrow={isNarrow} style={style} {...table}>
      <caption className="matrix-axis">{rowsTitle}</caption>
      <colgroup>
        <col className="matrix-headings" />
      </colgroup>
      <tbody>
        {ranksOf(rows)
          .toReversed()
          .map((likelihood) => (
            <tr key={likelihood}>
              <ClassHeading scope="row" headings={rows} rank={likelihood} />
              {ranksOf(columns).map((consequence) => children({ likelihood, consequence }))}
            </tr>
          ))}
      </tbody>
      <tfoot>
        <tr>
          <td />
          {ranksOf(columns).map((rank) => (
            <ClassHeading key={rank} scope="col" headings={columns} rank={rank} />
          ))}
        </tr>
        <tr>
          <td />
          <td colSpan={columns.length} className="matrix-axis" align="center">
            {columnsTitle}
          </td>
        </tr>
      </tfoot>
    </table>
  );
}

function ClassHeading({ scope, headings, rank }: { scope: "row" | "col"; headings: Heading[]; rank: number }) {
  const { name = "", range, about } = headings[rank - 1] ?? {};
  return (
    <th scope={scope} title={[name, range, about].filter(Boolean).join("\n")}>
      <span>
        <b>{rank}</b> <span>{bareName(name, rank)}</span>
      </span>
      {range && <small>{range}</small>}
    </th>
  );
}
