"""Independent modules: gates whose descendants are used nowhere else, so that they can be solved apart."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

from riskapp.engine.boolean.logic import Gate, Logic

TOP = 0
"""Stands for the node of the module that holds the roots."""


@dataclass(frozen=True)
class Module:
    """Gates, inputs first, over leaves that are variables or other modules' nodes."""

    node: int
    roots: Sequence[int]
    gates: dict[int, Gate]
    leaves: list[int]

    @property
    def support_bytes(self) -> int:
        """About what `supports` takes, which grows with the square of the module's size."""
        return (len(self.gates) + len(self.leaves) // 2) * len(self.leaves) // 8

    @cached_property
    def supports(self) -> dict[int, int]:
        """For each node, the leaves under it as a set of bits that follow the order of `leaves`."""
        supports = {leaf: 1 << i for i, leaf in enumerate(self.leaves)}
        for node, gate in self.gates.items():
            support = 0
            for child in gate.inputs:
                support |= supports[child >> 1]
            supports[node] = support
        return supports


def split(logic: Logic, roots: Sequence[int]) -> list[Module]:
    """Every module under the roots, each after those that it uses. The last holds the roots themselves."""
    independent = independent_gates(logic.gates_under(roots), roots)
    modules = [cut_out(logic, node, [2 * node], independent) for node in sorted(independent)]
    return [*modules, cut_out(logic, TOP, roots, independent)]


def cut_out(logic: Logic, node: int, roots: Sequence[int], boundary: Collection[int]) -> Module:
    """The module that reaches from the roots down to the variables and to the gates in `boundary`."""
    gates, leaves = {}, []
    seen = {root >> 1 for root in roots} - {0}
    pending = list(seen)
    while pending:
        below = pending.pop()
        if below in logic.variables or (below in boundary and below != node):
            leaves.append(below)
        else:
            gates[below] = logic.gates[below]
            unseen = {child >> 1 for child in gates[below].inputs} - seen
            seen |= unseen
            pending += unseen
    return Module(node, roots, dict(sorted(gates.items())), sorted(leaves))


def independent_gates(gates: dict[int, Gate], roots: Sequence[int]) -> set[int]:
    """The gates whose descendants a depth-first walk meets only between entering and leaving them.

    `gates` are all those under the roots, inputs first.
    """
    first: dict[int, int] = {}
    last: dict[int, int] = {}
    left: dict[int, int] = {}
    pending = [root >> 1 for root in roots]
    date = 0
    while pending:
        date += 1
        node = pending.pop()
        if node < 0:
            left[-node] = date
            continue
        last[node] = date
        if node not in first:
            first[node] = date
            if node in gates:
                pending.append(-node)
                pending += [child >> 1 for child in gates[node].inputs]

    independent = set()
    for node, gate in gates.items():
        earliest = min([first[child >> 1] for child in gate.inputs])
        latest = max([last[child >> 1] for child in gate.inputs])
        if first[node] < earliest and latest < left[node]:
            independent.add(node)
        # From here on a gate's dates cover its descendants too.
        first[node], last[node] = min(first[node], earliest), max(last[node], latest)
    return independent
