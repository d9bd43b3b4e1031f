"""The parts of a model that must be followed through time. No two share a node, so they are independent."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from riskapp.engine.graphs import Graph, bottom_up, reached
from riskapp.engine.study.assessments import FaultTreeLikelihood
from riskapp.engine.study.document import Study
from riskapp.engine.study.fault_trees import NEGATING, SPARES, Event, Gate

# The diagram gets a variable for each combination of a module's outputs.
MAX_OUTPUTS = 8
MAX_NODES = 250


@dataclass(frozen=True)
class Module:
    events: tuple[Event, ...]
    gates: tuple[Gate, ...]  # Each after its inputs, of which none is a dependency.
    outputs: tuple[str, ...]  # The nodes that are used from outside.

    @cached_property
    def inputs(self) -> dict[str, tuple[str, ...]]:
        return {gate.name: gate.inputs for gate in self.gates}

    @property
    def nodes(self) -> list[Event | Gate]:
        return [*self.events, *self.gates]

    @property
    def first_dynamic(self) -> Gate:
        return next(gate for gate in self.gates if gate.is_dynamic)


def logic_gates(study: Study) -> dict[str, Gate]:
    """A dependency has no output, so where it stands under another gate it is no input of that."""
    idle = {gate.name for gate in study.gates if gate.kind == "dependency"}
    return {
        gate.name: gate
        if not idle or idle.isdisjoint(gate.inputs)
        else gate.model_copy(update={"inputs": tuple(name for name in gate.inputs if name not in idle)})
        for gate in study.gates
    }


def couplings(study: Study) -> dict[str, list[str]]:
    """The gates that act on each event from above: they fail it, hold it back or keep it waiting."""
    found: dict[str, list[str]] = defaultdict(list)
    if acting := [gate for gate in study.gates if gate.is_dynamic and gate.kind != "priority_and"]:
        inputs = study.gate_inputs
        spares = {name for gate in acting if gate.kind in SPARES for name in gate.inputs[1:]}
        for gate in acting:
            own = spares.intersection(gate.inputs) if gate.kind in SPARES else gate.inputs[1:]
            for name in reached(inputs, own) - inputs.keys():
                found[name].append(gate.name)
    return dict(found)


def find_modules(study: Study) -> list[Module]:
    """The smallest that there are, unless one would have too many outputs: that one takes in the gates above it."""
    if not (seeds := {gate.name for gate in study.gates if gate.is_dynamic}):
        return []
    gates = logic_gates(study)
    inputs = {name: gate.inputs for name, gate in gates.items()}
    # Spare gates go first and by name, which is the order in which they claim at one instant.
    order = list(bottom_up(inputs, [*sorted(name for name in seeds if gates[name].kind in SPARES), *gates]))
    barred = {event.name for event in study.events if event.kind == "initiator"}
    for name in order:
        if gates[name].kind in NEGATING or not barred.isdisjoint(inputs[name]):
            barred.add(name)
    while True:
        home = _homes(inputs, seeds)
        for name in order:
            if (
                name not in barred
                and len(homes := {home.get(each) for each in inputs[name]}) == 1
                and None not in homes
            ):
                home.setdefault(name, home[inputs[name][0]])
        outer = [name for name in order if name not in home]
        modules = _gathered(study, [gates[name] for name in order], home, _used(study, (inputs[n] for n in outer)))
        crowded = {name for module in modules if len(module.outputs) > MAX_OUTPUTS for name in module.outputs}
        if not (above := {name for name in outer if name not in barred and not crowded.isdisjoint(inputs[name])}):
            return modules
        seeds |= above


def _homes(inputs: Graph, seeds: set[str]) -> dict[str, str]:
    """For each node under the seeds, one name that all nodes connected to it share."""
    neighbours: dict[str, list[str]] = defaultdict(list)
    for gate in reached(inputs, seeds):
        for name in inputs.get(gate, ()):
            neighbours[gate].append(name)
            neighbours[name].append(gate)
    home: dict[str, str] = {}
    for seed in sorted(seeds):
        if seed not in home:
            home |= dict.fromkeys(reached(neighbours, [seed]), seed)
    return home


def _used(study: Study, outer_inputs: Iterable[Iterable[str]]) -> set[str]:
    branches = (branch for tree in study.event_trees for fork in tree.forks for branch in fork.branches)
    likelihoods = (each for risk in study.risks for _, each in risk.likelihoods())
    return {
        *(name for own in outer_inputs for name in own),
        *(branch.top for branch in branches if branch.top),
        *(each.top for each in likelihoods if isinstance(each, FaultTreeLikelihood)),
    }


def _gathered(study: Study, gates: list[Gate], home: dict[str, str], used: set[str]) -> list[Module]:
    members: dict[str, list[Event | Gate]] = defaultdict(list)
    every: list[Event | Gate] = [*study.events, *gates]
    for node in every:
        if node.name in home:
            members[home[node.name]].append(node)
    return [
        Module(
            events=tuple(node for node in nodes if isinstance(node, Event)),
            gates=tuple(node for node in nodes if isinstance(node, Gate)),
            outputs=tuple(node.name for node in nodes if node.name in used),
        )
        for nodes in members.values()
    ]
