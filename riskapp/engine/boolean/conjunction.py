"""The inner loop of diagram construction: a list of conjunctions, worked through in slices that can be resumed.

Edges are as in `Diagram`. A register holds an edge, and an operand is twice a register's number, plus one when it
is negated. Nodes are stored in order of creation, so children come before their parents.
"""

import numpy as np

from riskapp.engine.boolean.kernels import Ints, Longs, kernel

LEVEL, LOW, HIGH = range(3)
"""Columns of the node table."""

INSTRUCTION, DEPTH, NODE_COUNT, STEPS = range(4)
"""Places in the cursor, which says where the work stands."""

FRAME_WIDTH = 6
_LEFT, _RIGHT, _LEFT_HIGH, _RIGHT_HIGH, _LOW_RESULT, _FRAME_LEVEL = range(FRAME_WIDTH)
"""Columns of the stack. All but the last hold edges."""
_PENDING = -1


@kernel
def _hash(a: int, b: int) -> int:
    mixed = (a * 0x2545F4914F6CDD1D + b) * 0x5851F42D4C957F2D
    return (mixed >> 32) & 0x7FFFFFFF


@kernel
def conjoin(  # noqa: C901 - one loop, because calls between kernels count references to every array
    program: Ints, registers: Ints, nodes: Ints, unique: Longs, cache: Ints, stack: Ints, cursor: Longs, step_limit: int
) -> None:
    """Carry on until the program ends, the node table is full or the count of steps reaches `step_limit`.

    Row i of `program` (instructions, 2) holds two operands, whose conjunction goes to the i-th of the last
    `instructions` registers. It is found by Shannon expansion on the first level that either operand tests.
    `unique` is an open hash table of the nodes, with each one's hash in the upper half of its entry, so that a probe
    seldom has to read a node. `cache` (slots, 3) keeps the latest pair of operands, and its result, for each hash.
    """
    instruction, depth, count, steps = cursor[INSTRUCTION], cursor[DEPTH], cursor[NODE_COUNT], cursor[STEPS]
    first_result = len(registers) - len(program)
    unique_mask, cache_mask = len(unique) - 1, len(cache) - 1
    # One step can finish every open frame, and each of them can add a node.
    node_limit = len(nodes) - len(stack)

    while instruction < len(program) and steps < step_limit and count < node_limit:
        steps += 1
        if depth == 0:
            a, b = program[instruction, 0], program[instruction, 1]
            f, g = registers[a >> 1] ^ (a & 1), registers[b >> 1] ^ (b & 1)
        else:
            f, g = stack[depth - 1, _LEFT_HIGH], stack[depth - 1, _RIGHT_HIGH]

        while True:
            f, g = min(f, g), max(f, g)
            if f <= 1 or f >> 1 == g >> 1:
                result = g if f == 1 or f == g else 0
                break
            slot = _hash(f, g) & cache_mask
            if cache[slot, 0] == f and cache[slot, 1] == g:
                result = cache[slot, 2]
                break
            level = min(nodes[f >> 1, LEVEL], nodes[g >> 1, LEVEL])
            stack[depth, _LEFT], stack[depth, _RIGHT], stack[depth, _FRAME_LEVEL] = f, g, level
            f_high, g_high = f, g
            if nodes[f >> 1, LEVEL] == level:
                f, f_high = nodes[f >> 1, LOW] ^ (f & 1), nodes[f >> 1, HIGH] ^ (f & 1)
            if nodes[g >> 1, LEVEL] == level:
                g, g_high = nodes[g >> 1, LOW] ^ (g & 1), nodes[g >> 1, HIGH] ^ (g & 1)
            stack[depth, _LEFT_HIGH], stack[depth, _RIGHT_HIGH], stack[depth, _LOW_RESULT] = f_high, g_high, _PENDING
            depth += 1

        while depth > 0 and stack[depth - 1, _LOW_RESULT] != _PENDING:
            depth -= 1
            level, low = stack[depth, _FRAME_LEVEL], stack[depth, _LOW_RESULT]
            if low != result:
                negated = low & 1
                low, high = low ^ negated, result ^ negated
                key = _hash(low + (level << 32), high)
                slot = key & unique_mask
                while unique[slot]:
                    node = unique[slot] & 0xFFFFFFFF
                    if unique[slot] >> 32 == key and (
                        nodes[node, LEVEL] == level and nodes[node, LOW] == low and nodes[node, HIGH] == high
                    ):
                        break
                    slot = (slot + 1) & unique_mask
                else:
                    node = count
                    count += 1
                    nodes[node, LEVEL], nodes[node, LOW], nodes[node, HIGH] = level, low, high
                    unique[slot] = key << 32 | node
                result = 2 * node + negated
            f, g = stack[depth, _LEFT], stack[depth, _RIGHT]
            slot = _hash(f, g) & cache_mask
            cache[slot, 0], cache[slot, 1], cache[slot, 2] = f, g, result

        if depth > 0:
            stack[depth - 1, _LOW_RESULT] = result
        else:
            registers[first_result + instruction] = result
            instruction += 1

    cursor[INSTRUCTION], cursor[DEPTH], cursor[NODE_COUNT], cursor[STEPS] = instruction, depth, count, steps


@kernel
def index_nodes(nodes: Ints, count: int, unique: Longs) -> None:
    """Enter the first `count` nodes into an empty hash table."""
    mask = len(unique) - 1
    for node in range(1, count):
        key = _hash(nodes[node, LOW] + (nodes[node, LEVEL] << 32), nodes[node, HIGH])
        slot = key & mask
        while unique[slot]:
            slot = (slot + 1) & mask
        unique[slot] = key << 32 | node


@kernel
def compact(nodes: Ints, edges: Ints, renamed: Ints) -> int:
    """Drop the nodes that `edges` do not reach and return how many are left.

    `renamed` (nodes in use,) comes as zeros and leaves with the new edge to each node that was kept.
    """
    for edge in edges:
        renamed[max(edge, 0) >> 1] = 1
    for node in range(len(renamed) - 1, 0, -1):
        if renamed[node]:
            renamed[nodes[node, LOW] >> 1] = renamed[nodes[node, HIGH] >> 1] = 1
    renamed[0] = 0
    count = 1
    for node in range(1, len(renamed)):
        if renamed[node]:
            low, high = nodes[node, LOW], nodes[node, HIGH]
            nodes[count, LEVEL] = nodes[node, LEVEL]
            nodes[count, LOW], nodes[count, HIGH] = renamed[low >> 1], renamed[high >> 1] | (high & 1)
            renamed[node] = 2 * count
            count += 1
    return count


def rename(edges: Ints, renamed: Ints) -> Ints:
    """The same edges after their nodes have moved. A negative number is no edge and stays as it is."""
    return np.where(edges < 0, edges, renamed[edges >> 1] | (edges & 1))
