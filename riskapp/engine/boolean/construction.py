"""Building a diagram from a formula."""

from collections.abc import Sequence

import numpy as np

from riskapp.engine.boolean import conjunction
from riskapp.engine.boolean.budget import Allowance
from riskapp.engine.boolean.conjunction import DEPTH, FRAME_WIDTH, INSTRUCTION, NODE_COUNT, STEPS, rename
from riskapp.engine.boolean.diagram import Diagram
from riskapp.engine.boolean.logic import FALSE, TRUE, Logic


def build(logic: Logic, roots: Sequence[int], allowance: Allowance) -> Diagram:  # noqa: C901
    """The diagram of the roots, with variables in depth-first order."""
    order: list[int] = []
    seen = set()
    pending = [root >> 1 for root in roots]
    while pending:
        node = pending.pop()
        if node not in seen:
            seen.add(node)
            if node in logic.gates:
                pending += [child >> 1 for child in logic.gates[node].inputs]
            elif node:
                order.append(node)
    operand = {0: FALSE} | {node: 2 * level + 2 for level, node in enumerate(order)}
    rows: list[tuple[int, int]] = []

    def both(a: int, b: int) -> int:
        rows.append((a, b))
        return 2 * (len(order) + len(rows))

    for node in sorted(seen & logic.gates.keys()):
        k, inputs = logic.gates[node]
        reached = [TRUE] + [FALSE] * k
        for done, child in enumerate(inputs, 1):
            for j in range(min(k, done), max(0, k - len(inputs) + done - 1), -1):
                reached[j] = both(both(operand[child >> 1] ^ child & 1, reached[j - 1]) ^ 1, reached[j] ^ 1) ^ 1
        operand[node] = reached[k]

    levels = len(order)
    program = np.array(rows, np.int32).reshape(-1, 2)
    registers = np.zeros(1 + levels + len(rows), np.int32)
    registers[: levels + 1] = 2 * np.arange(levels + 1)
    nodes = np.array([(levels, 0, 0)] + [(level, 0, 1) for level in range(levels)], np.int32)
    stack = np.zeros((levels + 1, FRAME_WIDTH), np.int32)
    cursor = np.array([0, 0, levels + 1, 0], np.int64)
    while cursor[INSTRUCTION] < len(program):
        if cursor[NODE_COUNT] >= len(nodes) - len(stack):
            capacity = 1 << (2 * len(nodes) + 255).bit_length() - 1
            allowance.check_memory(52 * capacity)
            nodes = np.resize(nodes, (capacity, 3))
            unique, cache = np.zeros(2 * capacity, np.int64), np.zeros((capacity, 3), np.int32)
            conjunction.index_nodes(nodes, int(cursor[NODE_COUNT]), unique)
        conjunction.conjoin(program, registers, nodes, unique, cache, stack, cursor, int(cursor[STEPS]) + 10**6)
        if cursor[DEPTH]:
            allowance.check_clock()

    operands = np.array([operand[root >> 1] ^ root & 1 for root in roots], np.int32)
    edges = registers[operands >> 1] ^ (operands & 1)
    renamed = np.zeros(cursor[NODE_COUNT], np.int32)
    count = conjunction.compact(nodes, edges, renamed)
    edges = rename(edges, renamed)
    deepest_first = np.argsort(-nodes[:count, 0], kind="stable")
    renamed[deepest_first] = 2 * np.arange(count)
    level, low, high = nodes[deepest_first].T
    return Diagram(
        level=level.copy(),
        low=rename(low, renamed),
        high=rename(high, renamed),
        tested=np.array([logic.variables[node] for node in order], np.int32),
        module_start=np.array([0, levels], np.int32),
        module_root=np.zeros(1, np.int32),
        roots=rename(edges, renamed),
    )
