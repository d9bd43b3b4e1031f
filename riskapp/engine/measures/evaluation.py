"""The figures under many combinations of measures at once. The trees are solved once, and evaluated as arrays."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import reduce
from operator import or_
from typing import NamedTuple

import numpy as np

from riskapp.engine.deadline import Deadline
from riskapp.engine.expressions import Floats
from riskapp.engine.fault_trees import FaultTrees, SolvedTrees, Terms
from riskapp.engine.inputs.rows import Rows
from riskapp.engine.inputs.values import Mask, Values
from riskapp.engine.measures.applying import with_measures
from riskapp.engine.measures.changes import Reach, changes_by_input, dependencies_with_measures
from riskapp.engine.measures.rules import Rules, combination, members
from riskapp.engine.scenarios import Scenario, plan_scenarios
from riskapp.engine.study.assessments import EventTreeConsequence
from riskapp.engine.study.document import Study
from riskapp.engine.study.risks import Risk

# The columns of an evaluation, after the objective's own.
SUMS = ("expected_loss", "expected_fatalities", "expected_delay_days")
VALUE, LOSS, DEATHS = 0, 1, 2
_ARRAYS_A_PATH = 20


class _Taken(Rows):
    """The inputs with one row for each combination."""

    def __init__(self, study: Study, combinations: Sequence[int]) -> None:
        size = len(study.measures) // 8 + 1
        packed = np.frombuffer(b"".join(each.to_bytes(size, "little") for each in combinations), dtype=np.uint8)
        self._taken: Mask = np.unpackbits(packed.reshape(-1, size), axis=1, bitorder="little").astype(bool)
        by_input = changes_by_input(study, study.measures)
        self._changes = {name: changes for names, changes in by_input.items() for name in names}
        super().__init__(study, len(combinations))

    def _uses(self) -> dict[str, list[str]]:
        return dependencies_with_measures(self.study)

    def _define(self, name: str) -> None:
        super()._define(name)
        for position, change in self._changes.get(name, ()):
            if (rows := self._taken[:, position, None]).any():
                old, where = self.named[name], self.only(*change.sections) if change.sections else self.everywhere
                new = old * (change.factor or 0) if change.value is None else self.of(change.value)
                self.named[name] = np.where(rows & where, new, old)


class _Solved(NamedTuple):
    """The model under one setting of the house events, with the measures that are in place."""

    trees: SolvedTrees
    rows: list[Scenario]
    sums: Floats  # Shape (rows, SUMS).
    top: Terms
    followed: Scenario | None  # Through the objective's event tree.


class Evaluator:
    """Risks count as they are assessed before measures. A combination that puts an input out of range gives NaN."""

    def __init__(self, study: Study, rules: Rules, deadline: Deadline) -> None:
        self.study, self.deadline, self._in_place = study, deadline, rules.in_place
        reach = Reach(study, study.measures)
        self.risks = [risk for risk in study.risks if risk.is_live and risk.has_numbers]
        self.reached_by = [combination(reach.of_risk(risk)) for risk in self.risks]
        self._switching = combination(reach.of_names(event.name for event in study.events if event.kind == "house"))
        self._solutions: dict[int, _Solved] = {}
        self.known: dict[int, Floats] = {}
        self.exact = True
        self.rows = self._solved(self._in_place & self._switching).rows

    def figures(self, combinations: Iterable[int]) -> Floats:
        """Shape (combinations, 1 + SUMS). Raises BudgetExceededError, and keeps what it has found."""
        wanted = list(combinations)
        by_setting: dict[int, list[int]] = defaultdict(list)
        for taken in dict.fromkeys(wanted):
            if taken not in self.known:
                by_setting[taken & self._switching].append(taken)
        for setting, own in by_setting.items():
            solved = self._solved(setting)
            paths = max((len(row.plan.paths) for row in (*solved.rows, solved.followed) if row), default=0)
            size = solved.trees.rows_in_a_block(_ARRAYS_A_PATH * paths)
            for start in range(0, len(own), size):
                block = own[start : start + size]
                with np.errstate(all="ignore"):
                    self.known.update(zip(block, self._block(solved, block), strict=True))
        return np.array([self.known[taken] for taken in wanted]).reshape(-1, 1 + len(SUMS))

    def _solved(self, setting: int) -> _Solved:
        if setting not in self._solutions:
            self.deadline.check()
            taken = self._in_place & ~self._switching | setting
            values = Values(with_measures(self.study, [self.study.measures[at] for at in members(taken)]))
            trees, objective = FaultTrees(values, self.deadline), self.study.objective
            plans = plan_scenarios([*self.risks, *self._followed()], values, trees)
            top = trees.terms(objective.tree) if objective.of == "top" else ()
            solved = trees.solve(self.deadline.share(0.5), None)
            scenarios = [Scenario(plan, solved) for plan in plans]
            rows, others = scenarios[: len(self.risks)], scenarios[len(self.risks) :]
            self.exact &= solved.is_exact(top) and all(scenario.exact for scenario in scenarios)
            sums = np.array([self._sums(row) for row in rows]).reshape(-1, len(SUMS))
            self._solutions[setting] = _Solved(solved, rows, sums, top, next(iter(others), None))
        return self._solutions[setting]

    def _followed(self) -> list[Risk]:
        """The first risk that leads into the objective's event tree, or else one that stands in."""
        name = self.study.objective.tree
        if self.study.objective.of != "sequence" or name is None:
            return []
        live = (risk for risk in self.study.risks if risk.is_live)
        stand_in = Risk(name=name, consequence=EventTreeConsequence(kind="event_tree", event_tree=name))
        return [next((risk for risk in live if getattr(risk.consequence, "event_tree", None) == name), stand_in)]

    def _sums(self, scenario: Scenario) -> Floats:
        events, damages = scenario.weight(self.study.weighting).high * scenario.outcomes.high, scenario.damages
        harms = damages.loss, damages.deaths, damages.delay_days
        sums = np.stack([(events * harm).sum(axis=(0, -1)) for harm in harms], axis=-1)
        return np.where(np.expand_dims((damages.deaths < 0).any(axis=(0, -1)), -1), np.nan, sums)

    def _block(self, solved: _Solved, block: Sequence[int]) -> Floats:
        values = _Taken(self.study, block)
        trees = solved.trees.at(values, self.deadline)
        varied = reduce(or_, (taken ^ self._in_place for taken in block))
        is_reached = np.array([bool(measures & varied) for measures in self.reached_by], dtype=bool)
        sums = np.tile(solved.sums[~is_reached].sum(axis=0), (len(block), 1))
        for position in np.flatnonzero(is_reached):
            self.deadline.check()
            sums += self._sums(solved.rows[position].under(trees))
        figures = np.column_stack([self._objective(solved, trees, sums), sums])
        figures[values.clipped_trials | values.rescaled_trials | ~np.isfinite(figures).all(axis=1)] = np.nan
        return figures

    def _objective(self, solved: _Solved, trees: SolvedTrees, sums: Floats) -> Floats:
        objective, values = self.study.objective, trees.values
        if solved.followed:
            followed = solved.followed.under(trees)
            own = followed.outcomes.high[followed.plan.sequences[objective.sequence or ""]]
            return np.asarray((own * followed.event_share).sum(axis=(0, -1)))
        if objective.of == "top":
            weights = values.lengths if values.columns else None
            return np.asarray(np.average(trees.evaluate(solved.top).high, axis=-1, weights=weights))
        return sums[:, SUMS.index(objective.of)]
