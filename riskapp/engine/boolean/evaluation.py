"""Probabilities from a diagram, for many cases at once.

Shannon's expansion P(node) = p P(high) + q P(low) only multiplies and adds numbers that are not negative, so it
keeps full relative precision. A complemented edge gets an expansion of its own, never 1 - P.
"""

import numpy as np

from riskapp.engine.boolean.diagram import Diagram
from riskapp.engine.boolean.kernels import Floats, Ints, kernel

_BLOCK_CASES = 128
_BLOCK_BYTES = 64_000_000


class Evaluator:
    """A diagram as a list of sums of two products, over rows that are reused so that they stay in the cache.

    Rows 0 and 1 hold those two constants, and then come q and p of each level that tests a variable.
    """

    def __init__(self, diagram: Diagram) -> None:
        self._variables = diagram.tested[diagram.tested >= 0]
        test_edges = np.where(diagram.tested < 0, diagram.module_root[-np.minimum(diagram.tested, 0)], -1)
        uses = np.zeros(2 * len(diagram.level), np.int32)
        sums = _count_uses(diagram.level, diagram.low, diagram.high, test_edges, diagram.roots, uses)
        self._sums = np.empty((sums, 5), np.int32)
        row_of = np.zeros_like(uses)
        variable_rows = (2 * np.cumsum(diagram.tested >= 0)).astype(np.int32)
        self._row_count = _assign_rows(
            diagram.level, diagram.low, diagram.high, test_edges, variable_rows, uses, row_of, self._sums
        )
        self._root_rows = row_of[diagram.roots]

    def probabilities(self, p: Floats) -> Floats:
        """The probability of each root (roots, cases), from that of each variable (variables, cases)."""
        cases = p.shape[1]
        block = max(1, min(cases, _BLOCK_CASES, _BLOCK_BYTES // (8 * self._row_count)))
        rows = np.zeros((self._row_count, block))
        rows[1] = 1.0
        result = np.empty((len(self._root_rows), cases))
        _evaluate(self._sums, self._variables, self._root_rows, p, rows, result)
        return np.minimum(result, 1.0, out=result)


@kernel
def _count_uses(level: Ints, low: Ints, high: Ints, test_edges: Ints, roots: Ints, uses: Ints) -> int:
    """Count the readers of each edge's probability into `uses`, and return how many edges have any."""
    for root in roots:
        uses[root] += 1
    needed = 0
    for edge in range(len(uses) - 1, 1, -1):
        if uses[edge]:
            needed += 1
            uses[low[edge >> 1] ^ (edge & 1)] += 1
            uses[high[edge >> 1] ^ (edge & 1)] += 1
            test = test_edges[level[edge >> 1]]
            if test >= 0:
                uses[test] += 1
                uses[test ^ 1] += 1
    return needed


@kernel
def _assign_rows(
    level: Ints, low: Ints, high: Ints, test_edges: Ints, variable_rows: Ints, uses: Ints, row_of: Ints, sums: Ints
) -> int:
    """Fill `sums` with the rows of (result, p, high, q, low), and return the number of rows."""
    row_count = 2 + (variable_rows[-1] if len(variable_rows) else 0)
    row_of[1] = 1
    free = -1  # The first of the edges whose rows are free. Each names the next in its spent count of uses.
    done = 0
    for edge in range(2, len(uses)):
        if uses[edge] == 0:
            continue
        if free < 0:
            row_of[edge] = row_count
            row_count += 1
        else:
            row_of[edge] = row_of[free]
            free = uses[free]
        node = edge >> 1
        test = test_edges[level[node]]
        sums[done, 0] = row_of[edge]
        sums[done, 1], sums[done, 3] = variable_rows[level[node]] + 1, variable_rows[level[node]]
        for column, source in enumerate((test + 0, high[node] ^ (edge & 1), test ^ 1, low[node] ^ (edge & 1))):
            if source >= 0:
                sums[done, column + 1] = row_of[source]
                uses[source] -= 1
                if source > 1 and uses[source] == 0:
                    uses[source] = free
                    free = source
        done += 1
    return int(row_count)


@kernel
def _evaluate(sums: Ints, variables: Ints, root_rows: Ints, p: Floats, rows: Floats, result: Floats) -> None:
    for start in range(0, p.shape[1], rows.shape[1]):
        width = min(rows.shape[1], p.shape[1] - start)
        for i in range(len(variables)):
            for case in range(width):
                rows[2 * i + 3, case] = p[variables[i], start + case]
                rows[2 * i + 2, case] = 1.0 - rows[2 * i + 3, case]
        for i in range(len(sums)):
            target, true, high, false, low = sums[i, 0], sums[i, 1], sums[i, 2], sums[i, 3], sums[i, 4]
            for case in range(width):
                rows[target, case] = rows[true, case] * rows[high, case] + rows[false, case] * rows[low, case]
        for i in range(len(root_rows)):
            for case in range(width):
                result[i, start + case] = rows[root_rows[i], case]
