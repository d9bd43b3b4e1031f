"""Bounds worked out gate by gate, which need no diagram and so are there however small the budget is.

An AND is no more probable than any one of its inputs, nor than the product of those that share no variable. It is at
least as probable as the product of all, if they share none or all rise or all fall with their variables (Harris's
inequality). Otherwise Boole's inequality bounds its complement, and Markov's bounds a voting gate.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from riskapp.engine.boolean.kernels import Flags, Floats, Ints, kernel
from riskapp.engine.boolean.logic import Logic

_SUPPORT_BITS = 4096
"""Beyond so many, variables share bits. Inputs may then be taken for dependent when they are not, which is safe."""
_ROUNDING = 4 * np.finfo(float).eps
"""What each input of a gate may add to its relative error."""


class Intervals(NamedTuple):
    """Formulas renumbered as the constant, then the variables in use, then the gates."""

    variables: Ints
    first_input: Ints
    """(gates + 1,) Where each gate's part of `inputs` starts."""
    inputs: Ints
    is_apart: Flags
    """(inputs,) Those of one gate that are marked share no variable."""
    threshold: Ints
    is_associated: Flags
    """(gates,) Whether the product of the inputs' probabilities is a lower bound on that of their conjunction."""
    roots: Ints

    @classmethod
    def of(cls, logic: Logic, roots: Sequence[int]) -> "Intervals":
        gates = logic.gates_under(roots)
        leaves = [node for node in logic.nodes_under(roots) if node in logic.variables]
        number = {node: i for i, node in enumerate([0, *leaves, *gates])}
        support = {leaf: 1 << (i % _SUPPORT_BITS) for i, leaf in enumerate(leaves)}
        trend = {2 * leaf + negated: 1 - 2 * negated for leaf in leaves for negated in (0, 1)}
        is_apart, is_associated = [], []
        for node, gate in gates.items():
            support[node] = taken = 0
            for child in gate.inputs:
                support[node] |= support[child >> 1]
                is_apart.append(not taken & support[child >> 1])
                taken |= support[child >> 1] * is_apart[-1]
            trends = {trend[child] for child in gate.inputs}
            trend[2 * node] = trends.pop() if len(trends) == 1 else 0
            trend[2 * node + 1] = -trend[2 * node]
            is_associated.append(bool(trend[2 * node]) or all(is_apart[-len(gate.inputs) :]))

        def renumbered(literals: Sequence[int]) -> Ints:
            return np.array([2 * number[literal >> 1] + (literal & 1) for literal in literals], np.int32)

        return cls(
            variables=np.array([logic.variables[leaf] for leaf in leaves], np.int32),
            first_input=np.cumsum([0] + [len(gate.inputs) for gate in gates.values()], dtype=np.int32),
            inputs=renumbered([child for gate in gates.values() for child in gate.inputs]),
            is_apart=np.array(is_apart, bool),
            threshold=np.array([gate.threshold for gate in gates.values()], np.int32),
            is_associated=np.array(is_associated, bool),
            roots=renumbered(roots),
        )

    def bounds(self, p: Floats) -> tuple[Floats, Floats]:
        """Lower and upper bounds (roots, cases), at `p` (variables, cases)."""
        result = np.empty((2, len(self.roots), p.shape[1]))
        low, high = np.empty((2, 2 * (1 + len(self.variables) + len(self.threshold))))
        _bound_roots(self, p, low, high, result)
        return result[0], result[1]


@kernel
def _bound_roots(formulas: Intervals, p: Floats, low: Floats, high: Floats, result: Floats) -> None:
    """`low` and `high` hold one case's bounds on each literal. A negation has its own, to keep its precision."""
    for case in range(p.shape[1]):
        low[0], high[0], low[1], high[1] = 0.0, 0.0, 1.0, 1.0
        for i in range(len(formulas.variables)):
            low[2 * i + 2] = high[2 * i + 2] = p[formulas.variables[i], case]
            false = 1.0 - low[2 * i + 2]
            low[2 * i + 3], high[2 * i + 3] = false * (1 - _ROUNDING), min(1.0, false * (1 + _ROUNDING))
        for gate in range(len(formulas.threshold)):
            _bound_gate(formulas, gate, low, high)
        for i in range(len(formulas.roots)):
            result[0, i, case], result[1, i, case] = low[formulas.roots[i]], high[formulas.roots[i]]


@kernel
def _bound_gate(formulas: Intervals, gate: int, low: Floats, high: Floats) -> None:
    start, end = formulas.first_input[gate], formulas.first_input[gate + 1]
    threshold, rounding = formulas.threshold[gate], _ROUNDING * (end - start)
    all_low = apart_high = least_high = 1.0
    any_false_high = apart_false_low = most_false_low = sum_high = sum_false_high = 0.0
    for i in range(start, end):
        true = formulas.inputs[i]
        false = true ^ 1
        all_low *= low[true]
        any_false_high += high[false] * (1.0 - any_false_high)
        least_high, most_false_low = min(least_high, high[true]), max(most_false_low, low[false])
        sum_high, sum_false_high = sum_high + high[true], sum_false_high + high[false]
        if formulas.is_apart[i]:
            apart_high *= high[true]
            apart_false_low += low[false] * (1.0 - apart_false_low)

    true_high, false_high = sum_high / threshold, sum_false_high / (end - start - threshold + 1)
    true_low, false_low = 1.0 - false_high - rounding, 1.0 - true_high - rounding
    if threshold == end - start:
        true_high, false_low = min(least_high, apart_high), max(most_false_low, apart_false_low)
        if formulas.is_associated[gate]:
            true_low, false_high = all_low, any_false_high
    true = 2 * (1 + len(formulas.variables) + gate)
    low[true], high[true] = max(0.0, true_low * (1 - rounding)), min(1.0, true_high * (1 + rounding))
    low[true + 1], high[true + 1] = max(0.0, false_low * (1 - rounding)), min(1.0, false_high * (1 + rounding))
