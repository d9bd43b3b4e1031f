"""Variable orders read off a formula's shape. An order lists a module's leaves from the diagram's top level down."""

from collections import defaultdict
from collections.abc import Callable

from riskapp.engine.boolean.budget import Allowance
from riskapp.engine.boolean.logic import Gate
from riskapp.engine.boolean.modules import Module

_RANKINGS_A_GATE = 32
"""A gate's remaining inputs are ranked anew after each visit, or after each batch of visits in a wider gate."""
_VISITS_A_SLICE = 100_000
"""The clock is read only after so many, so that an easy module is solved even when time is up."""


def outline(module: Module) -> Module:
    """The module's shape for choosing an order: gates that read the same nodes are one, whatever their logic.

    Otherwise the many sequences of an event tree, which differ only in their negations, would outvote its fault trees.
    """
    first_to_read: dict[frozenset[int], int] = {}
    stand_in: dict[int, int] = {}
    for node, gate in module.gates.items():
        read = frozenset([stand_in.get(child >> 1, child >> 1) for child in gate.inputs])
        stand_in[node] = first_to_read.setdefault(read, node)
    gates = {node: Gate(len(read), tuple(sorted(2 * child for child in read))) for read, node in first_to_read.items()}
    roots = sorted({2 * stand_in.get(root >> 1, root >> 1) for root in module.roots})
    return Module(module.node, roots, gates, module.leaves)


def nearest_first(module: Module, allowance: Allowance) -> list[int]:
    """Visit first the input that has the largest share of its leaves placed already, and of equals the smallest."""
    flow = _flow(module)

    def rank(node: int, unplaced: int) -> tuple[float, ...]:
        support = module.supports[node]
        size = support.bit_count()
        return (support & unplaced).bit_count() / size, size, -flow[node]

    return _walk(module, rank, allowance)


def heaviest_first(module: Module, allowance: Allowance) -> list[int]:
    """Visit first the input that has most influence on the roots."""
    flow = _flow(module)
    return _walk(module, lambda node, _: (-flow[node],), allowance)


def by_influence(module: Module, allowance: Allowance) -> list[int]:
    """The leaves by falling influence, wherever they are. It suits bounds, which are coarsest at the deepest levels."""
    allowance.check_clock("Ordering the events")
    flow = _flow(module)
    return sorted(module.leaves, key=lambda leaf: -flow[leaf])


def _flow(module: Module) -> dict[int, float]:
    """What reaches each node when every root gets one unit and every gate shares its own equally among its inputs."""
    flow = defaultdict(float, {root >> 1: 1.0 for root in module.roots})
    for node, gate in reversed(module.gates.items()):
        share = flow[node] / len(gate.inputs)
        for child in gate.inputs:
            flow[child >> 1] += share
    return flow


def _walk(module: Module, rank: Callable[[int, int], tuple[float, ...]], allowance: Allowance) -> list[int]:
    """The leaves as they are met, going always to the input of lowest rank, given the bits of the unplaced leaves."""
    allowance.check_memory(module.support_bytes)
    supports = module.supports
    order = []
    visits = 0
    unplaced = (1 << len(module.leaves)) - 1
    pending = [([root >> 1 for root in module.roots if root >> 1], 0)]
    while pending:
        nodes, batch = pending.pop()
        if (visits := visits + len(nodes)) > _VISITS_A_SLICE:
            visits = 0
            allowance.check_clock("Ordering the events")
        if len(nodes) > 1:
            nodes = sorted((node for node in nodes if supports[node] & unplaced), key=lambda node: rank(node, unplaced))
            batch = batch or 1 + len(nodes) // _RANKINGS_A_GATE
            pending.append((nodes[batch:], batch))
            pending += [([node], 0) for node in reversed(nodes[:batch])]
        elif nodes and supports[nodes[0]] & unplaced:
            if gate := module.gates.get(nodes[0]):
                pending.append(([child >> 1 for child in gate.inputs], 0))
            else:
                order.append(nodes[0])
                unplaced ^= supports[nodes[0]]
    return order
