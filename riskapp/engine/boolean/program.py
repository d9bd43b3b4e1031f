"""A module spelled out as a list of conjunctions of two operands, which is all that a diagram has to compute."""

from array import array
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from riskapp.engine.boolean.budget import Allowance
from riskapp.engine.boolean.kernels import Ints
from riskapp.engine.boolean.logic import FALSE, TRUE, negate
from riskapp.engine.boolean.modules import Module

_LARGE_VOTE = 100_000
"""A voting gate's instructions grow with the square of its inputs. From this many on, the budget is watched."""
_BYTES_AN_INSTRUCTION = 100


@dataclass(frozen=True)
class Program:
    """Register 0 holds false, then comes one for each leaf in `order`, and then one for each instruction's result.

    An operand is twice a register's number, plus one when it is negated.
    """

    order: list[int]
    instructions: Ints
    """(instructions, 2) The operands of each conjunction."""
    roots: Ints
    """(roots,) Operands."""

    @property
    def first_result(self) -> int:
        return 1 + len(self.order)

    @cached_property
    def last_use(self) -> Ints:
        """(registers,) The last instruction that reads each register. Roots are read after all of them."""
        last = np.full(self.first_result + len(self.instructions), -1, np.int32)
        np.maximum.at(last, self.instructions.ravel() >> 1, np.arange(self.instructions.size, dtype=np.int32) // 2)
        last[self.roots >> 1] = len(self.instructions)
        return last


def write_program(module: Module, order: list[int], allowance: Allowance) -> Program:
    """Each gate takes its inputs from the deepest up, because adding a level on top of a diagram costs one step."""
    operand = {0: FALSE} | {leaf: 2 * level + 2 for level, leaf in enumerate(order)}
    top_level = {leaf: level for level, leaf in enumerate(order)}
    operands = array("i")

    def both(a: int, b: int) -> int:
        if min(a, b) <= TRUE:
            return max(a, b) if min(a, b) else FALSE
        operands.extend((a, b))
        return 2 * len(order) + len(operands)

    for node, (threshold, inputs) in module.gates.items():
        deepest_first = sorted(inputs, key=lambda child: -top_level[child >> 1])
        top_level[node] = top_level[deepest_first[-1] >> 1]
        spare = len(inputs) - threshold
        at_least = [TRUE] + [FALSE] * threshold
        for taken, child in enumerate(deepest_first, 1):
            this = operand[child >> 1] ^ (child & 1)
            for k in range(min(threshold, taken), max(0, taken - spare - 1), -1):
                at_least[k] = negate(both(negate(at_least[k]), negate(both(this, at_least[k - 1]))))
            if threshold * spare > _LARGE_VOTE:
                allowance.check_clock("Expanding a voting gate")
                allowance.check_memory(_BYTES_AN_INSTRUCTION * len(operands) // 2)
        operand[node] = at_least[threshold]

    roots = np.array([operand[root >> 1] ^ (root & 1) for root in module.roots], np.int32)
    return Program(order, np.array(operands, np.int32).reshape(-1, 2), roots)
