"""The efficient frontier: the combinations that no other beats on both cost and the objective."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import reduce
from operator import and_, or_
from typing import NamedTuple

import numpy as np

from riskapp.engine.boolean import BudgetExceededError
from riskapp.engine.expressions import Floats
from riskapp.engine.measures.evaluation import VALUE, Evaluator
from riskapp.engine.measures.rules import Rules, combination, members

MOST_IN_A_GROUP = 16
MOST_TRIES = 30_000
MOST_POINTS = 2_000
_NOISE = 1e-12


class Point(NamedTuple):
    taken: int
    cost: float
    figures: Floats


class Search:
    def __init__(self, evaluator: Evaluator, rules: Rules) -> None:
        self._evaluator, self._rules, self._study = evaluator, rules, evaluator.study
        self._sign = 1 if self._study.objective.better == "lower" else -1
        self.candidates = [at for at in range(len(self._study.measures)) if rules.can_be_chosen(at)]
        self.proven = True

    def harm(self, point: Point) -> float:
        return self._sign * float(point.figures[VALUE])

    def points(self, combinations: Iterable[int]) -> list[Point]:
        """Of those that keep every input in its range."""
        wanted, measures, spent = list(combinations), self._study.measures, self._rules.in_place
        figures = self._evaluator.figures(wanted)
        return [
            Point(taken, sum(measures[at].cost for at in members(taken & ~spent)), own)
            for taken, own, is_void in zip(wanted, figures, np.isnan(figures[:, VALUE]), strict=True)
            if not is_void
        ]

    def every(self, positions: Sequence[int]) -> list[int]:
        """All combinations of these measures that are allowed."""
        found = [self._rules.in_place]
        for position in positions:
            found += [taken | 1 << position for taken in found]
        return list(filter(self._rules.allow, found))

    def efficient(self, points: Iterable[Point]) -> list[Point]:
        """The cheapest first. Of two that tie, it is the one with fewer measures."""
        kept: list[Point] = []
        for point in sorted(points, key=lambda each: (each.cost, each.taken.bit_count(), each.taken)):
            if kept and self.harm(point) >= self.harm(kept[-1]) - _NOISE * abs(self.harm(kept[-1])):
                continue
            if kept and kept[-1].cost == point.cost:
                kept.pop()
            kept.append(point)
        return kept

    def frontier(self, start: Point) -> list[Point]:
        """Groups of measures that do not bear on each other add, so their frontiers are found apart and joined."""
        joined = [start]
        for group in self._groups():
            own = self._of_group(group, start)
            self._thin(own)
            joined = own if joined[-1] is start else self._joined(joined, own, start)
            self._thin(joined)
        return joined

    def _joined(self, left: list[Point], right: list[Point], start: Point) -> list[Point]:
        costs = np.add.outer([each.cost for each in left], [each.cost for each in right]).ravel()
        harms = np.add.outer([self.harm(each) for each in left], [self.harm(each) for each in right]).ravel()
        order = np.lexsort((harms, costs))
        improves = np.diff(np.minimum.accumulate(harms[order]), prepend=np.inf) < 0
        pairs = ((left[at // len(right)], right[at % len(right)]) for at in order[improves].tolist())
        return self.efficient(
            Point(one.taken | other.taken, one.cost + other.cost, one.figures + (other.figures - start.figures))
            for one, other in pairs
        )

    def _thin(self, points: list[Point]) -> None:
        if len(points) > MOST_POINTS:
            points[:] = [points[round(at)] for at in np.linspace(0, len(points) - 1, MOST_POINTS)]
            self.proven = False

    def _groups(self) -> list[list[int]]:
        """Measures are in one group if a rule ties them, or if both can change one risk in one section."""
        free = combination(self.candidates)
        ties = {self._rules.needs[at] | self._rules.excludes[at] for at in self.candidates}
        if self._study.objective.tree:
            ties.add(free)
        cases = [None, *(section.name for section in self._study.sections)]
        places = {at: [set(each.sections) for each in self._study.measures[at].changes] for at in self.candidates}
        by_case = [
            combination(at for at, own in places.items() if any(not named or case in named for named in own))
            for case in cases
        ]
        for row, measures in zip(self._evaluator.rows, self._evaluator.reached_by, strict=True):
            if measures:
                ties |= {measures & by_case[column] for column in np.flatnonzero(row.exposure.covered)}
        groups: list[int] = []
        for tie in sorted({tie & free for tie in ties} - {0}):
            tied = reduce(or_, (group for group in groups if group & tie), tie)
            groups = [*(group for group in groups if not group & tie), tied]
        return [list(members(group)) for group in sorted(groups, key=int.bit_count)]

    def _of_group(self, group: list[int], start: Point) -> list[Point]:
        """When the time is up, it is the frontier of what has been tried."""
        tried = {start.taken: start}

        def attempt(combinations: Iterable[int]) -> list[Point]:
            wanted = list(dict.fromkeys(combinations))
            try:
                self._evaluator.figures(wanted)
            finally:
                found = self.points(each for each in wanted if each in self._evaluator.known)
                tried.update((point.taken, point) for point in found)
            return found

        is_complete = False
        with suppress(BudgetExceededError):
            self._improve(group, start, attempt, tried)
            if len(group) <= MOST_IN_A_GROUP:
                attempt(self.every(group))
                is_complete = True
        self.proven &= is_complete
        return self.efficient(tried.values())

    def _improve(
        self, group: list[int], start: Point, attempt: Callable[[Iterable[int]], list[Point]], tried: dict[int, Point]
    ) -> None:
        """Greedily up from none and down from all, then around each efficient combination until none is new.

        The way down finds measures that help only together.
        """

        def walk(here: Point, shared: Callable[[int, int], int]) -> None:
            while steps := attempt(to for to in self._flips(here.taken, group) if shared(to, here.taken) == here.taken):
                here = min(steps, key=self._price_from(here))

        walk(start, and_)
        for fullest in attempt([reduce(self._rules.including, group, start.taken)]):
            walk(fullest, or_)
        for neighbours in (self._flips, self._swaps):
            explored: set[int] = set()
            while fresh := [each.taken for each in self.efficient(tried.values()) if each.taken not in explored]:
                for taken in fresh:
                    if len(tried) >= MOST_TRIES:
                        return
                    attempt(neighbours(taken, group))
                explored.update(fresh)

    def _price_from(self, here: Point) -> Callable[[Point], float]:
        """The harm that a step adds, for each unit of money that it spends or saves."""
        return lambda there: (self.harm(there) - self.harm(here)) / max(abs(there.cost - here.cost), _NOISE)

    def _flips(self, taken: int, group: list[int]) -> Iterator[int]:
        rules = self._rules
        return (rules.without(taken, 1 << at) if taken >> at & 1 else rules.including(taken, at) for at in group)

    def _swaps(self, taken: int, group: list[int]) -> Iterator[int]:
        yield from self._flips(taken, group)
        for at in group:
            if taken >> at & 1:
                yield from self._flips(self._rules.without(taken, 1 << at), group)
