"""What a dynamic gate cannot have under it."""

from collections import defaultdict
from collections.abc import Iterator

from riskapp.engine.dynamic.machine import dormancy
from riskapp.engine.dynamic.modules import MAX_NODES, MAX_OUTPUTS, Module, find_modules
from riskapp.engine.graphs import reached
from riskapp.engine.inputs.lifetimes import Lifetime
from riskapp.engine.inputs.values import Values, dependencies
from riskapp.engine.problems import Problem, listed, quoted
from riskapp.engine.study.fault_trees import NEGATING, SPARES, Event, Gate

Fault = tuple[Gate, str]


def dynamic_problems(values: Values) -> Iterator[Problem]:
    if not (modules := find_modules(values.study)):
        return
    causes = Unfit(values)
    for module in modules:
        for gate, cause in list(_outward_faults(module)) or (*_input_faults(module, causes), *_spare_faults(module)):
            yield gate.problem(cause, field="inputs", severity="unfinished")


class Unfit:
    """Why a node cannot be followed through time, in words that come after its name."""

    def __init__(self, values: Values) -> None:
        self._values, study = values, values.study
        branches = (branch for tree in study.event_trees for fork in tree.forks for branch in fork.branches)
        self._switched = {name for branch in branches for name in branch.houses}
        self._members = {name for group in study.common_cause_groups for name in group.members}
        self._measured = {change.input for measure in study.measures for change in measure.changes}
        self._uses = dependencies(study)

    def of(self, node: Event | Gate) -> str | None:
        if isinstance(node, Gate):
            return "which negates, so that its failure might not last" if node.kind in NEGATING else None
        if node.kind == "initiator":
            return "which is an initiator"
        if node.name in self._members:
            return "which is in a common-cause group. A functional dependency can model the common cause"
        if not self._values.has_lifetime(node.name):
            return "whose value is no constant rate, Weibull life or plain probability"
        return None

    def in_a_module(self, node: Event | Gate) -> str | None:
        if (cause := self.of(node)) or isinstance(node, Gate):
            return cause
        if node.name in self._switched:
            return "which an event tree sets"
        if self._ages(node.name) and node.project_wide:
            return "which has a lifetime and is project-wide"
        if any(map(self._ages, self._measured & reached(self._uses, [node.name]))):
            return "whose lifetime a measure changes as a whole. Make its rate a parameter, and change that"
        return None

    def _ages(self, name: str) -> bool:
        return any(Lifetime.ages(law) for _, law in self._values.laws_of(name))


def _outward_faults(module: Module) -> Iterator[Fault]:
    for gate in module.gates:
        if gate.kind == "dependency" and gate.name in module.outputs:
            yield gate, "is a functional dependency, which has no output for a risk or a branch to use"
    size, outputs = len(module.events) + len(module.gates), module.outputs
    for gate in (gate for gate in module.gates if gate.is_dynamic):
        if size > MAX_NODES:
            yield gate, f"is in a dynamic module of {size:,} gates and events, and the limit is {MAX_NODES}"
        elif len(outputs) > MAX_OUTPUTS:
            used = f"{len(outputs)} nodes are used from outside ({listed(outputs)})"
            yield gate, f"is in a dynamic module of which {used}, and the limit is {MAX_OUTPUTS}"


def _input_faults(module: Module, unfit: Unfit) -> Iterator[Fault]:
    causes = {node.name: cause for node in module.nodes if (cause := unfit.in_a_module(node))}
    for gate in sorted(module.gates, key=lambda each: not each.is_dynamic):
        for name in sorted(reached(module.inputs, [gate.name]) & causes.keys()):
            yield gate, f"is followed through time, and so cannot have {quoted(name)} under it, {causes.pop(name)}"
        if gate.kind == "dependency" and (inner := [name for name in gate.inputs[1:] if name in module.inputs]):
            yield gate, f"can make only events fail, and not the gate {quoted(inner[0])}"


def _spare_faults(module: Module) -> Iterator[Fault]:
    gates = {gate.name: gate for gate in module.gates if gate.kind in SPARES and gate.inputs}
    under = {name: reached(module.inputs, [name]) for gate in gates.values() for name in gate.inputs}
    primaries: dict[str, str] = {}
    speeds: dict[str, set[float | None]] = defaultdict(set)
    for gate in gates.values():
        if nested := sorted(gates.keys() & set().union(*(under[name] for name in gate.inputs))):
            yield gate, f"has the spare gate {quoted(nested[0])} under it. Tools disagree on nested spares"
            return
    for gate in gates.values():
        if (other := primaries.setdefault(gate.inputs[0], gate.name)) != gate.name:
            yield gate, f"has the same primary as {quoted(other)}. Only spares can be shared"
        for spare in gate.inputs[1:]:
            if rival := next((name for name in under if name != spare and under[name] & under[spare]), None):
                yield gate, f"has the spare {quoted(spare)}, which overlaps {quoted(rival)}. Share all of it or none"
            for event in (each for each in module.events if each.name in under[spare] and each.kind != "house"):
                speeds[event.name].add(speed := dormancy(gate, event))
                if speed is None:
                    yield gate, f"needs a dormancy for {quoted(event.name)}: the part of its rate at which it waits"
                elif len(speeds[event.name] - {None}) > 1:
                    yield gate, f"shares {quoted(event.name)} with a spare gate that lets it wait at another rate"
