"""A program run on diagrams of limited width, which gives for each root a function below it and one above it.

A conjunction is expanded level by level. Where a level has more pairs of operands than the width allows, those that
matter least at the typical probabilities are cut short: f and g is replaced by false to round down, and by the less
probable of f and g to round up. Either is a logical implication, so the bounds hold at any probabilities.
"""

import math

import numpy as np

from riskapp.engine.boolean.budget import Allowance
from riskapp.engine.boolean.diagram import Fragment
from riskapp.engine.boolean.kernels import Floats, Ints, Longs, kernel
from riskapp.engine.boolean.node_table import HIGH, LEVEL, LOW, NodeTable, find_or_add, hash_pair
from riskapp.engine.boolean.program import Program

_LEFT, _RIGHT, _NEXT, _LOW_PAIR, _HIGH_PAIR, _RESULT = range(6)
"""Columns of the pairs. Pairs of one level are chained by `_NEXT`. Pair 0 ends a chain, and pair 1 is the first."""
_EXPANDED = -1

_OCTAVES = 128
_BYTES_A_PAIR = 32
_BYTES_A_NODE = 16


def truncate(program: Program, tests: Floats, width: int, allowance: Allowance) -> Fragment:
    """A diagram whose roots are first every lower and then every upper bound.

    `tests` (levels, 2) holds the typical probabilities that each level's test is false and true.
    """
    diagrams = _NarrowDiagrams(program, tests, width, allowance)
    lower, upper = diagrams.registers
    for done, (a, b) in enumerate(program.instructions.tolist()):
        allowance.check_clock("Narrowing the bounds")
        diagrams.reserve(done)
        (f_low, f_high), (g_low, g_high) = diagrams.interval(a), diagrams.interval(b)
        result = program.first_result + done
        lower[result], was_cut = diagrams.conjoin(f_low, g_low, round_up=False)
        if was_cut or f_low != f_high or g_low != g_high:
            upper[result], _ = diagrams.conjoin(f_high, g_high, round_up=True)
        else:
            upper[result] = lower[result]
    roots = np.array([diagrams.interval(root) for root in program.roots], np.int32).T.flatten()
    return Fragment(program.order, diagrams.table.extract(roots), roots)


def edge_probabilities(nodes: Ints, tests: Floats) -> Floats:
    """(edges,) The probability of each edge into `nodes`, which are in order of creation."""
    chance = np.empty(2 * len(nodes))
    _extend_probabilities(nodes, tests, chance, 0, len(nodes))
    return chance


class _NarrowDiagrams:
    """The lower and the upper edge in each register, with the probability of every edge."""

    def __init__(self, program: Program, tests: Floats, width: int, allowance: Allowance) -> None:
        self._program, self._tests, self._width, self._allowance = program, tests, width, allowance
        self.table = NodeTable(len(tests))
        self.registers = np.zeros((2, program.first_result + len(program.instructions)), np.int32)
        self.registers[:, 1 : program.first_result] = self.table.add_leaves()
        most_pairs = 2 * width * len(tests) + 2
        allowance.check_memory(_BYTES_A_PAIR * most_pairs)
        self._pairs, self._reach = np.zeros((most_pairs, 6), np.int32), np.zeros(most_pairs)
        self._pair_at = np.zeros(64 << width.bit_length(), np.int32)
        self._chains = np.zeros(len(tests) + 1, np.int32)
        self._octaves = np.zeros(_OCTAVES, np.int32)
        self._chance = np.empty(2 * len(self.table.nodes))
        self._known = 0

    def interval(self, operand: int) -> tuple[int, int]:
        """The edges below and above an operand. Negation swaps them."""
        register, negated = divmod(operand, 2)
        return int(self.registers[negated, register]) ^ negated, int(self.registers[1 - negated, register]) ^ negated

    def reserve(self, instruction: int) -> None:
        """Make sure that both conjunctions of an instruction fit in the table."""
        if not self.table.has_room(len(self._pairs)):
            self.registers[:, self._program.last_use < instruction] = 0
            other_bytes = _BYTES_A_PAIR * len(self._pairs) + 2 * _BYTES_A_NODE * len(self.table.nodes)
            self.table.make_room(len(self._pairs), [self.registers], self._allowance.without(other_bytes))
            self._chance, self._known = np.empty(2 * len(self.table.nodes)), 0

    def conjoin(self, f: int, g: int, *, round_up: bool) -> tuple[int, bool]:
        """The rounded conjunction, and whether any pair was cut short."""
        table, pairs, chains = self.table, self._pairs, self._chains
        _extend_probabilities(table.nodes, self._tests, self._chance, self._known, table.count)
        self._known = table.count
        pairs[1, _LEFT], pairs[1, _RIGHT] = f, g
        was_cut = _expand(
            table.nodes,
            self._tests,
            self._chance,
            pairs,
            self._reach,
            self._pair_at,
            chains,
            self._octaves,
            self._width,
            round_up,
        )
        table.count = _reduce(pairs, chains, table.nodes, table.unique, table.count)
        return int(pairs[1, _RESULT]), was_cut


@kernel
def _extend_probabilities(nodes: Ints, tests: Floats, chance: Floats, start: int, end: int) -> None:
    chance[0], chance[1] = 0.0, 1.0
    for node in range(max(start, 1), end):
        false, true = tests[nodes[node, LEVEL], 0], tests[nodes[node, LEVEL], 1]
        low, high = nodes[node, LOW], nodes[node, HIGH]
        chance[2 * node] = true * chance[high] + false * chance[low]
        chance[2 * node + 1] = true * chance[high ^ 1] + false * chance[low ^ 1]


@kernel
def _expand(
    nodes: Ints,
    tests: Floats,
    chance: Floats,
    pairs: Ints,
    reach: Floats,
    pair_at: Ints,
    chains: Ints,
    octaves: Ints,
    width: int,
    round_up: bool,
) -> bool:
    """From pair 1 downwards, give every pair either two children or a result. Returns whether any was cut short.

    `reach` is the probability of coming to a pair. `pair_at` remembers the latest pair for each hash.
    """
    chains[:] = 0
    reach[1] = 1.0
    _enter(nodes, pairs, chains, 1)
    count, was_cut = 2, False
    for level in range(len(tests)):
        if chains[level] == 0:
            continue
        last_octave, places = _rank(pairs, reach, chance, chains[level] + 0, octaves, width, round_up)
        pair = chains[level]
        while pair:
            f, g, octave = pairs[pair, _LEFT], pairs[pair, _RIGHT], pairs[pair, _RESULT]
            places -= octave == last_octave
            if octave > last_octave or (octave == last_octave and places < 0):
                pairs[pair, _RESULT] = (f if chance[f] * chance[g ^ 1] < chance[g] * chance[f ^ 1] else g) * round_up
                was_cut = True
            else:
                pairs[pair, _RESULT] = _EXPANDED
                for branch in range(2):
                    a = nodes[f >> 1, LOW + branch] ^ (f & 1) if nodes[f >> 1, LEVEL] == level else f
                    b = nodes[g >> 1, LOW + branch] ^ (g & 1) if nodes[g >> 1, LEVEL] == level else g
                    a, b = min(a, b), max(a, b)
                    slot = hash_pair(a, b) & (len(pair_at) - 1)
                    child = pair_at[slot]
                    if not (1 < child < count and pairs[child, _LEFT] == a and pairs[child, _RIGHT] == b):
                        child = pair_at[slot] = count
                        count += 1
                        pairs[child, _LEFT], pairs[child, _RIGHT], reach[child] = a, b, 0.0
                        _enter(nodes, pairs, chains, child)
                    reach[child] += reach[pair] * tests[level, branch]
                    pairs[pair, _LOW_PAIR + branch] = child
            pair = pairs[pair, _NEXT]
    return was_cut


@kernel
def _enter(nodes: Ints, pairs: Ints, chains: Ints, pair: int) -> None:
    """Give a new pair its result if that is obvious, and otherwise chain it to its level."""
    f, g = min(pairs[pair, _LEFT], pairs[pair, _RIGHT]), max(pairs[pair, _LEFT], pairs[pair, _RIGHT])
    level = min(nodes[f >> 1, LEVEL], nodes[g >> 1, LEVEL])
    if f <= 1 or f >> 1 == g >> 1:
        level = len(chains) - 1
    pairs[pair, _RESULT] = g if f == 1 or f == g else 0
    pairs[pair, _NEXT] = chains[level]
    chains[level] = pair


@kernel
def _rank(
    pairs: Ints, reach: Floats, chance: Floats, first: int, octaves: Ints, width: int, round_up: bool
) -> tuple[int, int]:
    """Put in each result of a chain the number of halvings from 1 to the error of cutting that pair short.

    Returns the last octave that fits in the width, and how many of its pairs do.
    """
    octaves[:] = 0
    pair = first
    while pair:
        f, g = pairs[pair, _LEFT], pairs[pair, _RIGHT]
        error = min(chance[f] * chance[g ^ 1], chance[g] * chance[f ^ 1]) if round_up else min(chance[f], chance[g])
        pairs[pair, _RESULT] = min(len(octaves) - 1, max(0, -math.frexp(reach[pair] * error + 1e-300)[1]))
        octaves[pairs[pair, _RESULT]] += 1
        pair = pairs[pair, _NEXT]
    octave = 0
    while octave < len(octaves) - 1 and octaves[octave] < width:
        width -= octaves[octave]
        octave += 1
    return octave, width


@kernel
def _reduce(pairs: Ints, chains: Ints, nodes: Ints, unique: Longs, count: int) -> int:
    """From the deepest level up, make each expanded pair's node. Returns the new count of nodes."""
    for level in range(len(chains) - 2, -1, -1):
        pair = chains[level]
        while pair:
            if pairs[pair, _RESULT] == _EXPANDED:
                low, high = pairs[pairs[pair, _LOW_PAIR], _RESULT], pairs[pairs[pair, _HIGH_PAIR], _RESULT]
                pairs[pair, _RESULT] = low
                if low != high:
                    node = find_or_add(nodes, unique, count, level, low ^ (low & 1), high ^ (low & 1))
                    count += node == count
                    pairs[pair, _RESULT] = 2 * node + (low & 1)
            pair = pairs[pair, _NEXT]
    return count
