"""A module of constant failure rates as a continuous-time Markov chain. Nothing is repaired, so it has no cycle."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import scipy
from numpy.typing import NDArray

from riskapp.engine.deadline import Deadline
from riskapp.engine.dynamic.machine import Machine, States
from riskapp.engine.expressions import Floats
from riskapp.engine.inputs.values import Mask

MAX_STATES = 100_000
MAX_DENSE_STATES = 1_500
_STATES_AT_ONCE = 4_096
_NUMBERS_AT_ONCE = 2_000_000

Indices = NDArray[np.intp]


@dataclass(frozen=True)
class Chain:
    """A *pattern* is a number with a bit for each failed output, the first output's the highest."""

    starts: Indices  # The state that each of the given beginnings is.
    patterns: Indices  # Of each state.
    outputs: int
    # One entry for each transition, whose rate is its event's times its speed.
    sources: Indices
    targets: Indices
    events: Indices
    speeds: Floats

    @property
    def size(self) -> int:
        return len(self.patterns)

    @cached_property
    def _depth(self) -> int:
        """No path is longer."""
        return len(np.unique(self.events))

    @cached_property
    def _sums(self) -> tuple[Any, ...]:
        """Sparse matrices that add up transitions by source, transitions by target, and states by pattern."""
        groups = (self.sources, self.size), (self.targets, self.size), (self.patterns, 2**self.outputs)
        return tuple(
            scipy.sparse.csr_array((np.ones(len(own)), (own, np.arange(len(own)))), shape=(count, len(own)))
            for own, count in groups
        )

    def seconds(self, rates: Floats, hours: float, count: int = 1) -> tuple[float, float]:
        """About how long each of the two methods takes for one set of rates, at so many times up to that hour."""
        exits = self._sums[0] @ (rates[self.events] * self.speeds)
        fastest, slowest = float(exits.max()), float(exits[exits > 0].min(initial=np.inf))
        steps = min(self._steps(fastest * hours), (40 + 2 * self._depth) * (1 + fastest / slowest))
        products = self._depth + 16 + math.log2(1 + fastest * hours)
        dense = count * products * (self.size**3 / 1e10 + self.size**2 / 2e8)
        by_steps = steps * (5e-9 * len(self.events) + 4e-8 * count + 3e-5)
        return by_steps, dense + 1e-5 * products if self.size <= MAX_DENSE_STATES else math.inf

    def _steps(self, jumps: float) -> float:
        """Past the longest path too, so that a tiny probability keeps all its digits."""
        return self._depth + jumps + 9 * math.sqrt(jumps) + 20

    def solve(self, beginnings: Floats, rates: Floats, which: Indices, hours: Floats, deadline: Deadline) -> Floats:
        """The chance of each pattern, shape (patterns, hours).

        ``beginnings`` (starts, sets) and ``rates`` (events, sets) hold sets of values. Each hour is for ``which`` set.
        """
        found = np.empty((2**self.outputs, len(hours)))
        width = max(_NUMBERS_AT_ONCE // (len(self.events) + self.size), 1)
        for first in range(0, rates.shape[1], width):
            own, asked = slice(first, first + width), np.flatnonzero((first <= which) & (which < first + width))
            flows = rates[self.events, own] * self.speeds[:, None]
            chances = np.zeros((self.size, flows.shape[1]))
            np.add.at(chances, self.starts, beginnings[:, own])
            each = max(len(asked) // flows.shape[1], 1)
            by_steps, by_squares = self.seconds(rates[:, own].max(axis=1), float(hours[asked].max()), each)
            method = self._by_steps if by_steps < max(by_squares, 0.01) else self._by_squares
            found[:, asked] = method(chances, flows, which[asked] - first, hours[asked], deadline)
        return found

    def _by_steps(self, chances: Floats, flows: Floats, which: Indices, hours: Floats, deadline: Deadline) -> Floats:
        """Uniformisation: the chain jumps at one rate, and the number of jumps is Poisson. Nothing is subtracted."""
        leaving, arriving, by_pattern = self._sums
        exits = leaving @ flows
        pace = np.maximum(exits.max(axis=0), 1e-300)
        moving, staying, jumps = flows / pace, 1 - exits / pace, pace[which] * hours
        found, is_transient = np.zeros((2**self.outputs, len(hours))), exits > 0
        for step in range(int(self._steps(float(jumps.max())))):
            now = (by_pattern @ chances)[:, which]
            found += now * np.exp(scipy.special.xlogy(step, jumps) - jumps - math.lgamma(step + 1))
            if step % 16 == 15:
                deadline.check()
                if step > self._depth and (chances * is_transient).sum(axis=0).max() < 1e-18:
                    return np.asarray(found + now * scipy.special.gammainc(step + 1, jumps))
            chances = chances * staying + arriving @ (chances[self.sources] * moving)
        return found

    def _by_squares(self, chances: Floats, flows: Floats, which: Indices, hours: Floats, deadline: Deadline) -> Floats:
        """For rates that lie far apart: the same series for a short time, which is then doubled again and again."""
        found, diagonal = np.empty((2**self.outputs, len(hours))), np.arange(self.size)
        exits, width = self._sums[0] @ flows, max(_NUMBERS_AT_ONCE // self.size**2, 1)
        for first in range(0, len(hours), width):
            sets, own = which[first : first + width], hours[first : first + width]
            doublings = math.ceil(math.log2(1 + 2 * (exits[:, sets] * own).max()))
            span = own / 2.0**doublings
            leaving = (exits[:, sets] * span).T
            jump = np.zeros((len(own), self.size, self.size))
            np.add.at(jump.reshape(len(own), -1).T, self.sources * self.size + self.targets, flows[:, sets] * span)
            jump[:, diagonal, diagonal] = 0.5 - leaving
            term = matrix = np.broadcast_to(np.eye(self.size) * math.exp(-0.5), jump.shape)
            for order in range(1, self._depth + 16):
                matrix = matrix + (term := term @ jump / order)
            for _ in range(doublings):
                deadline.check()
                matrix, leaving = matrix @ matrix, 2 * leaving
                matrix[:, diagonal, diagonal] = np.exp(-leaving)  # Squaring would compound its rounding.
            found[:, first : first + width] = self._sums[2] @ np.einsum("sc,cst->tc", chances[:, sets], matrix)
        return found


def build_chain(machine: Machine, beginnings: Mask, ageing: Mask, deadline: Deadline) -> Chain | None:
    """From these failures at hour 0, of shape (events, starts). None if it would have too many states."""
    numbers: dict[bytes, int] = {}
    waiting: list[States] = []

    def numbered(states: States) -> Indices:
        keys = machine.keys(states)
        distinct, first, inverse = np.unique(keys.view(f"V{keys.shape[1]}").ravel(), True, True)
        known = len(numbers)
        own = np.array([numbers.setdefault(key, len(numbers)) for key in distinct.tolist()], dtype=np.intp)
        waiting.append(states[:, first[own >= known]])
        return own[inverse]

    starts, bits = numbered(machine.start(beginnings)), 1 << np.arange(len(machine.outputs))[::-1]
    patterns, transitions, done = [], [], 0
    while (layer := np.hstack(waiting)).size:
        waiting.clear()
        for first in range(0, layer.shape[1], _STATES_AT_ONCE):
            deadline.check()
            states = layer[:, first : first + _STATES_AT_ONCE]
            speeds = machine.speeds(states) * ageing[:, None]
            events, sources = np.nonzero(speeds)
            targets = numbered(machine.after(states[:, sources], events))
            patterns.append(bits @ states[machine.outputs])
            transitions.append((done + sources, targets, events, speeds[events, sources]))
            done += states.shape[1]
            if len(numbers) > MAX_STATES:
                return None
    return Chain(starts, np.concatenate(patterns), len(bits), *map(np.concatenate, zip(*transitions, strict=True)))
