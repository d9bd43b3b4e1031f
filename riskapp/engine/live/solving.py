"""Solvers that spend nothing on bounds: a root is exact, or else known only to lie between 0 and 1."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np

from riskapp.engine.boolean import FALSE, TRUE, Budget, BudgetExceededError, Logic, Solution
from riskapp.engine.boolean.budget import Allowance
from riskapp.engine.boolean.construction import build, race
from riskapp.engine.boolean.diagram import Diagram, assemble
from riskapp.engine.boolean.modules import TOP, cut_out, split
from riskapp.engine.boolean.part import Part

_SHARE_OF_A_TRY = 0.4
_FEWEST_VARIABLES = 16
"""A formula of no more variables is easy in any order."""


def solve_together(logic: Logic, roots: Sequence[int], *, budget: Budget, **_: object) -> Solution:
    """All the roots, from the diagram that a run would build, or none."""
    parts = []
    with suppress(BudgetExceededError):
        parts.append(_exact(range(len(roots)), build(logic, roots, Allowance.start(budget))))
    return _solution(logic, roots, parts)


def solve_each(logic: Logic, roots: Sequence[int], *, budget: Budget, **_: object) -> Solution:
    """As many of the roots as fit. They may lie under each other, as the gates of one tree do."""
    allowance = Allowance.start(budget)
    try:
        parts = [_in_one_pass(logic, dict(enumerate(roots)), allowance.share(_SHARE_OF_A_TRY))]
    except BudgetExceededError:
        parts = list(_smallest_first(logic, roots, allowance))
    return _solution(logic, roots, parts)


def _in_one_pass(logic: Logic, roots: dict[int, int], allowance: Allowance) -> Part:
    """Roots by their rows. Only those under no other decide the modules and the orders, and the rest come free.

    Nothing is simplified, since that would merge the inner roots away.
    """
    inputs = {child >> 1 for gate in logic.gates_under(roots.values()).values() for child in gate.inputs}
    outer = [row for row, root in roots.items() if root >> 1 not in inputs]
    modules = split(logic, [roots[row] for row in outer])
    home = {node: module.node for module in modules for node in (*module.leaves, *module.gates)}
    inner: dict[int, list[int]] = defaultdict(list)
    for row, root in roots.items():
        if root >> 1 in inputs:
            inner[home[root >> 1]].append(row)
    fragments = {}
    for module in modules:
        fragments[module.node] = race(module, allowance, [roots[row] for row in inner[module.node]])
        allowance = allowance.without(fragments[module.node].size_bytes)
    diagram = assemble(fragments, logic.variables, every_root=True)
    # A module's first root is its own function, which nobody has asked for.
    rows = np.array([row for node in reversed(fragments) for row in (*(outer if node == TOP else [-1]), *inner[node])])
    asked = np.argsort(rows)[-len(roots) :]
    return _exact(rows[asked].tolist(), diagram._replace(roots=diagram.roots[asked]))


def _smallest_first(logic: Logic, roots: Sequence[int], allowance: Allowance) -> Iterator[Part]:
    """In batches of doubling size while that works, and then one by one, each simplified and in an order of its own."""
    supports = cut_out(logic, TOP, roots, ()).supports
    sizes = {row: supports.get(root >> 1, 0).bit_count() for row, root in enumerate(roots)}
    waiting, limit = sorted(sizes, key=sizes.__getitem__), _FEWEST_VARIABLES
    with suppress(BudgetExceededError):
        while limit < max(sizes.values()):
            if batch := {row: roots[row] for row in waiting if sizes[row] <= limit}:
                yield (part := _in_one_pass(logic, batch, allowance.share(_SHARE_OF_A_TRY)))
                waiting, allowance = waiting[len(batch) :], allowance.without(part.size_bytes)
            limit *= 2
    for row in waiting:
        if not allowance.seconds_left:
            break
        with suppress(BudgetExceededError):
            yield (part := _exact([row], build(logic, [roots[row]], allowance.share(_SHARE_OF_A_TRY))))
            allowance = allowance.without(part.size_bytes)


def _exact(rows: Sequence[int], diagram: Diagram) -> Part:
    return Part(list(rows), diagram, diagram.roots, diagram.roots)


def _solution(logic: Logic, roots: Sequence[int], parts: list[Part]) -> Solution:
    if rows := sorted(set(range(len(roots))).difference(*(part.rows for part in parts))):
        constants = build(Logic(), [FALSE, TRUE], Allowance.start(Budget()))
        never, always = (np.full(len(rows), edge) for edge in constants.roots)
        parts = [*parts, Part(rows, constants, never, always)]
    return Solution(roots, logic.variable_count, parts)
