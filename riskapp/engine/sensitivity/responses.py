"""The expected loss and deaths when one input takes another value, for many such changes at once."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from riskapp.engine.deadline import Deadline
from riskapp.engine.event_trees import Path, paths_of
from riskapp.engine.expressions import Floats
from riskapp.engine.fault_trees import SolvedTrees
from riskapp.engine.inputs.distributions import SUM_TOLERANCE
from riskapp.engine.inputs.rows import Rows
from riskapp.engine.inputs.values import Mask, Values, varies_by_row
from riskapp.engine.scenarios import Scenario, ScenarioPlan
from riskapp.engine.sensitivity.naming import Naming
from riskapp.engine.study.assessments import AmountConsequence
from riskapp.engine.study.document import Study
from riskapp.engine.study.quantities import Quantity
from riskapp.engine.uncertainty.variation import Variation

_ARRAYS_A_PATH = 20


class Change(NamedTuple):
    input: str
    values: Floats  # One for each case.


class _Changed(Rows):
    """Row 0 holds the study's own values, and each later row one change."""

    def __init__(self, study: Study, changes: Sequence[Change]) -> None:
        self._changes: dict[str, list[tuple[int, Floats]]] = defaultdict(list)
        # The members of a common-cause group have one value.
        alike = {member: group.members for group in study.common_cause_groups for member in group.members}
        for row, change in enumerate(changes, start=1):
            for name in alike.get(change.input, [change.input]):
                self._changes[name].append((row, change.values))
        super().__init__(study, 1 + len(changes))

    def _uses(self) -> dict[str, list[str]]:
        return {name: [] for name in self._changes} | super()._uses()

    def _define(self, name: str) -> None:
        super()._define(name)
        if name in self._changes:
            self.named[name] = np.broadcast_to(self.named[name], (self.rows, self.cases)).copy()
            for row, values in self._changes[name]:
                self.named[name][row] = values
            self._uncertain.add(name)

    def is_uncertain(self, quantity: Quantity | None) -> bool:
        """Here that is whatever a change reaches."""
        return self.uses_uncertain(quantity)

    def as_shares(self, numbers: list[Floats], *, of_all: bool) -> list[Floats]:
        """A branch that was changed keeps its value, and the others make room in proportion."""
        if not any(map(varies_by_row, numbers)):
            return numbers
        stacked = np.array([self.spread(number) for number in numbers])
        same = stacked == stacked[:, :1]
        left, others = 1 - np.where(same, 0, stacked).sum(axis=0), np.where(same, stacked, 0).sum(axis=0)
        misses = (np.abs(others - left) if of_all else others - left) > SUM_TOLERANCE
        factor = np.where(misses & (others > 0), np.maximum(left, 0) / np.where(others > 0, others, 1), 1)
        return super().as_shares(list(np.where(same, stacked * factor, stacked)), of_all=of_all)


class Responses:
    def __init__(self, scenarios: Sequence[Scenario], trees: SolvedTrees, naming: Naming) -> None:
        """``scenarios`` are quantified and exact."""
        self._trees, self._study = trees, naming.study
        self.values = Values(naming.study)
        self._scenarios = [(each, _named_plan(each.plan, naming)) for each in scenarios]
        self.base = sum((self._totals(each) for each in scenarios), np.zeros(2))

    def to(self, changes: Sequence[Change], deadline: Deadline) -> tuple[Floats, Mask]:
        """Loss and deaths, of shape (changes, 2), and the changes that put a value out of its range."""
        paths = max(len(plan.paths) for _, plan in self._scenarios)
        size = self._trees.rows_in_a_block(_ARRAYS_A_PATH * paths + len(self.values.named))
        with np.errstate(all="ignore"):
            blocks = [self._block(changes[start : start + size], deadline) for start in range(0, len(changes), size)]
        totals, clipped = zip(*blocks, strict=True)
        return np.concatenate(totals), np.concatenate(clipped)

    def _block(self, changes: Sequence[Change], deadline: Deadline) -> tuple[Floats, Mask]:
        values = _Changed(self._study, changes)
        trees, variation = self._trees.at(values, deadline), Variation(self._trees, values)
        differences = np.zeros((values.rows, 2))
        for scenario, plan in self._scenarios:
            if variation.of(plan):
                deadline.check()
                changed = Scenario(plan, trees)
                changed.exposure = scenario.exposure
                totals = self._totals(changed)
                differences += totals - totals[0]
        return self.base + differences[1:], (values.clipped_trials | values.rescaled_trials)[1:]

    def _totals(self, scenario: Scenario) -> Floats:
        events, damages = scenario.weight(self._study.weighting).high * scenario.outcomes.high, scenario.damages
        return np.stack([(events * each).sum(axis=(0, -1)) for each in (damages.loss, damages.deaths)], axis=-1)


def _named_plan(plan: ScenarioPlan, naming: Naming) -> ScenarioPlan:
    """The paths are the same and in the same order, so their formulas stand."""
    risk, paths = naming.risks.get(plan.risk.name, plan.risk), plan.paths
    if plan.event_tree:
        paths = list(paths_of(naming.event_trees[plan.event_tree], naming.event_trees))
    elif isinstance(risk.consequence, AmountConsequence):
        paths = [Path(damages=(risk.consequence.damage,))]
    return replace(plan, risk=risk, paths=paths)
