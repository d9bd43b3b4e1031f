"""Which measures can be taken together. A combination is a whole number, with one bit for each measure."""

from collections.abc import Iterable, Iterator
from itertools import combinations
from typing import NamedTuple

from riskapp.engine.graphs import reached
from riskapp.engine.measures.changes import changes_by_input
from riskapp.engine.study.document import Study


def combination(positions: Iterable[int]) -> int:
    return sum(1 << position for position in set(positions))


def members(taken: int) -> Iterator[int]:
    while taken:
        lowest = taken & -taken
        yield lowest.bit_length() - 1
        taken ^= lowest


class Clash(NamedTuple):
    """Two measures change one input in one place, and their order would matter: only factors multiply."""

    first: int
    second: int
    input: str


def clashes(study: Study) -> list[Clash]:
    found: dict[tuple[int, int], Clash] = {}
    for changes in changes_by_input(study, study.measures).values():
        for (first, one), (second, other) in combinations(changes, 2):
            if first != second and (one.factor is None or other.factor is None) and one.meets(other):
                found.setdefault((first, second), Clash(first, second, one.input))
    return list(found.values())


class Rules:
    def __init__(self, study: Study) -> None:
        measures = study.measures
        positions = {measure.name: position for position, measure in enumerate(measures)}
        requires = {measure.name: measure.requires for measure in measures}
        # Each measure with all that it requires, however indirectly.
        self.needs = [combination(positions[name] for name in reached(requires, [each.name])) for each in measures]
        self.excludes = [0] * len(measures)
        stated = [(positions[each.name], positions[name]) for each in measures for name in each.excludes]
        for first, second in (*stated, *(clash[:2] for clash in clashes(study))):
            self.excludes[first] |= 1 << second
            self.excludes[second] |= 1 << first
        self.in_place = combination(at for at, each in enumerate(measures) if each.status == "in_place")
        self.rejected = combination(at for at, each in enumerate(measures) if each.status == "rejected")
        self._bound = combination(at for at, needs in enumerate(self.needs) if needs != 1 << at or self.excludes[at])

    def allow(self, taken: int) -> bool:
        return not any(self.needs[at] & ~taken or self.excludes[at] & taken for at in members(taken & self._bound))

    def can_be_chosen(self, position: int) -> bool:
        needs = self.needs[position]
        return not (self.in_place >> position & 1 or needs & self.rejected) and self.allow(needs | self.in_place)

    def without(self, taken: int, dropped: int) -> int:
        """What requires a dropped measure goes with it."""
        left = taken & ~dropped
        return left & ~combination(at for at in members(left & self._bound) if self.needs[at] & dropped)

    def including(self, taken: int, position: int) -> int:
        """With a measure and what it requires, and without what stands in their way."""
        needs, in_the_way = self.needs[position], 0
        for at in members(needs):
            in_the_way |= self.excludes[at]
        return self.without(taken, in_the_way) | needs
