import { useMemo } from "react";
import { useChoices } from "../look/address";
import { CONSEQUENCE_SCALES } from "../register/classes";
import { keyOf, type MatrixCell, type MatrixView } from "./arrangement";

/** The choices by which the register lists the risks of one cell. */
export function choicesOf({ stage, scale, opportunities }: MatrixView, cell: MatrixCell): Record<string, string> {
  return { cell: keyOf(cell), stage, ...(scale && { scale }), ...(opportunities && { opportunities: "1" }) };
}

/** What the matrix shows and its chosen cell, which live in the address. Arrows are a way to show `stage=after`. */
export function useMatrixAddress(matrix: { cells: readonly (readonly string[])[] }) {
  const [query, choose] = useChoices();
  const [stage, arrows, scale, gains] = ["stage", "arrows", "scale", "opportunities"].map((name) => query.get(name));
  const view = useMemo<MatrixView>(
    () => ({
      stage: stage === "after" ? "after" : "before",
      arrows: stage === "after" && arrows === "1",
      scale: CONSEQUENCE_SCALES.find((name) => name === scale) ?? null,
      opportunities: gains === "1",
    }),
    [stage, arrows, scale, gains],
  );
  const [likelihood = 0, consequence = 0] = query.get("cell")?.split("-").map(Number) ?? [];
  return {
    view,
    cell: matrix.cells[likelihood - 1]?.[consequence - 1] ? { likelihood, consequence } : null,
    chooseCell: (cell: MatrixCell | null) => choose(cell ? choicesOf(view, cell) : { cell: null }),
    show: (next: MatrixView) =>
      choose({ ...next, arrows: next.arrows ? "1" : null, opportunities: next.opportunities ? "1" : null }),
  };
}
