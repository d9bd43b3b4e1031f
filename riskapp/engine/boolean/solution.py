"""Solving formulas once, so that they can be evaluated at any probabilities."""

from collections.abc import Sequence

import numpy as np

from riskapp.engine.boolean import importance
from riskapp.engine.boolean.budget import Allowance, Budget, BudgetExceededError, Progress
from riskapp.engine.boolean.construction import build
from riskapp.engine.boolean.diagram import Diagram
from riskapp.engine.boolean.evaluation import Evaluator
from riskapp.engine.boolean.importance import Conditionals
from riskapp.engine.boolean.kernels import Floats
from riskapp.engine.boolean.logic import FALSE, Logic


class Solution:
    """The solved roots. `exact` says for each whether its two bounds are the same number."""

    def __init__(self, diagram: Diagram, exact: tuple[bool, ...]) -> None:
        self.exact = exact
        self._diagram = diagram
        self._evaluator = Evaluator(diagram)

    def bounds(self, p: Floats) -> tuple[Floats, Floats]:
        """Lower and upper bounds on each root's probability (roots, cases), at `p` (variables, cases)."""
        low = self._evaluator.probabilities(np.ascontiguousarray(p, np.float64))
        return low, np.where(np.array(self.exact, bool)[:, None], low, 1.0)

    def conditionals(self, p: Floats, weights: Floats) -> Conditionals:
        """Condition the sum of `weights` (roots, cases) times root probabilities on each variable in turn."""
        if np.any(weights[~np.array(self.exact, bool)]):
            raise BudgetExceededError("Importance needs an exact solution, which the budget did not allow.")
        return importance.conditionals(self._diagram, np.asarray(p, np.float64), np.asarray(weights, np.float64))


def solve(
    logic: Logic, roots: Sequence[int], *, typical: Floats, budget: Budget, progress: Progress | None = None
) -> Solution:
    """Solve the roots exactly if the budget allows, and otherwise bound them."""
    allowance = Allowance(budget, progress)
    try:
        return Solution(build(logic, roots, allowance), (True,) * len(roots))
    except BudgetExceededError:
        return Solution(build(logic, [FALSE] * len(roots), allowance), (False,) * len(roots))
