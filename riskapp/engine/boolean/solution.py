"""Solving formulas once, so that they can be evaluated at any probabilities."""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from riskapp.engine.boolean import importance
from riskapp.engine.boolean.bounds import enclose
from riskapp.engine.boolean.budget import Allowance, Budget, BudgetExceededError, Progress
from riskapp.engine.boolean.construction import build, build_what_fits
from riskapp.engine.boolean.diagram import Diagram, assemble
from riskapp.engine.boolean.importance import Conditionals
from riskapp.engine.boolean.kernels import Floats
from riskapp.engine.boolean.logic import Logic
from riskapp.engine.boolean.modules import TOP
from riskapp.engine.boolean.part import Part
from riskapp.engine.boolean.preprocessing import simplify

_EXACT_SHARE = 0.45
"""The share of the time that is left for each try at an exact answer. The rest is kept for bounds."""
_SINGLE_TRY_SHARE = 0.7
"""The same where there is one formula, and so no second try."""


class Solution:
    """The solved roots. `exact` says for each whether its two bounds are the same number."""

    def __init__(self, roots: Sequence[int], variable_count: int, parts: list[Part]) -> None:
        self._roots, self._variable_count, self._parts = list(roots), variable_count, parts
        exact = np.zeros(len(roots), bool)
        for part in parts:
            exact[part.rows] = part.exact
        self.exact: tuple[bool, ...] = tuple(exact.tolist())

    def bounds(self, p: Floats) -> tuple[Floats, Floats]:
        """Lower and upper bounds on each root's probability (roots, cases), at `p` (variables, cases)."""
        p = self._checked(p)
        if len(self._parts) == 1:
            return self._parts[0].bounds(p)
        low, high = np.empty((2, len(self._roots), p.shape[1]))
        for part in self._parts:
            low[part.rows], high[part.rows] = part.bounds(p)
        return low, high

    def conditionals(self, p: Floats, weights: Floats) -> Conditionals:
        """Condition the sum of `weights` (roots, cases) times root probabilities on each variable in turn.

        Weights are not negative. Raises BudgetExceededError if a root that has any weight is not exact.
        """
        p = self._checked(p)
        weights = np.broadcast_to(np.asarray(weights, np.float64), (len(self._roots), p.shape[1]))
        if np.any(weights[~np.array(self.exact, bool)]):
            raise BudgetExceededError("Importance needs an exact solution, which the budget did not allow.")
        total = Conditionals(*np.zeros((3, *p.shape)))
        for part in self._parts:
            importance.add_conditionals(total, part.diagram._replace(roots=part.lower), p, weights[part.rows])
        return total

    def diagram_of(self, root: int) -> Diagram | None:
        """The diagram with this literal as its only root, if it is among the roots and exact."""
        for part in self._parts:
            for i, row in enumerate(part.rows):
                if self._roots[row] == root and self.exact[row]:
                    return part.diagram._replace(roots=part.lower[i : i + 1])
        return None

    def _checked(self, p: Floats) -> Floats:
        """Compiled code does not check its indices, so a short array has to be refused here."""
        if np.ndim(p) != 2 or len(p) < self._variable_count:
            raise ValueError(f"Expected probabilities of shape ({self._variable_count}, cases), not {np.shape(p)}.")
        return np.require(p, np.float64, ["C_CONTIGUOUS", "WRITEABLE"])


def solve(
    logic: Logic, roots: Sequence[int], *, typical: Floats, budget: Budget, progress: Progress | None = None
) -> Solution:
    """Solve the roots exactly if the budget allows, and otherwise bound them.

    They are tried together, then one by one, and those that remain are bounded together. `typical` (variables,) holds
    the probabilities at which bounds should be tightest; it has no effect on an exact answer.
    """
    allowance = Allowance.start(budget, progress)
    simple, simple_roots = simplify(logic, roots, allowance)
    share = _SINGLE_TRY_SHARE if len({root >> 1 for root in simple_roots}) == 1 else _EXACT_SHARE
    solved = build_what_fits(simple, simple_roots, allowance.share(share))
    if TOP in solved:
        diagram = assemble(solved, simple.variables)
        parts = [Part(list(range(len(roots))), diagram, diagram.roots, diagram.roots)]
    else:
        allowance = allowance.without(sum(fragment.size_bytes for fragment in solved.values()))
        parts = _solve_apart(simple, simple_roots, allowance.share(_EXACT_SHARE))
        allowance = allowance.without(sum(part.size_bytes for part in parts))
        if rows := sorted(set(range(len(roots))).difference(*(part.rows for part in parts))):
            parts.append(enclose(simple, {row: simple_roots[row] for row in rows}, solved, typical, allowance))
    if progress:
        progress(1.0, "Solved")
    return Solution(roots, logic.variable_count, parts)


def _solve_apart(logic: Logic, roots: list[int], allowance: Allowance) -> list[Part]:
    """Exact diagrams of single roots, which may each need an order of their own. Those made first are tried first."""
    rows_of: dict[int, list[int]] = {}
    for row, root in enumerate(roots):
        rows_of.setdefault(root >> 1, []).append(row)
    parts: list[Part] = []
    for _, rows in sorted(rows_of.items()):
        if len(rows_of) == 1 or not allowance.seconds_left:
            break
        with suppress(BudgetExceededError):
            diagram = build(logic, [roots[row] for row in rows], allowance.share(_EXACT_SHARE))
            parts.append(Part(rows, diagram, diagram.roots, diagram.roots))
            allowance = allowance.without(parts[-1].size_bytes)
    return parts
