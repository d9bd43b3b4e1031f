"""The minimal sets that make a diagram's root true, as a zero-suppressed diagram.

Where a node tests x, the minimal sets are those of its low child, and x joined to each of those of its high child that
holds none of the former. A set says nothing of the variables outside it, so negated variables drop out.

In the zero-suppressed diagram edge 0 is the empty family, edge 1 holds only the empty set, and no other is odd.
"""

import numpy as np

from riskapp.engine.boolean.budget import Allowance
from riskapp.engine.boolean.diagram import Diagram
from riskapp.engine.boolean.family import FIRST_SINGLETON, Family
from riskapp.engine.boolean.kernels import Flags, Ints, Longs, kernel
from riskapp.engine.boolean.node_table import HIGH, LEVEL, LOW, NodeTable, find_or_add, hash_pair

_STEPS_A_SLICE = 1 << 20
_BYTES_AN_EDGE = 50

_F, _G, _F_HIGH, _G_LOW, _G_HIGH, _LOW_RESULT, _FRAME_LEVEL, _STAGE = range(8)
"""Columns of the stack. Those before `_FRAME_LEVEL` hold edges."""
_AWAITS_LOW, _AWAITS_HIGH, _AWAITS_PRUNED_HIGH = range(3)


def minimise(diagram: Diagram, variable_count: int, allowance: Allowance, *, dual: bool, monotone: bool) -> Family:
    """The minimal sets whose truth makes the one root true, or if `dual` whose falsity makes it false."""
    outside, module_edges = _empty_set_values(diagram, dual)
    root = diagram.roots[0] ^ dual
    needed = np.zeros(2 * len(diagram.level), np.bool_)
    needed[root] = True
    _mark_needed(diagram, module_edges, needed)
    edges = np.flatnonzero(needed[2:]) + 2
    level = diagram.level[edges >> 1]
    low, high = diagram.low[edges >> 1] ^ (edges & 1), diagram.high[edges >> 1] ^ (edges & 1)
    rows = np.column_stack([edges, level, np.where(outside[level], high, low), np.where(outside[level], low, high)])

    allowance = allowance.without(_BYTES_AN_EDGE * len(needed))
    table, sets_of = _run(rows.astype(np.int32), len(needed), len(diagram.tested), monotone, allowance)
    kept = sets_of[np.append(module_edges, root)]
    nodes = table.extract(kept)[1:]

    def slot(edge: Ints) -> Ints:
        return np.where(edge < 2, edge, FIRST_SINGLETON + variable_count + (edge >> 1) - 1)

    head_at = np.where(diagram.tested < 0, slot(kept[:-1]), FIRST_SINGLETON + diagram.tested)
    parts = np.column_stack([head_at[nodes[:, LEVEL]], slot(nodes[:, HIGH]), slot(nodes[:, LOW])])
    return Family(variable_count, parts.astype(np.int32), int(slot(kept)[-1]))


def _empty_set_values(diagram: Diagram, dual: bool) -> tuple[Flags, Ints]:
    """For each level, its test's value at the empty set, and the edge that is true if its module differs from that.

    The edge is 0 at a level that tests a variable.
    """
    outside = np.full(len(diagram.tested), dual)
    module_edges = np.zeros(len(diagram.tested), np.int32)
    for level in np.flatnonzero(diagram.tested < 0)[::-1]:
        edge = root = diagram.module_root[-diagram.tested[level]]
        while edge > 1:
            children = diagram.high if outside[diagram.level[edge >> 1]] else diagram.low
            edge = children[edge >> 1] ^ (edge & 1)
        outside[level], module_edges[level] = edge, root ^ edge
    return outside, module_edges


@kernel
def _mark_needed(diagram: Diagram, module_edges: Ints, needed: Flags) -> None:
    for edge in range(len(needed) - 1, 1, -1):
        if needed[edge]:
            needed[diagram.low[edge >> 1] ^ (edge & 1)] = needed[diagram.high[edge >> 1] ^ (edge & 1)] = True
            needed[module_edges[diagram.level[edge >> 1]]] = True


def _run(rows: Ints, edge_count: int, levels: int, monotone: bool, allowance: Allowance) -> tuple[NodeTable, Ints]:
    """The zero-suppressed diagram, and the edge into it for each edge that has a row."""
    table = NodeTable(levels)
    sets_of = np.zeros(edge_count, np.int32)
    sets_of[1] = 1
    stack = np.zeros((levels + 2, 8), np.int32)
    row = depth = steps = 0
    while row < len(rows):
        if steps >= _STEPS_A_SLICE:
            allowance.check_clock("Finding the minimal sets")
        if not table.has_room(len(stack)):
            table.make_room(len(stack), [sets_of, stack[:depth, :_FRAME_LEVEL]], allowance)
        position = row, depth, table.count, steps
        row, depth, table.count, steps = _prune(
            rows, sets_of, table.nodes, table.unique, table.cache, stack, position, monotone
        )
    return table, sets_of


@kernel
def _prune(  # noqa: C901 - a recursion unrolled onto a stack, so that it can be stopped and has no depth limit
    rows: Ints,
    sets_of: Ints,
    nodes: Ints,
    unique: Longs,
    cache: Ints,
    stack: Ints,
    position: tuple[int, int, int, int],
    monotone: bool,
) -> tuple[int, int, int, int]:
    """Work for one slice through `rows` of (edge, level, child without the level's test, child with it).

    The sets of F that hold no set of G, written F - G, are F0 - G0 without the top variable and (F1 - G1) - G0 with
    it. In a monotone function a set can hold another only by being equal to it, and the last subtraction is skipped.
    """
    row, depth, count, steps = position
    step_limit = steps + _STEPS_A_SLICE
    while row < len(rows) and steps < step_limit and count + len(stack) < len(nodes):
        steps += 1
        if depth == 0:
            # A row is a frame that has its low half already, and only has to prune its high half.
            stack[0, :] = 0
            stack[0, _FRAME_LEVEL], stack[0, _STAGE] = rows[row, 1], _AWAITS_HIGH
            stack[0, _LOW_RESULT] = stack[0, _G_HIGH] = sets_of[rows[row, 2]]
            stack[0, _F_HIGH] = sets_of[rows[row, 3]]
            depth = 1
        f, g = stack[depth - 1, _F_HIGH], stack[depth - 1, _G_HIGH]

        while True:
            while f > 1 and nodes[g >> 1, LEVEL] < nodes[f >> 1, LEVEL]:
                g = nodes[g >> 1, LOW]
            if f <= 1 or g <= 1 or f == g:
                result = 0 if g == 1 or f == g else f
                break
            slot = hash_pair(f, g) & (len(cache) - 1)
            if cache[slot, 0] == f and cache[slot, 1] == g:
                result = cache[slot, 2]
                break
            both_test = nodes[g >> 1, LEVEL] == nodes[f >> 1, LEVEL]
            stack[depth, _F], stack[depth, _G], stack[depth, _FRAME_LEVEL] = f, g, nodes[f >> 1, LEVEL]
            stack[depth, _F_HIGH], stack[depth, _G_HIGH] = nodes[f >> 1, HIGH], nodes[g >> 1, HIGH] * both_test
            f, g = nodes[f >> 1, LOW], nodes[g >> 1, LOW] if both_test else g
            stack[depth, _G_LOW], stack[depth, _LOW_RESULT], stack[depth, _STAGE] = 0 if monotone else g, 0, _AWAITS_LOW
            depth += 1

        while depth > 0:
            frame = depth - 1
            if stack[frame, _STAGE] == _AWAITS_LOW:
                stack[frame, _LOW_RESULT], stack[frame, _STAGE] = result, _AWAITS_HIGH
                break
            if stack[frame, _STAGE] == _AWAITS_HIGH and stack[frame, _G_LOW]:
                stack[frame, _F_HIGH], stack[frame, _G_HIGH] = result, stack[frame, _G_LOW]
                stack[frame, _STAGE] = _AWAITS_PRUNED_HIGH
                break
            high, result = result, stack[frame, _LOW_RESULT]
            if high:
                node = find_or_add(nodes, unique, count, stack[frame, _FRAME_LEVEL] + 0, result + 0, high + 0)
                count += node == count
                result = 2 * node
            f, g = stack[frame, _F], stack[frame, _G]
            slot = hash_pair(f, g) & (len(cache) - 1)
            cache[slot, 0], cache[slot, 1], cache[slot, 2] = f, g, result
            depth -= 1

        if depth == 0:
            sets_of[rows[row, 0]] = result
            row += 1
    return row, depth, count, steps
