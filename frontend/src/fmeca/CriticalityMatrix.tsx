import { counted } from "../look/numbers";
import { useProject } from "../projects/project";
import { CategoryBadge } from "./CategoryBadge";
import type { Figures } from "./figures";
import { CATEGORIES, type Category, frequencies, RANKS, rankWords, spanOf } from "./ranks";

/** How the address names a cell, such as `II-5`. */
export function cellName(category: Category, occurrence: number): string {
  return `${category}-${occurrence}`;
}

interface Props {
  cells: Figures["cells"];
  onChoose: (cell: string) => void;
}

export function CriticalityMatrix({ cells, onChoose }: Props) {
  const tables = useProject().rank_tables;
  const held = new Map(cells.map(({ category, occurrence, lines }) => [cellName(category, occurrence), lines]));
  const occurrences = rankWords(tables, "occurrence");
  const rows = CATEGORIES.map((category, place) => (
    <tr key={category}>
      <th scope="row">
        {tables.severity.bands[place]?.name} <CategoryBadge category={category} />
        <small>Severity {spanOf(tables.severity.bands, place)}</small>
      </th>
      {RANKS.map((rank) => {
        const lines = held.get(cellName(category, rank)) ?? [];
        return (
          <td key={rank}>
            {lines.length > 0 && (
              <button
                type="button"
                data-category={category}
                aria-label={`Category ${category}, occurrence ${rank}: ${counted(lines.length, "line")}`}
                title={lines.slice(0, 20).join(", ")}
                onClick={() => onChoose(cellName(category, rank))}
              >
                {lines.length}
              </button>
            )}
          </td>
        );
      })}
    </tr>
  ));
  return (
    <div style={{ overflowX: "auto" }}>
      <table className="fmeca-matrix">
        <tbody>{rows.reverse()}</tbody>
        <tfoot>
          <tr>
            <th scope="row">
              Occurrence<small>Failures a year</small>
            </th>
            {occurrences.map(({ rank, name }) => (
              <th key={rank} scope="col">
                {rank} {name}
                <small>{frequencies(tables, rank)}</small>
              </th>
            ))}
          </tr>
        </tfoot>
      </table>
    </div>
  );
}
