"""What a weighted sum of root probabilities becomes when each variable is known, from one pass over the diagram.

Every path from a root either passes a node of a given level or jumps over that level. So the sum given the level's
test is the mass that jumps, plus each node's reach times the probability of the matching child. Nothing is
subtracted, which keeps a zero exactly zero. A module is then treated as a pair of roots, itself and its complement,
weighted by the sums given that it is true and false.
"""

from dataclasses import dataclass

import numpy as np

from riskapp.engine.boolean.diagram import Diagram
from riskapp.engine.boolean.kernels import Floats, Longs, kernel

_CANCELLATION = 1e-4
"""A difference is trusted when it is at least this share of the numbers that were subtracted."""

_MEMO_SLOTS_A_NODE = 8
_MOST_MEMO_SLOTS = 1 << 24


@dataclass(frozen=True)
class Conditionals:
    """A quantity given each variable true and false, and the difference. Each array is (variables, cases)."""

    given_true: Floats
    given_false: Floats
    birnbaum: Floats


def add_conditionals(total: Conditionals, diagram: Diagram, p: Floats, weights: Floats) -> None:
    """Add those of the sum of `weights` (roots, cases) times root probabilities, at `p` (variables, cases)."""
    levels = len(diagram.tested)
    tests, chance, by_level = np.empty((levels, 2)), np.empty(2 * len(diagram.level)), np.empty((3, levels))
    has_variable = diagram.tested >= 0
    variables = diagram.tested[has_variable]
    absent = np.setdiff1d(np.arange(len(p)), variables)
    for case in np.flatnonzero(weights.any(axis=0)):
        weight = weights[:, case].copy()
        _edge_probabilities(diagram, p[:, case].copy(), tests, chance)
        _condition(diagram, weight, tests, chance, by_level)
        _differentiate(diagram, weight, tests, chance, by_level[2])
        for result, values in zip((total.given_true, total.given_false, total.birnbaum), by_level, strict=True):
            result[variables, case] += values[has_variable]
        for result in (total.given_true, total.given_false):
            result[absent, case] += weight @ chance[diagram.roots]


@kernel
def _edge_probabilities(diagram: Diagram, p: Floats, tests: Floats, chance: Floats) -> None:
    """Fill `tests` (levels, 2) with each level's q and p, and `chance` (edges,) with each edge's probability."""
    chance[0], chance[1] = 0.0, 1.0
    node = 1
    for level in range(len(tests) - 1, -1, -1):
        tested = diagram.tested[level]
        if tested >= 0:
            false, true = 1.0 - p[tested], p[tested]
        else:
            false, true = chance[diagram.module_root[-tested] ^ 1], chance[diagram.module_root[-tested]]
        tests[level, 0], tests[level, 1] = false, true
        while node < len(diagram.level) and diagram.level[node] == level:
            low, high = diagram.low[node], diagram.high[node]
            chance[2 * node] = true * chance[high] + false * chance[low]
            chance[2 * node + 1] = true * chance[high ^ 1] + false * chance[low ^ 1]
            node += 1


@kernel
def _condition(diagram: Diagram, weights: Floats, tests: Floats, chance: Floats, by_level: Floats) -> None:
    """Fill rows 0 and 1 of `by_level` with the sum given that each level's test is true and false."""
    reach = np.zeros(len(chance))
    landing = np.zeros(len(tests) + 2)
    given = np.zeros((len(diagram.module_root), 2))
    node = len(diagram.level) - 1
    for module in range(len(diagram.module_root)):
        end = diagram.module_start[module + 1]
        for i in range(2 if module else len(weights)):
            edge = diagram.module_root[module] ^ i if module else diagram.roots[i]
            weight = given[module, i] if module else weights[i]
            reach[edge] += weight
            _land(landing, min(diagram.level[edge >> 1], end), weight * chance[edge])
        for level in range(diagram.module_start[module], end):
            by_level[0, level] = by_level[1, level] = _landing_below(landing, level)
            while diagram.level[node] == level:
                for branch in range(2):
                    child = diagram.high[node] if branch else diagram.low[node]
                    mass = reach[2 * node] * chance[child] + reach[2 * node + 1] * chance[child ^ 1]
                    by_level[1 - branch, level] += mass
                    reach[child] += reach[2 * node] * tests[level, branch]
                    reach[child ^ 1] += reach[2 * node + 1] * tests[level, branch]
                    _land(landing, min(diagram.level[child >> 1], end), mass * tests[level, branch])
                node -= 1
            if diagram.tested[level] < 0:
                given[-diagram.tested[level], 0] = by_level[0, level]
                given[-diagram.tested[level], 1] = by_level[1, level]


@kernel
def _land(landing: Floats, level: int, mass: float) -> None:
    """Record the mass of an edge that ends at `level`, in a Fenwick tree of sums over all deeper levels."""
    while level > 0:
        landing[level] += mass
        level -= level & -level


@kernel
def _landing_below(landing: Floats, level: int) -> float:
    total = 0.0
    level += 1
    while level < len(landing):
        total += landing[level]
        level += level & -level
    return total


@kernel
def _differentiate(diagram: Diagram, weights: Floats, tests: Floats, chance: Floats, birnbaum: Floats) -> None:
    """Fill `birnbaum` (levels,) with the derivative of the sum by the probability of each level's test.

    It adds up slope x (P(high) - P(low)) over the level's nodes, where slope is the derivative by the node's
    probability. A level whose differences have lost too many digits is added up again with `_difference`.
    """
    slope = np.zeros(len(diagram.level))
    for i in range(len(weights)):
        slope[diagram.roots[i] >> 1] += -weights[i] if diagram.roots[i] & 1 else weights[i]
    slots = 64
    while slots < min(_MEMO_SLOTS_A_NODE * len(slope), _MOST_MEMO_SLOTS):
        slots *= 2
    pairs, differences = np.zeros(slots, np.int64), np.zeros(slots)
    stack = np.zeros(len(tests) + 1, np.int64)
    node = len(slope) - 1
    for level in range(len(tests)):
        first, total, scale = node, 0.0, 0.0
        while diagram.level[node] == level:
            low, high = diagram.low[node], diagram.high[node]
            difference, size = _subtract(chance, high, low)
            total += slope[node] * difference
            scale += abs(slope[node]) * size
            slope[low >> 1] += slope[node] * tests[level, 0]
            slope[high >> 1] += slope[node] * (-tests[level, 1] if high & 1 else tests[level, 1])
            node -= 1
        if abs(total) < _CANCELLATION * scale:
            total = 0.0
            for other in range(first, node, -1):
                stack[0] = diagram.high[other] << 32 | diagram.low[other]
                total += slope[other] * _difference(diagram, tests, chance, pairs, differences, stack)
        birnbaum[level] = total
        if diagram.tested[level] < 0:
            root = diagram.module_root[-diagram.tested[level]]
            slope[root >> 1] = -total if root & 1 else total


@kernel
def _subtract(chance: Floats, f: int, g: int) -> tuple[float, float]:
    """P(f) - P(g), from the complements if they are smaller, and the size of the smaller number subtracted."""
    if f == g:
        return 0.0, 0.0
    if chance[f] + chance[g] <= 1.0:
        return chance[f] - chance[g], min(chance[f], chance[g])
    return chance[g ^ 1] - chance[f ^ 1], min(chance[f ^ 1], chance[g ^ 1])


@kernel
def _difference(
    diagram: Diagram, tests: Floats, chance: Floats, pairs: Longs, differences: Floats, stack: Longs
) -> float:
    """P(f) - P(g) for the pair of edges packed in `stack[0]`, without cancellation.

    Both are expanded together, so that what they share drops out as pairs of equal edges, until each remaining
    subtraction is safe. `pairs` and `differences` remember the latest result for each hash.
    """
    partial = np.zeros((len(stack), 2))
    depth, value = 0, 0.0
    while depth >= 0:
        pair, stage = stack[depth], int(partial[depth, 1])
        f, g = pair >> 32, pair & 0xFFFFFFFF
        slot = (pair * 0x5851F42D4C957F2D >> 32) & (len(pairs) - 1)
        level = min(diagram.level[f >> 1], diagram.level[g >> 1])
        if stage == 0:
            value, size = _subtract(chance, f, g)
            if abs(value) >= _CANCELLATION * size or pairs[slot] == pair:
                value = differences[slot] if pairs[slot] == pair else value
                depth -= 1
                continue
            partial[depth, 0] = 0.0
        else:
            partial[depth, 0] += tests[level, stage - 1] * value
        if stage == 2:
            value = partial[depth, 0]
            pairs[slot], differences[slot] = pair, value
            depth -= 1
            continue
        children = diagram.high if stage else diagram.low
        if diagram.level[f >> 1] == level:
            f = children[f >> 1] ^ (f & 1)
        if diagram.level[g >> 1] == level:
            g = children[g >> 1] ^ (g & 1)
        partial[depth, 1] = stage + 1
        depth += 1
        stack[depth], partial[depth, 1] = f << 32 | g, 0
    return value
