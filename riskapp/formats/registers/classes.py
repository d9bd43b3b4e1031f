"""Proposing which class each of a column's words stands for."""

import math
from collections.abc import Iterable

from riskapp.formats.grids.words import fold
from riskapp.formats.registers.contents import numbered_class
from riskapp.formats.registers.vocabulary import WORST, class_of

USUAL_CLASS_COUNT = 5


def propose_classes(words: Iterable[str], class_count: int) -> dict[str, int | None]:
    """A word that the column numbers anywhere, as in ``3 - Possible``, has that number. None is left to the user."""
    numbered = {word: numbered_class(word) for word in words}
    taught = {fold(found[1]): found[0] for found in numbered.values() if found}
    usual = {word: class_of(word) for word, found in numbered.items() if not found}
    ranks = set(usual.values()) - {None, 0}
    if WORST in ranks:
        # Under "catastrophic", "critical" moves down a class, and the others as far as they must.
        moved, ceiling = {}, USUAL_CLASS_COUNT
        for rank in sorted(filter(None, ranks), reverse=True):
            moved[rank] = max(1, min(rank, ceiling))
            ceiling = moved[rank] - 1
        usual = {word: moved.get(rank or 0, rank) for word, rank in usual.items()}
    places = _spread(sorted(set(filter(None, usual.values()))), class_count)
    return {
        word: found[0]
        if found
        else taught.get(fold(word), None if usual[word] is None else places.get(usual[word] or 0))
        for word, found in numbered.items()
    }


def _spread(ranks: list[int], class_count: int) -> dict[int, int]:
    """Classes of five on a scale of another length. Those that would fall together are left out."""
    if len(ranks) == class_count:
        return {0: 0} | {rank: place for place, rank in enumerate(ranks, 1)}
    places = {rank: math.ceil((rank - 0.5) * class_count / USUAL_CLASS_COUNT) for rank in ranks}
    return {0: 0} | {rank: place for rank, place in places.items() if list(places.values()).count(place) == 1}
