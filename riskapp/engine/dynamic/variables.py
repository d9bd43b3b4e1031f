"""The probabilities of all modules' variables, and what simulating some of them does to the roots."""

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from riskapp.engine.boolean import BudgetExceededError
from riskapp.engine.deadline import Deadline
from riskapp.engine.dynamic.modules import Module
from riskapp.engine.dynamic.solving import ModuleSolver
from riskapp.engine.expressions import Floats
from riskapp.engine.inputs.values import Values


class Placed(NamedTuple):
    module: Module
    variables: range


class ModuleVariables:
    """``estimated`` holds the variables that no chain gives. Unless it ``simulates``, they have no meaningful value."""

    def __init__(self, placed: list[Placed], values: Values, deadline: Deadline, *, simulates: bool) -> None:
        self._simulates = simulates
        self.solvers = {own: ModuleSolver(module, values, deadline) for module, own in placed}

    @property
    def estimated(self) -> set[int]:
        return {variable for own, solver in self.solvers.items() if not solver.chain for variable in own}

    def fill(self, p: Floats, values: Values, deadline: Deadline, *, is_first: bool = False) -> None:
        """The first time, a chain that does not fit the budget gives way. Later it raises BudgetExceededError."""
        for own, solver in self.solvers.items():
            if is_first and solver.chain:
                with suppress(BudgetExceededError):
                    p[own] = solver.variables(values, Deadline(deadline.share(0.8)))
                    continue
                solver.chain = None
            p[own] = solver.variables(values, deadline) if solver.chain or self._simulates else 0.5

    def margins(self, p: Floats, values: Values, deadline: Deadline, roots_at: Callable[[Floats], Floats]) -> Floats:
        """How far each root's 95 % interval reaches down and up, shape (2, roots, cases).

        A root is linear in each variable, and the variables' errors are independent, so they add as squares.
        """
        centre, unseen = roots_at(p), p.copy()
        squares = np.zeros((2, *centre.shape))
        for own, solver in self.solvers.items():
            if solver.chain or not self._simulates:
                continue
            for variable, low, high in zip(own, *solver.interval(values, deadline), strict=True):
                tried, moves = p.copy(), []
                for end in (low, high):
                    tried[variable] = end
                    moves.append(roots_at(tried) - centre)
                squares += np.square([np.minimum(*moves).clip(max=0), np.maximum(*moves).clip(min=0)])
                unseen[variable] = np.where(p[variable] == 0, high, p[variable])
        down, up = np.sqrt(squares)
        # A root that needs two things which never happened in any trial is moved by neither alone.
        return np.array([down, np.maximum(up, roots_at(unseen) - centre)])
