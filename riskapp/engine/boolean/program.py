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
    writer = _Writer(len(order))
    operand = {0: FALSE} | {leaf: 2 * level + 2 for level, leaf in enumerate(order)}
    top_level = {leaf: level for level, leaf in enumerate(order)}
    for node, gate in module.gates.items():
        deepest_first = sorted(gate.inputs, key=lambda child: -top_level[child >> 1])
        top_level[node] = top_level[deepest_first[-1] >> 1]
        inputs = [operand[child >> 1] ^ (child & 1) for child in deepest_first]
        operand[node] = writer.all_of(inputs) if gate.is_and else writer.at_least(gate.threshold, inputs, allowance)
    roots = np.array([operand[root >> 1] ^ (root & 1) for root in module.roots], np.int32)
    return Program(order, np.array(writer.operands, np.int32).reshape(-1, 2), roots)


class _Writer:
    """Collects instructions. Each method returns the operand that holds its result."""

    def __init__(self, leaf_count: int) -> None:
        self.operands = array("i")
        self._leaf_count = leaf_count
        self._written: dict[tuple[int, int], int] = {}

    def all_of(self, inputs: list[int]) -> int:
        """Gates that begin with the same inputs, as an event tree's sequences do, share those instructions."""
        result = inputs[0]
        for this in inputs[1:]:
            if (result, this) not in self._written:
                self._written[result, this] = self._both(result, this)
            result = self._written[result, this]
        return result

    def at_least(self, threshold: int, inputs: list[int], allowance: Allowance) -> int:
        """At least k of the inputs so far is at least k of the earlier ones, or this one and k - 1 of them."""
        spare = len(inputs) - threshold
        reached = [TRUE] + [FALSE] * threshold
        for taken, this in enumerate(inputs, 1):
            for k in range(min(threshold, taken), max(0, taken - spare - 1), -1):
                reached[k] = negate(self._both(negate(reached[k]), negate(self._both(this, reached[k - 1]))))
            if threshold * spare > _LARGE_VOTE:
                allowance.check_clock("Expanding a voting gate")
                allowance.check_memory(_BYTES_AN_INSTRUCTION * len(self.operands) // 2)
        return reached[threshold]

    def _both(self, a: int, b: int) -> int:
        if a <= TRUE or b <= TRUE:
            return max(a, b) if a and b else FALSE
        self.operands.extend((a, b))
        return 2 * self._leaf_count + len(self.operands)
