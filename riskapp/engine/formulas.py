"""From named gates and events to Boolean formulas."""

from collections import ChainMap, defaultdict
from collections.abc import Iterable, MutableMapping
from dataclasses import replace
from functools import cached_property

from riskapp.engine.boolean import FALSE, TRUE, Logic, negate
from riskapp.engine.common_cause import joint_failures
from riskapp.engine.dynamic.modules import find_modules, logic_gates
from riskapp.engine.dynamic.solving import output_literals
from riskapp.engine.dynamic.variables import Placed
from riskapp.engine.graphs import bottom_up
from riskapp.engine.initiators import Initiators
from riskapp.engine.study.document import Study
from riskapp.engine.study.fault_trees import Gate

TrueHouses = frozenset[str]


class Formulas:
    """A study's gates as literals of one shared ``Logic``. House events are constants, and other events variables."""

    def __init__(self, study: Study) -> None:
        self.logic = Logic()
        self.initiators = Initiators(study)
        members = {name for group in study.common_cause_groups for name in group.members}
        self.events = [event for event in study.events if event.kind != "house" and event.name not in members]
        self.joint_failures = [failure for group in study.common_cause_groups for failure in joint_failures(group)]
        # The variables' names, by their numbers.
        self.names = [event.name for event in self.events] + [failure.name for failure in self.joint_failures]
        self._event_literals = {event.name: self.logic.variable() for event in self.events} | self._members()
        self._houses = [event.name for event in study.events if event.kind == "house"]
        # The dynamic module of each node that is in one. A module gets its variables when it is first asked for.
        self.modules = {node.name: each for each in find_modules(study) for node in each.nodes}
        self.placed: list[Placed] = []
        self._outputs: dict[str, int] = {}
        self._gates = logic_gates(study)
        self._inputs = {name: gate.inputs for name, gate in self._gates.items() if name not in self.modules}
        self._known: dict[tuple[TrueHouses, bool], dict[str, int]] = {}
        self._gates_above: dict[str, dict[str, tuple[str, ...]]] = defaultdict(dict)
        for name, inputs in self._inputs.items() if self.initiators.exist else ():
            for initiator in self.initiators.below(name):
                self._gates_above[initiator][name] = inputs

    def _members(self) -> dict[str, int]:
        """A member of a common-cause group is the OR of the joint failures in which it takes part."""
        causes: dict[str, list[int]] = defaultdict(list)
        for failure in self.joint_failures:
            literal = self.logic.variable()
            for member in failure.members:
                causes[member].append(literal)
        return {member: self.logic.any_of(literals) for member, literals in causes.items()}

    @cached_property
    def numbers(self) -> dict[str, int]:
        """The variables' numbers, by their names."""
        return {name: number for number, name in enumerate(self.names)}

    def variables_under(self, literals: Iterable[int]) -> set[int]:
        variables = self.logic.variables
        return {variables[node] for node in self.logic.nodes_under(literals) if node in variables}

    def whole(self, name: str, houses: TrueHouses) -> int:
        """A gate or an event, with the initiators as variables like any other."""
        return self._translate(name, self._leaves(houses, quiet=False))

    def without_initiators(self, name: str, houses: TrueHouses) -> int:
        """A gate or an event when every initiator is false."""
        return self._translate(name, self._leaves(houses, quiet=True))

    def given(self, initiator: str, name: str, houses: TrueHouses) -> int:
        """A gate when this initiator is true and every other is false. Only the gates above it are built again."""
        self.without_initiators(name, houses)
        known = ChainMap({initiator: TRUE}, self._leaves(houses, quiet=True))
        above = self._gates_above[initiator]
        self._build(bottom_up(above, [name]), known)
        return known[name]

    def _leaves(self, houses: TrueHouses, *, quiet: bool) -> dict[str, int]:
        quiet = quiet and self.initiators.exist  # With none, both readings are one, and are built once.
        if (houses, quiet) not in self._known:
            known = self._event_literals | {name: TRUE if name in houses else FALSE for name in self._houses}
            if quiet:
                known |= {event.name: FALSE for event in self.events if event.kind == "initiator"}
            self._known[houses, quiet] = known
        return self._known[houses, quiet]

    def _translate(self, name: str, known: dict[str, int]) -> int:
        if name in self.modules:
            return self._output(name)
        if name not in known:
            self._build(bottom_up(self._inputs, [name], known=known), known)
        return known[name]

    def _build(self, gates: Iterable[str], known: MutableMapping[str, int]) -> None:
        for name in gates:
            gate = self._gates[name]
            inputs = [self._output(each) if each in self.modules else known[each] for each in gate.inputs]
            known[name] = combine(self.logic, gate, inputs)

    def _output(self, name: str) -> int:
        """A node of a dynamic module. One that nothing outside uses is only ever asked for alone."""
        if name not in self._outputs:
            module = self.modules[name]
            module = module if name in module.outputs else replace(module, outputs=(name,))
            self._outputs.update(zip(module.outputs, output_literals(self.logic, len(module.outputs)), strict=True))
            self.placed.append(Placed(module, range(len(self.names), self.logic.variable_count)))
            self.names += [f"{name}[{number}]" for number in self.placed[-1].variables]
        return self._outputs[name]

    def are_dynamic(self, variables: Iterable[int]) -> bool:
        """Whether any of them stands for a dynamic module."""
        return max(variables, default=-1) >= len(self.events) + len(self.joint_failures)


def combine(logic: Logic, gate: Gate, inputs: list[int]) -> int:
    """A static gate over these literals."""
    match gate.kind:
        case "and" | "inhibit":
            return logic.all_of(inputs)
        case "xor":
            return logic.odd_of(inputs)
        case "not":
            return negate(inputs[0])
        case "or":
            return logic.any_of(inputs)
    return logic.at_least(gate.fewest_inputs, inputs)
