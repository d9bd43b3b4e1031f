"""Running a program on decision diagrams, in slices that can be stopped and resumed."""

import numpy as np

from riskapp.engine.boolean.budget import Allowance
from riskapp.engine.boolean.diagram import Fragment
from riskapp.engine.boolean.kernels import Ints, Longs, kernel
from riskapp.engine.boolean.node_table import HIGH, LEVEL, LOW, NodeTable, find_or_add, hash_pair
from riskapp.engine.boolean.program import Program

_STEPS_A_SLICE = 1 << 18

_LEFT, _RIGHT, _LEFT_HIGH, _RIGHT_HIGH, _LOW_RESULT, _FRAME_LEVEL, _HAS_LOW = range(7)
"""Columns of the stack. Those before `_FRAME_LEVEL` hold edges."""


class Attempt:
    """The construction of one module's diagram in one variable order."""

    def __init__(self, program: Program) -> None:
        levels = len(program.order)
        self.program = program
        self.table = NodeTable(levels)
        self._registers = np.zeros(program.first_result + len(program.instructions), np.int32)
        self._registers[1 : program.first_result] = self.table.add_leaves()
        self._stack = np.zeros((levels + 1, 7), np.int32)
        self._instruction = self._depth = self._steps = 0

    @property
    def instructions_left(self) -> int:
        return len(self.program.instructions) - self._instruction

    def advance(self, step_limit: int, allowance: Allowance) -> None:
        """Work until the program ends or `step_limit` steps have been made since its start."""
        table = self.table
        while self.instructions_left and self._steps < step_limit:
            if not table.has_room(len(self._stack)):
                self._registers[self.program.last_use < self._instruction] = 0
                live = [self._registers, self._stack[: self._depth, :_FRAME_LEVEL]]
                table.make_room(len(self._stack), live, allowance)
            if self._steps >= _STEPS_A_SLICE:
                allowance.check_clock("Building the decision diagram")
            position = self._instruction, self._depth, table.count, self._steps
            self._instruction, self._depth, table.count, self._steps = _conjoin(
                self.program.instructions,
                self._registers,
                table.nodes,
                table.unique,
                table.cache,
                self._stack,
                position,
                min(step_limit, self._steps + _STEPS_A_SLICE),
            )

    def finish(self) -> Fragment:
        roots = self._registers[self.program.roots >> 1] ^ (self.program.roots & 1)
        return Fragment(self.program.order, self.table.extract(roots), roots)


@kernel
def _conjoin(
    instructions: Ints,
    registers: Ints,
    nodes: Ints,
    unique: Longs,
    cache: Ints,
    stack: Ints,
    position: tuple[int, int, int, int],
    step_limit: int,
) -> tuple[int, int, int, int]:
    """Carry on from `position` until the program ends, the table is full or the steps run out.

    f and g = (f0 and g0) where the first level that either tests is false, and (f1 and g1) where it is true. A step
    descends along low edges until a result is known, and then closes every frame that has both of its halves.
    """
    instruction, depth, count, steps = position
    first_result = len(registers) - len(instructions)
    while instruction < len(instructions) and steps < step_limit and count + len(stack) < len(nodes):
        steps += 1
        if depth == 0:
            a, b = instructions[instruction, 0], instructions[instruction, 1]
            f, g = registers[a >> 1] ^ (a & 1), registers[b >> 1] ^ (b & 1)
        else:
            f, g = stack[depth - 1, _LEFT_HIGH], stack[depth - 1, _RIGHT_HIGH]

        while True:
            f, g = min(f, g), max(f, g)
            if f <= 1 or f >> 1 == g >> 1:
                result = g if f == 1 or f == g else 0
                break
            slot = hash_pair(f, g) & (len(cache) - 1)
            f_level, g_level = nodes[f >> 1, LEVEL], nodes[g >> 1, LEVEL]
            stack[depth, _LEFT], stack[depth, _RIGHT], stack[depth, _FRAME_LEVEL] = f, g, min(f_level, g_level)
            if cache[slot, 0] == f and cache[slot, 1] == g:
                result = cache[slot, 2]
                break
            stack[depth, _LEFT_HIGH] = nodes[f >> 1, HIGH] ^ (f & 1) if f_level <= g_level else f
            stack[depth, _RIGHT_HIGH] = nodes[g >> 1, HIGH] ^ (g & 1) if g_level <= f_level else g
            stack[depth, _LOW_RESULT] = stack[depth, _HAS_LOW] = 0
            f = nodes[f >> 1, LOW] ^ (f & 1) if f_level <= g_level else f
            g = nodes[g >> 1, LOW] ^ (g & 1) if g_level <= f_level else g
            depth += 1

        while depth > 0 and stack[depth - 1, _HAS_LOW]:
            depth -= 1
            low = stack[depth, _LOW_RESULT]
            if low != result:
                negated = low & 1
                node = find_or_add(
                    nodes, unique, count, stack[depth, _FRAME_LEVEL] + 0, low ^ negated, result ^ negated
                )
                count += node == count
                result = 2 * node + negated
            f, g = stack[depth, _LEFT], stack[depth, _RIGHT]
            slot = hash_pair(f, g) & (len(cache) - 1)
            cache[slot, 0], cache[slot, 1], cache[slot, 2] = f, g, result

        if depth > 0:
            stack[depth - 1, _LOW_RESULT], stack[depth - 1, _HAS_LOW] = result, 1
        else:
            registers[first_result + instruction] = result
            instruction += 1
    return instruction, depth, count, steps
