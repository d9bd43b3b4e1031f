"""Listing a family's sets from the most probable down, at a cost that depends only on how many are asked for.

The best that each slot can give is known in advance. So one descent along the best choices yields the next set, and
each choice that it passes over waits in a heap under the score of its own best completion. Ties cost nothing extra.
"""

import heapq
from collections.abc import Iterator
from itertools import count

import numpy as np

from riskapp.engine.boolean.family import FIRST_SINGLETON, UNIT, Family
from riskapp.engine.boolean.kernels import Floats

_SCORE_OF_ZERO = -1e5
"""Stands for the logarithm of 0: a set that cannot happen comes last, but it is still a set."""

_Goals = tuple[int, int, "_Goals"] | None
"""A linked list of the slots from which a set is still to be taken, each with that set's column of the scores."""
_Chosen = tuple[int, "_Chosen"] | None
"""A linked list of variables."""


def ranked(family: Family, weights: Floats, *, limit: int, max_order: int | None) -> Iterator[tuple[int, ...]]:
    """The first `limit` sets of up to `max_order` variables, by falling product of `weights` (variables,)."""
    scores = np.log(weights, out=np.full(len(weights), _SCORE_OF_ZERO), where=weights > 0)
    best = family.best_scores(scores, max_order)
    arrival = count()
    heap: list[tuple[float, int, _Goals, _Chosen]] = [
        (-score, next(arrival), (family.root, column, None), None)
        for column, score in enumerate(best[family.root].tolist())
        if score > -np.inf
    ]
    heapq.heapify(heap)
    for wanted in range(limit, 0, -1):
        if not heap:
            return
        if len(heap) > 4 * wanted:
            heap = heapq.nsmallest(wanted, heap)
        cost, _, goals, chosen = heapq.heappop(heap)
        while goals:
            slot, column, goals = goals
            if slot >= family.first_part:
                (top_score, goals), *others = _choices(family, best, slot, column, goals)
                for score, other_goals in others:
                    heapq.heappush(heap, (cost + (top_score - score), next(arrival), other_goals, chosen))
            elif slot != UNIT:
                chosen = slot - FIRST_SINGLETON, chosen
        yield _sorted_tuple(chosen)


def _choices(family: Family, best: Floats, slot: int, column: int, later: _Goals) -> list[tuple[float, _Goals]]:
    """The ways to take a set from a slot, best first: from its rest, or with each split between head and tail."""
    head, tail, rest = family.parts[slot - family.first_part].tolist()
    choices: list[tuple[float, _Goals]] = [(best.item(rest, column), (rest, column, later))]
    for in_head in range(column + 1):
        in_tail = column - in_head
        choices.append((best.item(head, in_head) + best.item(tail, in_tail), (head, in_head, (tail, in_tail, later))))
    return sorted((choice for choice in choices if choice[0] > -np.inf), key=lambda choice: -choice[0])


def _sorted_tuple(chosen: _Chosen) -> tuple[int, ...]:
    variables = []
    while chosen:
        variable, chosen = chosen
        variables.append(variable)
    return tuple(sorted(variables))
