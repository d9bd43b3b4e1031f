"""Minimal cut sets and path sets: counted without listing them, and listed from the most probable down."""

import math
from functools import cached_property
from itertools import islice, takewhile

import numpy as np

from riskapp.engine.boolean.budget import Allowance, Budget, Progress
from riskapp.engine.boolean.construction import build
from riskapp.engine.boolean.family import Family
from riskapp.engine.boolean.kernels import Floats
from riskapp.engine.boolean.logic import Logic
from riskapp.engine.boolean.minimisation import minimise
from riskapp.engine.boolean.ranking import ranked
from riskapp.engine.boolean.solution import Solution

_BYTES_A_PART = 500
"""Counting holds a few Python integers for each row of a family."""
_ROUNDING = 1e-12
"""A product this close to the cut-off counts as reaching it."""
_CERTAIN_SUM = 40.0
"""From this sum of set probabilities on, 1 - exp(-sum) rounds to 1."""
_SERIES_TERMS = 55
"""The last power of one half that a double can add to one."""


class SetFamily:
    """Minimal sets of variables. `by_order` says how many there are of each size, and `count` in all."""

    def __init__(self, family: Family) -> None:
        self._family = family
        self.by_order = family.count_by_order()
        self.count = sum(self.by_order.values())

    @cached_property
    def singles(self) -> tuple[int, ...]:
        """The variables that are a set on their own, in rising order."""
        alone = ranked(self._family, np.ones(self._family.variable_count), limit=self.by_order.get(1, 0), max_order=1)
        return tuple(sorted(variable for (variable,) in alone))

    def count_matching(self, *, max_order: int | None = None, containing: int | None = None) -> int:
        """How many sets `most_probable` has to give under these filters, without a cut-off."""
        by_order = self.by_order if containing is None else self._family.containing(containing).count_by_order()
        return sum(count for order, count in by_order.items() if max_order is None or order <= max_order)

    def most_probable(
        self,
        p: Floats,
        *,
        offset: int = 0,
        limit: int,
        max_order: int | None = None,
        cut_off: float = 0.0,
        containing: int | None = None,
    ) -> list[tuple[tuple[int, ...], float]]:
        """One page of sets, each with the product of its `p` (variables,), the largest first.

        `p` may exceed 1. Ties come in the same order on every call, whatever the page. To learn whether more sets
        follow, ask for one more than will be shown. The work grows with `offset + limit`, not with `count`.
        """
        p = self._checked(p)
        family = self._family if containing is None else self._family.containing(containing)
        if max_order is not None and max_order >= max(self.by_order, default=0):
            max_order = None
        sets = islice(ranked(family, p, limit=offset + limit, max_order=max_order), offset, None)
        # Sorted factors make equal products round alike.
        products = ((members, float(math.prod(sorted(p[list(members)].tolist())))) for members in sets)
        return list(takewhile(lambda item: item[1] >= cut_off * (1 - _ROUNDING), products))

    def rare_event_sum(self, p: Floats) -> float:
        """The sum over the sets of the product of their `p` (variables,)."""
        return self._family.sum_of_products(self._checked(p))

    def min_cut_upper_bound(self, p: Floats) -> float:
        """1 - prod(1 - P(set)), at probabilities `p` (variables,). A value above 1 is taken as 1.

        -log(1 - x) is the sum of x^k / k, and the k-th powers of all sets add up to the rare-event sum at p^k. The
        series converges quickly below one half, and the few sets above that are listed and taken apart.
        """
        p = np.minimum(self._checked(p), 1.0)
        total = self.rare_event_sum(p)
        if total >= _CERTAIN_SUM:
            return 1.0
        large = np.array([product for _, product in self.most_probable(p, limit=int(2 * total), cut_off=0.5)])
        if np.any(large == 1.0):
            return 1.0
        log_survival = float(np.log1p(-large).sum())
        for k in range(1, _SERIES_TERMS):
            term = (self.rare_event_sum(p**k) - float(np.sum(large**k))) / k
            if log_survival - term == log_survival:
                break
            log_survival -= term
        return abs(math.expm1(log_survival))

    def _checked(self, p: Floats) -> Floats:
        if np.ndim(p) != 1 or len(p) < self._family.variable_count:
            raise ValueError(f"Expected weights of shape ({self._family.variable_count},), not {np.shape(p)}.")
        return np.asarray(p, np.float64)


def cut_sets(
    logic: Logic, root: int, *, budget: Budget, progress: Progress | None = None, solution: Solution | None = None
) -> SetFamily:
    """The minimal sets of variables whose truth, with all others false, makes `root` true.

    Where `logic.involves_negation(root)`, that is to drop the negated variables and minimise. A `solution` of the same
    logic that has this root exactly saves building its diagram. Raises BudgetExceededError.
    """
    return _minimal_sets(logic, root, solution, Allowance.start(budget, progress), dual=False)


def path_sets(
    logic: Logic, root: int, *, budget: Budget, progress: Progress | None = None, solution: Solution | None = None
) -> SetFamily:
    """The minimal sets of variables whose falsity, with all others true, makes `root` false.

    To rank them by probability, pass 1 - p. Otherwise as `cut_sets`.
    """
    return _minimal_sets(logic, root, solution, Allowance.start(budget, progress), dual=True)


def _minimal_sets(logic: Logic, root: int, solution: Solution | None, allowance: Allowance, *, dual: bool) -> SetFamily:
    diagram = (solution and solution.diagram_of(root)) or build(logic, [root], allowance)
    monotone = not logic.involves_negation(root)
    family = minimise(diagram, logic.variable_count, allowance, dual=dual, monotone=monotone)
    allowance.check_memory(_BYTES_A_PART * len(family.parts))
    return SetFamily(family)
