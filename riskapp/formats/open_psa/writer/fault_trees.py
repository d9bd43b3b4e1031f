"""Gates, events, parameters and common-cause groups, in the narrow form of the format that SCRAM takes."""

from collections.abc import Iterator
from copy import deepcopy
from typing import Any

from riskapp.engine import Study
from riskapp.engine.study.common_cause import CommonCauseGroup
from riskapp.engine.study.fault_trees import Event, Gate, Parameter
from riskapp.formats.open_psa.carried import Element
from riskapp.formats.open_psa.vocabulary import COMMON_CAUSE_MODELS, UNITS, factor_levels
from riskapp.formats.open_psa.writer.markup import Identifiers, constant, definition, fields_of, node
from riskapp.formats.open_psa.writer.quantities import Quantities

_LONGEST_VOTE_TO_SPELL_OUT = 16
_LOGIC = ("kind", "minimum", "inputs")
_MODELS = {model: word for word, model in COMMON_CAUSE_MODELS.items()}


class FaultTrees:
    def __init__(self, study: Study, identifiers: Identifiers, quantities: Quantities) -> None:
        self._study, self._identifiers, self._quantities = study, identifiers, quantities
        self._events = {event.name: event for event in study.events}

    def reference(self, name: str) -> Element:
        event = self._events.get(name)
        tag = "gate" if event is None else "house-event" if event.kind == "house" else "basic-event"
        return node(tag, name=self._identifiers[name])

    def gates(self) -> Iterator[Element]:
        forks = (fork for tree in self._study.event_trees for fork in tree.forks)
        sets_houses = any(branch.houses for fork in forks for branch in fork.branches)
        for gate in self._study.gates:
            formula = _formula(gate, [self.reference(name) for name in gate.inputs])
            if sets_houses and formula.tag == "atleast" and len(formula) <= _LONGEST_VOTE_TO_SPELL_OUT:
                # SCRAM 0.16 aborts on an atleast below a path that sets a house event.
                formula = _vote(gate.fewest_inputs, list(formula))
            is_plain = len(formula) == len(gate.inputs) and formula.tag == gate.kind.replace("_", "")
            is_plain |= (gate.kind, len(gate.inputs)) == ("or", 1)
            exact = None if is_plain else {key: value for key, value in fields_of(gate).items() if key in _LOGIC}
            yield definition("define-gate", gate, self._identifiers[gate.name], formula, written=_LOGIC, exact=exact)

    def data(self) -> Iterator[Element]:
        members = {name for group in self._study.common_cause_groups for name in group.members}
        yield from map(self._parameter, self._study.parameters)
        for event in self._study.events:
            if event.name not in members:
                yield self._house(event) if event.kind == "house" else self._basic_event(event)

    def groups(self) -> Iterator[Element]:
        identifiers = Identifiers(group.name for group in self._study.common_cause_groups)
        for group in self._study.common_cause_groups:
            yield self._group(group, identifiers[group.name])

    def _parameter(self, parameter: Parameter) -> Element:
        value = self._quantities.expression(parameter.value, parameter)
        is_plain = self._quantities.reads_back(parameter.value)
        has_unit = parameter.unit in UNITS
        element = self._valued("define-parameter", parameter, [value], is_plain, *(["unit"] if has_unit else []))
        if has_unit:
            element.set("unit", parameter.unit)
        return element

    def _house(self, event: Event) -> Element:
        state = [] if event.value is None else [constant(self._quantities.point(event.value) == 1)]
        return self._valued("define-house-event", event, state, isinstance(event.value, float), "kind")

    def _basic_event(self, event: Event) -> Element:
        quantities, value = self._quantities, event.value
        if value is None or quantities.point(value) > 1:
            return self._valued("define-basic-event", event, [], value is None)
        is_plain = quantities.reads_back(value) and not quantities.may_leave_range(value)
        return self._valued("define-basic-event", event, [quantities.probability(value, event)], is_plain)

    def _valued(self, tag: str, item: Event | Parameter, body: list[Element], is_plain: bool, *written: str) -> Element:
        exact = None if is_plain else {"value": fields_of(item).get("value")}
        return definition(tag, item, self._identifiers[item.name], *body, written=("value", *written), exact=exact)

    def _group(self, group: CommonCauseGroup, identifier: str) -> Element:
        """The format lets no member have a definition of its own, so the group carries what one would say."""
        quantities, members = self._quantities, [self._events[name] for name in group.members]
        total = next(member.value for member in members if member.value is not None)
        levels = factor_levels(group.model, len(members))
        factors = (
            node("factor", quantities.probability(factor, group), level=str(level))
            for level, factor in zip(levels, group.factors, strict=True)
        )
        values = [fields_of(member).get("value") for member in members]
        is_plain = values == [total] * len(members) and all(isinstance(one, float) for one in (total, *group.factors))
        own = {self._identifiers[member.name]: fields for member in members if (fields := self._member_fields(member))}
        element = definition(
            "define-CCF-group",
            group,
            identifier,
            node("members", *map(self.reference, group.members)),
            node("distribution", quantities.probability(total, group)),
            node("factors", *factors),
            written=("model", "members", "factors"),
            exact=None if is_plain else {"factors": fields_of(group)["factors"], "member_values": values},
            more={"member_fields": own} if own else None,
        )
        element.set("model", _MODELS[group.model])
        return element

    def _member_fields(self, member: Event) -> dict[str, Any]:
        written = {"value", "name"} if self._identifiers[member.name] == member.name else {"value"}
        return {key: value for key, value in fields_of(member).items() if key not in written}


def _formula(gate: Gate, inputs: list[Element]) -> Element:
    """SCRAM takes no and or or of one argument, no vote that is really an and or an or, and no xor of three."""
    if gate.kind == "not":
        return node("not", *inputs)
    if len(inputs) == 1:
        return inputs[0]
    if gate.kind == "xor":
        return _parity(inputs)
    if gate.kind == "or" or gate.minimum == 1:
        return node("or", *inputs)
    if gate.kind == "at_least" and gate.minimum != len(inputs):
        return node("atleast", *inputs, min=str(gate.minimum))
    return node("and", *inputs)


def _parity(inputs: list[Element]) -> Element:
    half = len(inputs) // 2
    return node("xor", _parity(inputs[:half]), _parity(inputs[half:])) if half else inputs[0]


def _vote(fewest: int, inputs: list[Element]) -> Element:
    """At least so many, as the ways to share that number between the two halves of the inputs."""
    if fewest in {1, len(inputs)}:
        return _joined("or" if fewest == 1 else "and", [deepcopy(one) for one in inputs])
    left, right = inputs[: len(inputs) // 2], inputs[len(inputs) // 2 :]
    shares = range(max(fewest - len(right), 0), min(fewest, len(left)) + 1)
    ways = ([_vote(count, half) for count, half in ((own, left), (fewest - own, right)) if count] for own in shares)
    return _joined("or", [_joined("and", way) for way in ways])


def _joined(tag: str, formulas: list[Element]) -> Element:
    return node(tag, *formulas) if len(formulas) > 1 else formulas[0]
