"""Improving a variable order by simulated annealing, on an estimate of the diagram's size that needs no diagram.

A node of the formula is settled at the level of its last leaf. Whatever the levels above a cut tell those below
passes through the nodes that are settled above it and feed a gate that is not. It also passes through the gates that
have a settled input and are not settled themselves. So either count bounds the logarithm of the diagram's width at
that cut, and which of them is the better guide depends on the formula.
"""

from enum import Enum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from riskapp.engine.boolean.budget import Allowance
from riskapp.engine.boolean.kernels import Floats, Ints, kernel
from riskapp.engine.boolean.modules import Module

_Indices = NDArray[np.uint32]

_WIDTH_GROWTH = 1.2
"""What one more crossing multiplies the width by. It is well under 2 because few combinations of values differ."""
_START_TEMPERATURE = 0.01
_GATHERING_SHARE = 0.7
_VISITS_A_SLICE = 20_000_000


class Crossing(Enum):
    """What to count at a cut."""

    SETTLED_INPUTS = 0
    OPEN_GATES = 1


class _Circuit(NamedTuple):
    """A module with its leaves numbered from 0 and its gates after them."""

    first_input: _Indices
    """(gates + 1,) Where each gate's part of `inputs` starts."""
    inputs: _Indices
    supports: NDArray[np.uint8]
    """(gates, bytes) The leaves under each gate, as bits."""


def anneal(module: Module, order: list[int], crossing: Crossing, visits: int, allowance: Allowance) -> list[int]:
    """A rearrangement of `order`, found in about `visits` visits to gates' inputs. It is the same on every run."""
    number = {node: i for i, node in enumerate([*module.leaves, *module.gates])}
    support_bytes = b"".join(module.supports[node].to_bytes(len(order) // 8 + 1, "little") for node in module.gates)
    circuit = _Circuit(
        np.cumsum([0] + [len(gate.inputs) for gate in module.gates.values()], dtype=np.uint32),
        np.array([number[child >> 1] for gate in module.gates.values() for child in gate.inputs], np.uint32),
        np.frombuffer(support_bytes, np.uint8).reshape(len(module.gates), -1),
    )
    current = np.array([number[leaf] for leaf in order], np.uint32)
    scratch = np.zeros((3, len(number) + 1), np.int32)
    decay = _WIDTH_GROWTH ** -np.arange(len(number) + 1.0)
    by_gates = crossing is Crossing.OPEN_GATES
    moves, moves_a_slice = visits // len(circuit.inputs), 1 + _VISITS_A_SLICE // len(circuit.inputs)
    random = np.random.default_rng(visits)
    for done in range(0, moves, moves_a_slice):
        allowance.check_clock("Ordering the events")
        left = moves - np.arange(done, min(moves, done + moves_a_slice))
        tolerances = _START_TEMPERATURE * left / moves * random.exponential(size=len(left))
        _try_moves(
            circuit, by_gates, current, current.copy(), random.random((len(left), 4)), tolerances, scratch, decay
        )
    return [module.leaves[i] for i in current]


@kernel
def _try_moves(
    circuit: _Circuit,
    by_gates: bool,
    order: _Indices,
    proposal: _Indices,
    draws: Floats,
    tolerances: Floats,
    scratch: Ints,
    decay: Floats,
) -> None:
    """Make one move for each row of uniform `draws`, and keep it unless it costs more than its tolerance."""
    cost = _log_size(circuit, by_gates, order, scratch, decay)
    for move in range(len(draws)):
        if draws[move, 0] < _GATHERING_SHARE:
            _gather(circuit, order, proposal, draws[move])
        else:
            _swap_blocks(order, proposal, draws[move])
        proposed_cost = _log_size(circuit, by_gates, proposal, scratch, decay)
        if proposed_cost <= cost + tolerances[move]:
            cost = proposed_cost
            for level in range(len(order)):
                order[level] = proposal[level]


@kernel
def _swap_blocks(order: _Indices, proposal: _Indices, draw: Floats) -> None:
    """Exchange two neighbouring runs of leaves, of which one is usually short."""
    short = int((len(order) / 2) ** (draw[1] * draw[1]))
    both = short + int((len(order) - short) ** draw[2])
    start, shift = divmod(int(draw[3] * 2 * (len(order) - both + 1)), 2)
    shift = short if shift else both - short
    for level in range(len(order)):
        proposal[level] = order[level]
    for i in range(both):
        proposal[start + i] = order[start + i + shift - (both if i + shift >= both else 0)]


@kernel
def _gather(circuit: _Circuit, order: _Indices, proposal: _Indices, draw: Floats) -> None:
    """Pull a gate's leaves to one level, from above it, from below it or from both sides."""
    support = circuit.supports[int(draw[1] * len(circuit.supports))]
    target, sides = int(draw[2] * len(order)), 1 + int(draw[3] * 3)
    while target < len(order) and not support[order[target] >> 3] >> (order[target] & 7) & 1:
        target += 1
    # Those that stay are written from the two ends inwards, which leaves a gap for those that are pulled.
    front, back = 0, len(order) - 1
    for pulled in range(2):
        for level in range(target):
            if support[order[level] >> 3] >> (order[level] & 7) & sides & 1 == pulled:
                proposal[front] = order[level]
                front += 1
        for level in range(len(order) - 1, target - 1, -1):
            if support[order[level] >> 3] >> (order[level] & 7) & (sides >> 1) == pulled:
                proposal[back] = order[level]
                back -= 1


@kernel
def _log_size(circuit: _Circuit, by_gates: bool, order: _Indices, scratch: Ints, decay: Floats) -> float:
    """The logarithm of the sum over cuts of `_WIDTH_GROWTH` to the power of the number of crossings.

    A node crosses the cuts between its own level and another: that of its first input, or of its last reader.
    """
    settled, other_end, crossings = scratch[0], scratch[1], scratch[2]
    leaves = len(order)
    for level in range(leaves):
        settled[order[level]] = other_end[order[level]] = level
        crossings[level] = 0
    for gate in range(len(circuit.supports)):
        inputs = range(circuit.first_input[gate], circuit.first_input[gate + 1])
        earliest, latest = leaves, 0
        for i in inputs:
            earliest, latest = min(earliest, settled[circuit.inputs[i]]), max(latest, settled[circuit.inputs[i]])
        settled[leaves + gate] = latest
        other_end[leaves + gate] = earliest if by_gates else latest
        if not by_gates:
            for i in inputs:
                other_end[circuit.inputs[i]] = max(other_end[circuit.inputs[i]], latest)
    for node in range(leaves + len(circuit.supports)):
        crossings[np.uint32(min(settled[node], other_end[node]))] += 1
        crossings[np.uint32(max(settled[node], other_end[node]))] -= 1
    running, most, total = 0, 0, 0.0
    for level in range(leaves):
        running += crossings[level]
        crossings[level] = running
        most = max(most, running)
    for level in range(leaves):
        total += decay[most - crossings[level]]
    return float(np.log(total) + most * np.log(_WIDTH_GROWTH))
