"""The order of a list of distinct names that two people have added to, taken from and rearranged."""

import heapq
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

Names = Sequence[str]


def merged_orders(base: Names, theirs: Names, yours: Names) -> tuple[list[str], list[str]]:
    """Every name of either side, in your order and in theirs. The two are equal unless the rearrangements clash."""
    shared = set(theirs) & set(yours)
    stored, wanted = ([name for name in side if name in shared] for side in (theirs, yours))
    if stored != wanted:
        shared &= set(base)
        seen, stored, wanted = ([name for name in side if name in shared] for side in (base, theirs, yours))
        if (both := _both_rearrangements(seen, stored, wanted)) is not None:
            stored = wanted = both
    return _filled(wanted, base, theirs, yours), _filled(stored, base, theirs, yours)


def _both_rearrangements(base: Names, theirs: Names, yours: Names) -> list[str] | None:
    """Place by place. None if the two sides put different names in one place, or one name in different places."""
    places = list(zip(base, theirs, yours, strict=True))
    if any(len(set(place)) == 3 for place in places):
        return None
    order = [stored if wanted == seen else wanted for seen, stored, wanted in places]
    return order if len(set(order)) == len(order) else None


def _filled(frame: Names, base: Names, theirs: Names, yours: Names) -> list[str]:
    """The frame, with each other name behind the one that it follows on its own side. What ends a side stays last."""
    places = {name: place for place, name in enumerate(base)}
    sides = [_gaps(side, set(frame)) for side in (theirs, yours)]

    def gap(after: str | int) -> Iterator[str]:
        runs = (_placed(side[after], places) for side in sides)
        return (name for _, name in heapq.merge(*runs, key=lambda placed: placed[0]))

    names = [*gap(0), *(each for name in frame for each in (name, *gap(name))), *gap(-1)]
    return list(dict.fromkeys(names))


def _gaps(side: Names, frame: set[str]) -> dict[str | int, list[str]]:
    """The names that follow each name of the frame. Those before the first are under 0, after the last under -1."""
    gaps: dict[str | int, list[str]] = defaultdict(list)
    after: str | int = 0
    for name in side:
        if name in frame:
            after = name
        else:
            gaps[after].append(name)
    gaps[-1] = gaps.pop(after, [])
    return gaps


def _placed(run: Names, places: Mapping[str, int]) -> list[tuple[tuple[int, int], str]]:
    """Each name with the base's places of its old neighbours, so that a replacement takes the place of the old name."""
    before, after = [-1], [len(places)]
    for name, mirrored in zip(run, reversed(run), strict=True):
        before.append(places.get(name, before[-1]))
        after.append(places.get(mirrored, after[-1]))
    return list(zip(zip(before[1:], after[:0:-1], strict=True), run, strict=True))
