"""Rigorous bounds on roots that are too hard to solve exactly, made tighter for as long as the allowance lasts."""

import time
from contextlib import suppress

import numpy as np

from riskapp.engine.boolean.budget import Allowance, BudgetExceededError
from riskapp.engine.boolean.diagram import Fragment, assemble
from riskapp.engine.boolean.intervals import Intervals
from riskapp.engine.boolean.kernels import Floats, Ints
from riskapp.engine.boolean.logic import FALSE, TRUE, Logic, negate
from riskapp.engine.boolean.modules import TOP, Module, cut_out
from riskapp.engine.boolean.ordering import by_influence, heaviest_first, nearest_first, outline
from riskapp.engine.boolean.part import Part
from riskapp.engine.boolean.program import Program, write_program
from riskapp.engine.boolean.truncation import edge_probabilities, truncate

_FIRST_WIDTH, _TRIAL_WIDTH = 4, 64
"""Every order is tried at these widths, and only the best goes on to wider diagrams."""
_GROWTH = 8.0
_LEAST_GROWTH = 1.3
_SAFE_SHARE = 0.7
"""A run is planned to take this share of the time that is left, since one that does not finish is wasted."""
_LEAST_TYPICAL = 1e-15
"""A variable that is typically certain still has to count for something, because other cases may differ."""


def enclose(
    logic: Logic, roots: dict[int, int], solved: dict[int, Fragment], typical: Floats, allowance: Allowance
) -> Part:
    """Bounds on the roots, which are given by their rows, tightest near the probabilities `typical` (variables,).

    The modules in `solved` stay exact. An OR is also bounded by the sum over its inputs, which is close where they
    are rare, and that is just where a narrow diagram of the OR itself rounds up by too much.
    """
    targets = list(roots.values())
    spans = {}
    for i, root in enumerate(roots.values()):
        gate = logic.gates.get(root >> 1)
        if gate and gate.is_and and root & 1 and root >> 1 not in solved:
            spans[i] = slice(len(targets), len(targets) + len(gate.inputs))
            targets += map(negate, gate.inputs)

    intervals = Intervals.of(logic, list(roots.values()))
    best = _Tightest(len(targets), _leaf_probabilities(logic, solved, typical))
    with suppress(BudgetExceededError):
        _tighten(best, cut_out(logic, TOP, targets, solved), allowance)

    diagram = assemble(solved | {TOP: best.fragment}, logic.variables)
    lower, upper = diagram.roots.reshape(2, -1)
    covers = {i: upper[span] for i, span in spans.items() if lower[i] != upper[i]}
    return Part(list(roots), diagram, lower[: len(roots)], upper[: len(roots)], covers, intervals)


def _tighten(best: "_Tightest", module: Module, allowance: Allowance) -> None:
    """Try ever wider diagrams until one is exact or the allowance runs out."""
    grace = allowance.with_grace()
    shape = outline(module)
    programs = []
    for order in (heaviest_first, nearest_first, by_influence):
        allowed = allowance if best.program else grace
        allowed.check_clock("Narrowing the bounds")
        programs.append(write_program(module, order(shape, allowed), allowed))
        best.challenge(programs[-1], _FIRST_WIDTH, allowed)
    for program in programs:
        best.challenge(program, _TRIAL_WIDTH, allowance)
    width = _TRIAL_WIDTH
    while best.program and not best.is_exact:
        growth = _next_growth(_SAFE_SHARE * allowance.seconds_left / best.last_seconds)
        if growth < _LEAST_GROWTH:
            return
        width = int(width * growth)
        best.challenge(best.program, width, allowance)


def _next_growth(affordable: float) -> float:
    """How much wider to go when time allows `affordable` times the last run, saving most of it for the final one."""
    return affordable if affordable <= _GROWTH else min(_GROWTH, max(2.0, affordable / _GROWTH))


def _leaf_probabilities(logic: Logic, solved: dict[int, Fragment], typical: Floats) -> dict[int, Floats]:
    """The typical probabilities that each variable and each solved module is false and true."""
    p = np.clip(typical, _LEAST_TYPICAL, 1 - _LEAST_TYPICAL)
    chances = dict(zip(logic.variables, np.column_stack([1 - p, p]), strict=True))
    for node, part in solved.items():
        chance = edge_probabilities(part.nodes, np.array([chances[leaf] for leaf in part.order]))
        chances[node] = chance[[part.roots[0] ^ 1, part.roots[0]]]
    return chances


class _Tightest:
    """The best bounds so far, starting from false and true."""

    def __init__(self, root_count: int, chances: dict[int, Floats]) -> None:
        self._chances = chances
        self._gap = np.inf
        trivial: Ints = np.repeat(np.array([FALSE, TRUE], np.int32), root_count)
        self.fragment = Fragment([], np.zeros((1, 3), np.int32), trivial)
        self.program: Program | None = None
        self.last_seconds = 0.0

    @property
    def is_exact(self) -> bool:
        return np.array_equal(*self.fragment.roots.reshape(2, -1))

    def challenge(self, program: Program, width: int, allowance: Allowance) -> None:
        """Run the program at that width, and keep the result if its relative gaps add up to no more."""
        started = time.perf_counter()
        tests = np.array([self._chances[leaf] for leaf in program.order]).reshape(-1, 2)
        fragment = truncate(program, tests, width, allowance.without(self.fragment.nodes.nbytes))
        allowance.check_memory(fragment.size_bytes)
        low, high = edge_probabilities(fragment.nodes, tests)[fragment.roots].reshape(2, -1)
        gap = float(np.sum((high - low) / np.maximum(high, np.finfo(float).tiny)))
        if gap <= self._gap:
            self._gap, self.fragment, self.program = gap, fragment, program
        self.last_seconds = time.perf_counter() - started
