"""A family of sets of variables in factored form, and what can be counted and summed without listing it."""

from dataclasses import dataclass

import numpy as np

from riskapp.engine.boolean.kernels import Floats, Ints, kernel

EMPTY, UNIT, FIRST_SINGLETON = range(3)
"""The slots of the family of no sets, of the empty set alone, and of the set of variable 0 alone."""


@dataclass(frozen=True)
class Family:
    """Slots name families: `EMPTY`, `UNIT`, one singleton for each variable, and then one for each row of `parts`.

    A row (head, tail, rest) of earlier slots stands for each set of the head joined to each of the tail, together
    with the sets of the rest. Head and tail share no variable, and no set arises twice.
    """

    variable_count: int
    parts: Ints
    root: int

    @property
    def first_part(self) -> int:
        return FIRST_SINGLETON + self.variable_count

    def count_by_order(self) -> dict[int, int]:
        """How many sets there are of each size.

        These are the coefficients of the polynomial head x tail + rest. It is held as its lowest power and one long
        integer, with a field of bits for each power from there up, so that Python's arithmetic does all the work.
        """
        rows = self.parts.tolist()
        counts = [0] + [1] * (self.first_part - 1)
        for head, tail, rest in rows:
            counts.append(counts[head] * counts[tail] + counts[rest])
        bits = counts[self.root].bit_length()

        lowest, packed = [0, 0] + [1] * self.variable_count, counts[: self.first_part]
        for head, tail, rest in rows:
            joined, order = packed[head] * packed[tail], lowest[head] + lowest[tail]
            gap = lowest[rest] - order if packed[rest] else 0
            lowest.append(order if gap >= 0 else order + gap)
            packed.append(joined + (packed[rest] << bits * gap) if gap >= 0 else (joined << bits * -gap) + packed[rest])

        by_order = {}
        order, remaining = lowest[self.root], packed[self.root]
        while remaining:
            if count := remaining & ((1 << bits) - 1):
                by_order[order] = count
            order, remaining = order + 1, remaining >> bits
        return by_order

    def sum_of_products(self, weights: Floats) -> float:
        """The sum over the sets of the product of their `weights` (variables,)."""
        sums = np.concatenate([[0.0, 1.0], weights[: self.variable_count], np.empty(len(self.parts))])
        _sum_of_products(self.parts, sums)
        return float(sums[self.root])

    def best_scores(self, scores: Floats, max_order: int | None) -> Floats:
        """The highest sum of `scores` (variables,) over each slot's sets, or minus infinity where there is no set.

        The result (slots, orders) has a column for each size up to `max_order`, or without it one for all sizes.
        """
        best = np.full((self.first_part + len(self.parts), 1 + (max_order or 0)), -np.inf)
        best[UNIT, 0] = 0.0
        if max_order != 0:
            best[FIRST_SINGLETON : self.first_part, 1 if max_order else 0] = scores[: self.variable_count]
        _best_scores(self.parts, best)
        return best

    def containing(self, variable: int) -> "Family":
        """The sets that hold the variable. Each row gets a twin that stands for those of its sets."""
        is_it = np.arange(self.variable_count) == variable
        holds = self.best_scores(is_it.astype(float), None)[:, 0] > 0
        twin = np.arange(len(holds))
        twin[self.first_part :] += len(self.parts)
        twin[~holds] = EMPTY
        head, tail, rest = self.parts.T
        twins = [np.where(holds[head], twin[head], head), np.where(holds[head], tail, twin[tail]), twin[rest]]
        parts = np.concatenate([self.parts, np.column_stack(twins)]).astype(np.int32)
        return Family(self.variable_count, parts, int(twin[self.root]))


@kernel
def _sum_of_products(parts: Ints, sums: Floats) -> None:
    first = len(sums) - len(parts)
    for row in range(len(parts)):
        sums[first + row] = sums[parts[row, 0]] * sums[parts[row, 1]] + sums[parts[row, 2]]


@kernel
def _best_scores(parts: Ints, best: Floats) -> None:
    first, orders = len(best) - len(parts), best.shape[1]
    for row in range(len(parts)):
        head, tail, rest = parts[row, 0], parts[row, 1], parts[row, 2]
        for order in range(orders):
            best[first + row, order] = best[rest, order]
        for in_head in range(orders):
            if best[head, in_head] > -np.inf:
                for order in range(in_head, orders):
                    joined = best[head, in_head] + best[tail, order - in_head]
                    best[first + row, order] = max(best[first + row, order], joined)
