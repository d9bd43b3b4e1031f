"""Exact probabilities and intensities of fault trees, in every section at once (Šejnoha et al., part III).

Every figure is a sum of *terms*. A probability is the one term P(top). An intensity has a term for each initiator i,
``intensity(i) × P(top | i true, the other initiators false)``. All terms go into one diagram, which is compiled once
and evaluated over the sections as arrays.
"""

import math
import time
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from riskapp.engine.boolean import Budget, Progress, Solution, negate, solve
from riskapp.engine.common_cause import level_probabilities
from riskapp.engine.deadline import Deadline
from riskapp.engine.dynamic.variables import ModuleVariables
from riskapp.engine.event_trees import Requirement
from riskapp.engine.expressions import Floats
from riskapp.engine.formulas import Formulas, TrueHouses
from riskapp.engine.inputs.values import Mask, Values
from riskapp.engine.intensities import doubtful_gates, require_one_initiator

_BLOCK_NUMBERS = 8_000_000
_BLOCK_ROWS = 16_384
_FIRST_SLICE = 128
_QUICK_SECONDS = 0.1


class Term(NamedTuple):
    root: int  # The formula's position among those solved.
    initiator: str | None
    houses: TrueHouses  # The term counts in the cases in which just these house events are true.


Terms = tuple[Term, ...]
Solver = Callable[..., Solution]  # Takes what ``boolean.solve`` takes.


class Bounds(NamedTuple):
    """Two arrays of one shape, which are equal where the figure is exact."""

    low: Floats
    high: Floats


def house_settings(values: Values) -> dict[TrueHouses, Mask]:
    """The cases that share each setting of the house events. Most studies have a single one."""
    houses = {
        event.name: values.spread(values.named[event.name]) for event in values.study.events if event.kind == "house"
    }
    settings: dict[TrueHouses, Mask] = defaultdict(lambda: np.zeros(values.cases, dtype=bool))
    for column in range(values.cases):
        settings[frozenset(name for name, states in houses.items() if states[column] == 1)][column] = True
    return dict(settings)


class FaultTrees:
    """Collects the figures that an analysis needs, and then solves them together."""

    def __init__(self, values: Values, deadline: Deadline, *, simulates: bool = True) -> None:
        """Unless it ``simulates``, what rests on a dynamic module with no chain is not exact and has no figure."""
        self._simulates = simulates
        self.formulas = Formulas(values.study)
        self.settings = house_settings(values)
        self._values, self._deadline = values, deadline
        self._unchecked = doubtful_gates(values.study, self.formulas)
        self._roots: dict[int, int] = {}

    def terms(self, top: str | None, requirements: Sequence[Requirement] = ()) -> Terms:
        """The terms of a gate's figure, limited to where the requirements are met. With no gate, of those alone."""
        formulas, terms = self.formulas, []
        if top is not None and top in self._unchecked:
            self._unchecked.remove(top)
            for houses in self.settings:
                require_one_initiator(top, houses, self._values.study, formulas, self._deadline)
        for houses in self.settings:
            needs = [self._literal(requirement, houses) for requirement in requirements]
            tops: dict[str | None, list[int]] = {None: []}
            if top is not None:
                tops = {name: [formulas.given(name, top, houses)] for name in formulas.initiators.below(top)}
                tops = tops or {None: [formulas.without_initiators(top, houses)]}
            for initiator, literals in tops.items():
                root = self._roots.setdefault(formulas.logic.all_of([*literals, *needs]), len(self._roots))
                terms.append(Term(root, initiator, houses))
        return tuple(terms)

    def _literal(self, requirement: Requirement, houses: TrueHouses) -> int:
        states = dict.fromkeys(houses, True) | dict(requirement.houses)
        literal = self.formulas.without_initiators(requirement.name, frozenset(filter(states.get, states)))
        return literal if requirement.holds else negate(literal)

    def variables_of(self, terms: Iterable[Term]) -> set[int]:
        """The variables on which the terms depend."""
        literals = list(self._roots)
        return self.formulas.variables_under(literals[term.root] for term in terms)

    def solve(self, budget: Budget, progress: Progress | None, solver: Solver = solve) -> "SolvedTrees":
        formulas, literals = self.formulas, list(self._roots)
        values, whole = self._values, Deadline(budget)
        p, deadline = _probabilities(formulas, values), Deadline(whole.share(0.7))
        modules = ModuleVariables(formulas.placed, values, deadline, simulates=self._simulates)
        modules.fill(p, values, deadline, is_first=True)
        budget = whole.share() if formulas.placed else budget
        solution = solver(formulas.logic, literals, typical=p.mean(axis=1), budget=budget, progress=progress)
        rough = modules.estimated
        estimated = {root for root, each in enumerate(literals) if rough and rough & formulas.variables_under([each])}
        roots = _roots(solution, modules, p, values, deadline)
        return SolvedTrees(formulas, self.settings, literals, solution, modules, estimated, values, p, roots)


def _roots(solution: Solution, modules: ModuleVariables, p: Floats, values: Values, deadline: Deadline) -> Bounds:
    """Where a module is simulated, they are the ends of the 95 % interval."""
    low, high = solution.bounds(p)
    if not modules.estimated:
        return Bounds(low, high)
    down, up = modules.margins(p, values, deadline, lambda tried: solution.bounds(tried)[1])
    return Bounds(np.maximum(low - down, 0), np.minimum(high + up, 1))


def variable_values(formulas: Formulas, values: Values) -> list[Floats]:
    """The probability or the intensity of each variable. A dynamic module's is a stand-in that varies as it does."""
    by_level = {group.name: level_probabilities(group, values) for group in values.study.common_cause_groups}
    joint = [by_level[group.name][len(members)] for group, members in formulas.joint_failures]
    dynamic = [
        np.asarray(0 * sum(values.named[event.name] for event in module.events))
        for module, variables in formulas.placed
        for _ in variables
    ]
    return [values.named[event.name] for event in formulas.events] + joint + dynamic


def _probabilities(formulas: Formulas, values: Values) -> Floats:
    """Shape (variables, cases). It is 0 for an initiator, and for an event that has no value and so no use."""
    p = np.empty((len(formulas.names), *values.shape))
    for row, value in enumerate(variable_values(formulas, values)):
        p[row] = value
    p[[row for row, event in enumerate(formulas.events) if event.kind == "initiator" or event.value is None]] = 0
    return p


@dataclass(frozen=True)
class SolvedTrees:
    """The solved formulas, and their probabilities under one set of values."""

    formulas: Formulas
    settings: dict[TrueHouses, Mask]
    literals: list[int]  # Of the roots.
    solution: Solution
    modules: ModuleVariables
    estimated: set[int]  # The roots that rest on a simulated module.
    values: Values
    probabilities: Floats  # Shape (variables, cases), or (variables, rows, cases).
    roots: Bounds  # Shape (roots, cases), or (roots, rows, cases).

    def under(self, values: Values) -> "SolvedTrees":
        """As ``at``, for one row of values, which needs no deadline."""
        p, deadline = _probabilities(self.formulas, values), Deadline(Budget(seconds=math.inf))
        self.modules.fill(p, values, deadline)
        roots = _roots(self.solution, self.modules, p, values, deadline)
        return replace(self, values=values, probabilities=p, roots=roots)

    def at(self, values: Values, deadline: Deadline) -> "SolvedTrees":
        """The same trees under other values with the same house events. Raises BudgetExceededError."""
        p = _probabilities(self.formulas, values)
        self.modules.fill(p, values, deadline)
        columns = p.reshape(len(p), np.prod(values.shape))
        roots = np.empty((2, len(self.literals), columns.shape[1]))
        start, width = 0, _FIRST_SLICE
        # In slices, so that the clock is read often however large the diagram is.
        while start < columns.shape[1]:
            deadline.check()
            began, piece = time.monotonic(), slice(start, start + width)
            roots[:, :, piece] = self.solution.bounds(columns[:, piece])
            start += width
            width *= 8 if time.monotonic() - began < _QUICK_SECONDS else 1
        low, high = roots.reshape(2, len(self.literals), *values.shape)
        return replace(self, values=values, probabilities=p, roots=Bounds(low, high))

    @property
    def numbers_a_case(self) -> int:
        """About how many an evaluation holds for each row and case."""
        return 1 + len(self.values.named) + len(self.probabilities) + 2 * len(self.literals)

    def rows_in_a_block(self, other_arrays: int = 0) -> int:
        """How many hours or trials to take at once, so that memory stays bounded."""
        arrays = self.numbers_a_case + other_arrays
        return min(max(_BLOCK_NUMBERS // (arrays * self.values.cases), 1), _BLOCK_ROWS)

    def variables_of(self, terms: Iterable[Term]) -> set[int]:
        """The variables on which the terms depend."""
        return self.formulas.variables_under(self.literals[term.root] for term in terms)

    def is_exact(self, terms: Iterable[Term]) -> bool:
        return all(self.solution.exact[term.root] and term.root not in self.estimated for term in terms)

    def is_dynamic(self, terms: Iterable[Term]) -> bool:
        return bool(self.formulas.placed) and self.formulas.are_dynamic(self.variables_of(terms))

    def is_estimate(self, terms: Terms) -> bool:
        """Whether sampling error is all that keeps it from being exact."""
        return not self.is_exact(terms) and all(self.solution.exact[term.root] for term in terms)

    def estimate(self, terms: Terms) -> Floats:
        """The best figure in each case, of which ``evaluate`` gives the interval."""
        return replace(self, roots=Bounds(*self.solution.bounds(self.probabilities))).evaluate(terms).high

    def evaluate(self, terms: Iterable[Term]) -> Bounds:
        """The sum of the terms in each case."""
        low, high = np.zeros((2, *self.values.shape))
        for root, initiator, houses in terms:
            factor = self.settings[houses] * (1.0 if initiator is None else self.values.named[initiator])
            low += factor * self.roots.low[root]
            high += factor * self.roots.high[root]
        return Bounds(low, high)
