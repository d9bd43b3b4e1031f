"""Each measure's worth, and the best combinations. Efficiency is that of Šejnoha et al., part IV."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from riskapp.engine.deadline import Deadline
from riskapp.engine.expressions import Floats
from riskapp.engine.measures.evaluation import DEATHS, LOSS, VALUE, Evaluator
from riskapp.engine.measures.results import Alternative, Appraisal, MeasuresResult, Standing
from riskapp.engine.measures.rules import Rules, members
from riskapp.engine.measures.search import Point, Search
from riskapp.engine.problems import StudyError
from riskapp.engine.study.document import Study
from riskapp.engine.study.scales import Basis

MOST_LISTED = 12
_SHARE_OF_A_SEARCH = 0.7
# Costs that add up to the budget are within it, whatever the rounding.
_ROUNDING = 1 + 1e-12


class Ranked(NamedTuple):
    alternatives: list[Alternative]
    measures: MeasuresResult


def rank_measures(study: Study, budget: float | None, deadline: Deadline, warn: Callable[[str], None]) -> Ranked:
    """For a study with no faults. Raises BudgetExceededError, or StudyError if there is nothing to rank by."""
    ranking = _Ranking(study, deadline)
    ranked = ranking.result(budget)
    if void := sum(bool(np.isnan(figures[VALUE])) for figures in ranking.evaluator.known.values()):
        warn(f"{void:,} of the combinations of measures are left out, since they put an input out of its range.")
    return ranked


def _standing(figures: Floats) -> Standing:
    return Standing(value=figures[VALUE], expected_loss=figures[LOSS], expected_fatalities=figures[DEATHS])


class _Ranking:
    def __init__(self, study: Study, deadline: Deadline) -> None:
        self._study, self._deadline, self._rules = study, deadline, Rules(study)
        self.evaluator = evaluator = Evaluator(study, self._rules, deadline)
        if not (evaluator.rows or study.objective.tree):
            raise StudyError.because(
                "There is nothing to rank the measures by: give a risk numbers for its likelihood and its consequence, "
                "or make a top or a sequence the objective."
            )
        self._search = Search(evaluator, self._rules)
        self._basis: Basis = "per_year" if any(row.plan.unit == "per_year" for row in evaluator.rows) else "project"
        # What turns the figures into sums over the time for which a measure is bought.
        self._span = (study.criteria.years if self._basis == "per_year" else 1.0) if evaluator.rows else None
        if not (starts := self._search.points([self._rules.in_place])):
            raise StudyError.because("The measures that are in place put an input out of its range without the others.")
        self._start = starts[0]

    def result(self, cost_limit: float | None) -> Ranked:
        budget = np.inf if cost_limit is None else cost_limit * _ROUNDING
        study, search = self._study, self._search
        # In one pass, and before a search can use up the time.
        self.evaluator.figures(taken for at in range(len(study.measures)) for taken in self._steps(at))
        is_listed = len(search.candidates) <= MOST_LISTED
        if is_listed:
            points = search.points(search.every(search.candidates))
        else:
            self.evaluator.deadline = Deadline(self._deadline.share(_SHARE_OF_A_SEARCH))
            points = search.frontier(self._start)
            self.evaluator.deadline = self._deadline
        frontier = search.efficient(points)
        efficient = {point.taken for point in frontier}

        def written(point: Point) -> Alternative:
            return Alternative(
                **dict(_standing(point.figures)),
                measures=[study.measures[at].name for at in members(point.taken & ~self._rules.in_place)],
                cost=point.cost,
                net_benefit=self._net(self._start.figures, point.figures, point.cost),
                on_frontier=point.taken in efficient,
            )

        best = [point for point in frontier if point.cost <= budget][-1]
        self.evaluator.figures(self._rules.without(best.taken, 1 << at) for at in self._chosen(best))
        points.sort(key=lambda point: (search.harm(point), point.cost, point.taken.bit_count()))
        alternatives = [written(point) for point in points]
        has_net = self._span is not None and (is_listed or study.objective.of == "expected_loss")
        within = (each for each in alternatives if has_net and each.cost <= budget)
        summary = MeasuresResult(
            objective=study.objective,
            basis=self._basis,
            years=self._span if self._basis == "per_year" else None,
            has_loss=bool(self.evaluator.rows),
            exact=self.evaluator.exact,
            method="all" if is_listed else "search",
            proven=search.proven and self.evaluator.exact,
            candidates=len(search.candidates),
            evaluated=len(points) if is_listed else len(self.evaluator.known),
            appraisals=[self._appraisal(at, best) for at in range(len(study.measures))],
            start=written(self._start),
            cost_limit=cost_limit,
            best=written(best),
            most_efficient=max(
                within, key=lambda each: (each.net_benefit, -each.cost, -len(each.measures)), default=None
            ),
        )
        return Ranked(alternatives, summary)

    def _chosen(self, point: Point) -> list[int]:
        return list(members(point.taken & ~self._rules.in_place))

    def _net(self, before: Floats, after: Floats, cost: float) -> float | None:
        return None if self._span is None else float(before[LOSS] - after[LOSS]) * self._span - cost

    def _steps(self, position: int) -> tuple[int, ...]:
        """The combinations without and with a measure. There are none if it cannot be taken."""
        after = self._rules.in_place | self._rules.needs[position]
        return (after & ~(1 << position), after) if self._rules.allow(after) else ()

    def _appraisal(self, position: int, best: Point) -> Appraisal:
        measure, evaluator = self._study.measures[position], self.evaluator
        pairs = zip(evaluator.risks, evaluator.reached_by, strict=True)
        known = Appraisal(measure=measure.name, risks=[risk.name for risk, own in pairs if own >> position & 1])
        if not (steps := self._steps(position)):
            return known.model_copy(
                update={"refused": "It cannot be taken with what it requires and what is in place."}
            )
        before, after = figures = evaluator.figures(steps)
        if np.isnan(figures).any():
            return known.model_copy(update={"refused": "It puts an input out of its range."})
        net = self._net(before, after, measure.cost)
        lives = None if self._span is None else float(before[DEATHS] - after[DEATHS]) * self._span
        lesser = [self._rules.without(best.taken, 1 << position)] if position in self._chosen(best) else []
        found = {
            "before": _standing(before),
            "after": _standing(after),
            "net_benefit": net,
            "efficient": None if net is None else net > 0,
            "lives_saved": lives,
            "cost_per_life": measure.cost / lives if lives and lives > 1e-12 * before[DEATHS] else None,
            "best_without": next((_standing(point.figures) for point in self._search.points(lesser)), None),
        }
        return known.model_copy(update=found)
