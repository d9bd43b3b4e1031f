"""Exact probabilities and intensities of fault trees, in every section at once (Šejnoha et al., part III).

Every figure is a sum of *terms*. A probability is the one term P(top). An intensity has a term for each initiator i,
``intensity(i) × P(top | i true, the other initiators false)``. All terms go into one diagram, which is compiled once
and evaluated over the sections as arrays.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from riskapp.engine.boolean import Budget, Progress, negate, solve
from riskapp.engine.common_cause import level_probabilities
from riskapp.engine.event_trees import Requirement
from riskapp.engine.expressions import Floats
from riskapp.engine.formulas import Formulas, TrueHouses
from riskapp.engine.inputs.values import Mask, Values
from riskapp.engine.intensities import doubtful_gates, require_one_initiator


class Term(NamedTuple):
    root: int  # The formula's position among those solved.
    initiator: str | None
    houses: TrueHouses  # The term counts in the cases in which just these house events are true.


Terms = tuple[Term, ...]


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

    def __init__(self, values: Values, budget: Budget) -> None:
        self.formulas = Formulas(values.study)
        self.settings = house_settings(values)
        self._values, self._budget = values, budget
        self._unchecked = doubtful_gates(values.study, self.formulas)
        self._roots: dict[int, int] = {}

    def terms(self, top: str | None, requirements: Sequence[Requirement] = ()) -> Terms:
        """The terms of a gate's figure, limited to where the requirements are met. With no gate, of those alone."""
        formulas, terms = self.formulas, []
        if top is not None and top in self._unchecked:
            self._unchecked.remove(top)
            for houses in self.settings:
                require_one_initiator(top, houses, self._values.study, formulas, self._budget)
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
        logic, literals = self.formulas.logic, list(self._roots)
        nodes = logic.nodes_under(literals[term.root] for term in terms)
        return {logic.variables[node] for node in nodes if node in logic.variables}

    def solve(self, progress: Progress | None) -> "SolvedTrees":
        values, events = self._values, self.formulas.events
        probabilities = np.zeros((len(self.formulas.names), values.cases))
        for row, event in enumerate(events):
            if event.kind == "condition" and event.value is not None:
                probabilities[row] = values.named[event.name]
        by_level = {group.name: level_probabilities(group, values) for group in values.study.common_cause_groups}
        for row, (group, members) in enumerate(self.formulas.joint_failures, start=len(events)):
            probabilities[row] = by_level[group.name][len(members)]
        typical = probabilities.mean(axis=1)
        solution = solve(
            self.formulas.logic, list(self._roots), typical=typical, budget=self._budget, progress=progress
        )
        return SolvedTrees(values, self.settings, Bounds(*solution.bounds(probabilities)), solution.exact)


class SolvedTrees(NamedTuple):
    values: Values
    settings: dict[TrueHouses, Mask]
    roots: Bounds  # Shape (roots, cases).
    exact: tuple[bool, ...]

    def is_exact(self, terms: Iterable[Term]) -> bool:
        return all(self.exact[term.root] for term in terms)

    def evaluate(self, terms: Iterable[Term]) -> Bounds:
        """The sum of the terms in each case."""
        low, high = np.zeros((2, self.values.cases))
        for root, initiator, houses in terms:
            factor = self.settings[houses] * (1.0 if initiator is None else self.values.named[initiator])
            low += factor * self.roots.low[root]
            high += factor * self.roots.high[root]
        return Bounds(low, high)
