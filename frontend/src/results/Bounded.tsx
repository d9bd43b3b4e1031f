import { atMost, between, figure } from "../look/numbers";
import { Term } from "../look/Page";

interface Props {
  value: number;
  exact: boolean;
  bounds?: readonly [number, number] | null;
  /** It is a ratio of bounds, and so not itself a bound. */
  ratio?: boolean;
  digits?: number;
}

/** Enough to check a tree's figure against another tool. */
export const TREE_DIGITS = 6;

const WHY = "a tree was too hard for the run's budget, or was simulated.";

/** A computed figure. One that is not exact never looks as if it were. */
export function Bounded({ value, exact, bounds, ratio, digits }: Props) {
  if (exact) return figure(value, digits);
  if (bounds) {
    return <Term means={`The exact figure lies between these bounds: ${WHY}`}>{between(bounds)}</Term>;
  }
  return (
    <Term means={`${ratio ? "It follows from upper bounds" : "An upper bound"}: ${WHY}`}>
      {ratio ? `≈ ${figure(value)}` : atMost(value)}
    </Term>
  );
}
