"""Which new class each old one becomes when the matrix changes. The levels are mapped as one more scale."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from math import sqrt
from typing import Literal, get_args

from riskapp.api.errors import invalid
from riskapp.engine.study.scales import Matrix, Scale

ScaleName = Literal["likelihood", "cost", "delay", "people", "environment", "levels"]
SCALE_NAMES: tuple[ScaleName, ...] = get_args(ScaleName)
Rule = Literal["unchanged", "names", "bounds", "proportion", "given"]
Ranks = tuple[int, ...]  # For each old class from the lowest, its new rank from 1.


def names_of(matrix: Matrix, scale: ScaleName) -> tuple[str, ...]:
    return tuple(level.name for level in matrix.levels) if scale == "levels" else matrix.scale(scale).classes


def meaning_of(matrix: Matrix, scale: ScaleName) -> tuple[object, ...]:
    """All that decides what a rank on the scale says."""
    if scale == "levels":
        return names_of(matrix, scale)
    return names_of(matrix, scale), matrix.scale(scale).bounds, matrix.basis if scale == "likelihood" else None


def settle(old: Matrix, new: Matrix, given: Mapping[ScaleName, Ranks]) -> dict[ScaleName, tuple[Ranks, Rule]]:
    """The mapping of each scale: as given, or else as proposed."""
    settled = {scale: propose(old, new, scale) for scale in SCALE_NAMES}
    for scale, ranks in given.items():
        (proposed, rule), most, field = settled[scale], len(names_of(new, scale)), f"mapping.{scale}"
        if len(ranks) != len(proposed):
            cause = f"needs {len(proposed)} ranks, one for each that there is now, not {len(ranks)}"
            raise invalid(f"The mapping of {scale} {cause}.", field=field)
        if stray := [rank for rank in ranks if not 1 <= rank <= most]:
            raise invalid(f"The mapping of {scale} has {stray[0]}, but the new ranks are 1 to {most}.", field=field)
        if ranks != proposed:
            if rule == "unchanged":
                raise invalid(f"The mapping of {scale} moves classes on a scale that does not change.", field=field)
            settled[scale] = ranks, "given"
    return settled


def propose(old: Matrix, new: Matrix, scale: ScaleName) -> tuple[Ranks, Rule]:
    """By the classes' names, else by their bounds, else in proportion."""
    were, are = names_of(old, scale), names_of(new, scale)
    guess: Ranks = _in_proportion(len(were), len(are))
    if meaning_of(old, scale) == meaning_of(new, scale):
        return guess, "unchanged"
    rule: Rule = "proportion"
    if scale != "levels" and (scale != "likelihood" or old.basis == new.basis):
        by_bounds = tuple(map(new.scale(scale).classify, _middles(old.scale(scale))))
        if len(set(by_bounds)) > 1:  # Otherwise the two are in different units, and every judgement would be the same.
            guess, rule = by_bounds, "bounds"
    named = _by_names(were, are, guess)
    return (named, "names") if named else (guess, rule)


def _in_proportion(old: int, new: int) -> Ranks:
    """The ends stay the ends, and a class that falls halfway takes the higher."""
    return tuple((2 * index * (new - 1) + old - 1) // (2 * (old - 1)) + 1 for index in range(old))


def _middles(scale: Scale) -> list[float]:
    """The geometric middle of each class. An open class is taken to be as wide as its neighbour."""
    bounds = [sqrt(bound) for bound in scale.bounds]
    roots = [bounds[0] / bounds[1] * bounds[0], *bounds, bounds[-1] / bounds[-2] * bounds[-1]]
    return [low * high for low, high in pairwise(roots)]


def _by_names(were: Sequence[str], are: Sequence[str], guess: Ranks) -> Ranks | None:
    """Classes follow their names, and the others keep their places between them. None if few names are shared."""
    places = {name.casefold(): rank for rank, name in enumerate(are, start=1)}
    found = {rank: places[name.casefold()] for rank, name in enumerate(were, start=1) if name.casefold() in places}
    # A word or two in common, such as "Serious", need not mean the same on two scales.
    if len(found) < min(len(were), len(are)) and 2 * len(found) <= max(len(were), len(are)):
        return None
    ranks = dict(found)
    for (start, low), (end, high) in pairwise([(0, 0), *found.items(), (len(were) + 1, len(are) + 1)]):
        lowest, highest = (low + 1, high - 1) if high - low > 1 else sorted((max(low, 1), min(high, len(are))))
        for rank in range(start + 1, end):
            is_renamed = end - start == high - low
            ranks[rank] = low + rank - start if is_renamed else min(max(guess[rank - 1], lowest), highest)
    return tuple(ranks[rank] for rank in sorted(ranks))
