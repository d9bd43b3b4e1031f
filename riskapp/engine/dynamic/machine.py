"""The rules of the dynamic gates, played on many states at once.

States are the columns of one array. Its rows say which nodes have failed, which priority-ANDs no longer can, which
inputs of spare gates are claimed, and which input each spare gate uses.
"""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from riskapp.engine.dynamic.modules import Module
from riskapp.engine.expressions import Floats
from riskapp.engine.graphs import reached
from riskapp.engine.inputs.values import Mask
from riskapp.engine.study.fault_trees import SPARES, Event, Gate

States = NDArray[np.uint8]


def dormancy(gate: Gate, event: Event) -> float | None:
    """How fast an event ages while it waits as a spare of that gate."""
    return {"cold_spare": 0.0, "hot_spare": 1.0}.get(gate.kind, event.dormancy)


class Machine:
    def __init__(self, module: Module) -> None:
        events = self.events = len(module.events)
        row = {node.name: at for at, node in enumerate(module.nodes)}
        self.outputs = [row[name] for name in module.outputs]
        self._nodes = len(row)
        self._gates = [(row[gate.name], gate, [row[name] for name in gate.inputs]) for gate in module.gates]

        def below(*names: str) -> list[int]:
            return sorted(row[name] for name in reached(module.inputs, names))

        spare_gates = [gate for gate in module.gates if gate.kind in SPARES]
        units = dict.fromkeys(name for gate in spare_gates for name in gate.inputs)
        self._under = {row[name]: below(name) for name in units}
        ordered = [at for at, gate, _ in self._gates if gate.kind == "priority_and"]
        rows = iter(range(len(row), 4 * len(row)))
        self._spoiled, self._claimed, self._using = (
            {at: next(rows) for at in own} for own in (ordered, self._under, [row[gate.name] for gate in spare_gates])
        )
        self._height = next(rows)
        self._primaries = [self._claimed[row[gate.inputs[0]]] for gate in spare_gates]
        self._waiting = {
            at: (self._claimed[row[name]], dormancy(gate, module.events[at]) or 0.0)
            for gate in spare_gates
            for name in gate.inputs[1:]
            for at in below(name)
            if at < events
        }
        self._forced = [
            (own[0], at)
            for _, gate, own in self._gates
            if gate.kind == "dependency"
            for at in own[1:]
            if module.events[at].kind != "house"
        ]
        self._sequences = [
            (own, [at for at in below(*gate.inputs[1:]) if at < events])
            for _, gate, own in self._gates
            if gate.kind == "sequence"
        ]
        # While any of the first nodes can still matter, the second do.
        self._influences = [
            *(([at], [trigger]) for trigger, at in self._forced),
            *((held, own) for own, held in self._sequences),
            *((below(*gate.inputs[1:]), [row[gate.name]]) for gate in spare_gates),
        ]

    def start(self, failed: Mask) -> States:
        """With these events, of shape (events, states), failed at hour 0."""
        states = np.zeros((self._height, failed.shape[1]), dtype=np.uint8)
        states[: self.events], states[self._primaries] = failed, 1
        return self._settled(states)

    def after(self, states: States, events: NDArray[np.intp]) -> States:
        """Each state once its own one of the events has failed."""
        later = states.copy()
        later[events, np.arange(len(events))] = 1
        return self._settled(later)

    def _settled(self, states: States) -> States:
        """A trigger fails first, and then all its dependents at one instant. They may be triggers in turn."""
        failed = states.view(bool)
        while True:
            self._pass_up(states)
            wave = [(at, failed[trigger] & ~failed[at]) for trigger, at in self._forced]
            if not any(where.any() for _, where in wave):
                return states
            for at, where in wave:
                failed[at] |= where

    def _pass_up(self, states: States) -> None:
        flags = states.view(bool)
        for at, gate, own in self._gates:
            if gate.kind in SPARES:
                flags[at] |= self._runs_out(states, at, own)
            elif gate.kind == "priority_and":
                flags[self._spoiled[at]] |= (flags[own[1:]] & ~flags[own[:-1]]).any(axis=0)
                flags[at] = flags[own].all(axis=0) & ~flags[self._spoiled[at]]
            elif gate.kind != "dependency":
                needed = gate.fewest_inputs if gate.kind in {"or", "at_least"} else len(own)
                flags[at] = states[own].sum(axis=0, dtype=np.uint8) >= needed

    def _runs_out(self, states: States, gate: int, units: list[int]) -> Mask:
        flags, using = states.view(bool), states[self._using[gate]]
        seeking = np.zeros(states.shape[1], dtype=bool)
        for place, unit in enumerate(units):
            takes = seeking & ~flags[unit] & ~flags[self._claimed[unit]]
            flags[self._claimed[unit]] |= takes
            using[takes] = place
            seeking = (seeking & ~takes) | ((using == place) & flags[unit] & ~flags[gate])
        return seeking

    def _relevance(self, states: States) -> tuple[Mask, Mask]:
        """The nodes on which the outputs' future depends, and those of them that can still fail."""
        flags = states.view(bool)
        undecided = ~flags[: self._nodes]
        for at, spoiled in self._spoiled.items():
            undecided[at] &= ~flags[spoiled]
        needed = np.zeros_like(undecided)
        needed[self.outputs] = True
        while True:
            for at, _, own in reversed(self._gates):
                needed[own] |= needed[at] & undecided[at]
            pending, count = needed & undecided, np.count_nonzero(needed)
            for affected, causes in self._influences:
                needed[causes] |= pending[affected].any(axis=0)
            if np.count_nonzero(needed) == count:
                return needed, pending

    def keys(self, states: States) -> States:
        """A row for each state. Two that differ only in what no longer matters get the same."""
        needed, pending = self._relevance(states)
        flags = states.view(bool)
        claims = [
            flags[self._claimed[unit]] & (needed[unit] | pending[under].any(axis=0))
            for unit, under in self._under.items()
        ]
        bits = np.packbits(np.vstack([needed, pending, needed & flags[: self._nodes], *claims]), axis=0)
        return np.ascontiguousarray(
            np.vstack([bits, *(states[row] * pending[at] for at, row in self._using.items())]).T
        )

    def speeds(self, states: States) -> Floats:
        """How fast each event ages, shape (events, states). It is 0 if it cannot fail now, or does not matter."""
        flags = states.view(bool)
        speeds = self._relevance(states)[1][: self.events].astype(float)
        for at, (claimed, factor) in self._waiting.items():
            speeds[at] *= np.where(flags[claimed], 1, factor)
        for own, held in self._sequences:
            if max(own) < self.events:
                for earlier, at in pairwise(own):
                    speeds[at] *= flags[earlier]
                continue
            for at in held:
                tried = states.copy()
                tried[at] = 1
                self._pass_up(tried)
                then = tried.view(bool)
                speeds[at] *= ~(then[own[1:]] & ~flags[own[1:]] & ~then[own[:-1]]).any(axis=0)
        return speeds
