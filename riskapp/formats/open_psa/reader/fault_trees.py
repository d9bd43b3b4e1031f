"""Gates and events. A study's gate has one connective, so a nested formula becomes a gate of its own."""

from riskapp.engine.problems import quoted
from riskapp.formats.open_psa.carried import Element
from riskapp.formats.open_psa.reader.definitions import Definition, Definitions
from riskapp.formats.open_psa.reader.draft import Draft, Fields, part_of
from riskapp.formats.open_psa.reader.elements import arguments, attribute, misplaced, only, truth, whole_number
from riskapp.formats.open_psa.reader.quantities import Quantities
from riskapp.formats.open_psa.reader.report import ElementError

REFERENCES = frozenset({"gate", "basic-event", "house-event", "event"})
CONNECTIVES = frozenset({"and", "or", "not", "null", "nand", "nor", "xor", "iff", "imply", "atleast", "cardinality"})
_ARGUMENT_COUNTS = {"not": (1,), "null": (1,), "imply": (2,)}


def operands(formula: Element) -> list[Element]:
    if formula.tag not in CONNECTIVES:
        raise misplaced(formula, "an event or a connective such as <and>")
    return arguments(formula, *_ARGUMENT_COUNTS.get(str(formula.tag), ()))


def vote_range(formula: Element) -> tuple[int, int]:
    """How many arguments of an ``atleast`` or a ``cardinality`` must be true, at least and at most."""
    fewest, count = whole_number(formula, "min"), len(formula)
    most = min(whole_number(formula, "max"), count) if formula.tag == "cardinality" else count
    if fewest > most:
        raise ElementError(formula, f"At least {fewest} arguments are to be true, but at most {most} can be.")
    return fewest, most


class FaultTrees:
    def __init__(self, definitions: Definitions, draft: Draft) -> None:
        self._definitions, self._draft = definitions, draft
        self._negations: dict[str, str] = {}
        self._constants: dict[bool, str] = {}
        self._helpers_in_use: set[Definition] = set()

    def add_gates(self) -> None:
        for gate in self._definitions.of_kind("gate"):
            logic = {} if gate.is_exact else self._gate(only(gate.body, gate.element, "formula"), gate)
            self._draft.add("gates", gate.name, gate.element, gate.fields | logic)

    def add_events(self, quantities: Quantities) -> None:
        """Comes last, since any formula can bring in an event that is not defined."""
        for event in self._definitions.of_kind("event"):
            if event.is_helper and event not in self._helpers_in_use:
                continue
            is_house = event.kind == "house-event"
            fields = ({"kind": "house", "value": 0.0} if is_house else {}) | event.fields
            if event.body and not event.is_exact:
                value = only(event.body, event.element, "value")
                fields["value"] = float(house_state(value)) if is_house else quantities.read(value, event)
            self._draft.add("events", event.name, event.element, fields)

    def referent(self, reference: Element, scope: str) -> Definition:
        """The gate or the event that an element such as ``<gate name="A"/>`` stands for."""
        definitions, name = self._definitions, attribute(reference)
        kind = reference.get("type", "event") if reference.tag == "event" else str(reference.tag)
        found = definitions.find("event", name, scope)
        if len(reference):
            arguments(reference, 0)
        if found is None:
            if kind == "gate":
                raise ElementError(reference, f"There is no gate {quoted(name)}{definitions.hint('event', name)}.")
            definitions.report.warn(reference, "The event {} is used but not defined, so it has no value yet.", name)
            return definitions.imply_event(reference, kind if kind == "house-event" else "basic-event")
        if kind != found.kind and kind != "event":
            if (public := definitions.find("event", name)) and public.kind == kind:
                return public
            definitions.report.warn(
                reference, "{} is used as a {}, but is read as the {} that it is.", name, kind, found.kind
            )
        if found.is_helper:
            self._helpers_in_use.add(found)
        return found

    def _gate(self, formula: Element, owner: Definition) -> Fields:
        tag = formula.tag
        if tag in REFERENCES or tag == "constant":
            return {"kind": "or", "inputs": [self._input(formula, owner)]}
        inputs = [self._input(operand, owner) for operand in operands(formula)]
        if len(set(inputs)) < len(inputs) and tag != "imply":
            inputs = self._without_repeats(inputs, formula, owner)
        match tag:
            case "and" | "or" | "xor" | "not":
                return {"kind": tag, "inputs": inputs}
            case "null":
                return {"kind": "or", "inputs": inputs}
            case "imply":
                return {"kind": "or", "inputs": list(dict.fromkeys([self._negation(inputs[0], formula), inputs[1]]))}
            case "iff" if len(inputs) % 2:
                # Each iff of a chain is a negated xor, and the negations cancel in pairs.
                return {"kind": "xor", "inputs": inputs}
            case "nand" | "nor" | "iff":
                kind = {"nand": "and", "nor": "or", "iff": "xor"}[str(tag)]
                return {"kind": "not", "inputs": [self._add({"kind": kind, "inputs": inputs}, formula, owner)]}
        return self._vote(inputs, formula, owner)

    def _vote(self, inputs: list[str], formula: Element, owner: Definition) -> Fields:
        fewest, most = vote_range(formula)
        enough = {"kind": "at_least", "minimum": fewest, "inputs": inputs}
        if most == len(inputs):
            # The inputs stay even where they do not matter, or they would turn into tops.
            always = {"kind": "or", "inputs": inputs}
            return (
                enough if fewest else always | {"inputs": list(dict.fromkeys([*inputs, self._constant(True, formula)]))}
            )
        too_many = self._add(enough | {"minimum": most + 1}, formula, owner)
        if not fewest:
            return {"kind": "not", "inputs": [too_many]}
        return {"kind": "and", "inputs": [self._add(enough, formula, owner), self._negation(too_many, formula)]}

    def _input(self, formula: Element, owner: Definition) -> str:
        tag = formula.tag
        if tag in REFERENCES:
            return self.referent(formula, owner.scope).name
        if tag == "constant":
            return self._constant(truth(formula), formula)
        if tag == "not":
            return self._negation(self._input(operands(formula)[0], owner), formula)
        return self._add(self._gate(formula, owner), formula, owner)

    def _without_repeats(self, inputs: list[str], formula: Element, owner: Definition) -> list[str]:
        report = self._definitions.report
        if formula.tag in {"and", "or", "nand", "nor"}:
            report.warn(formula, "Gate {} repeats an argument, which is read once.", owner.name)
            return list(dict.fromkeys(inputs))
        report.warn(formula, "Gate {} repeats an argument, which counts each time.", owner.name)
        distinct: dict[str, None] = {}
        for name in inputs:
            distinct[self._add({"kind": "or", "inputs": [name]}, formula, owner) if name in distinct else name] = None
        return list(distinct)

    def _add(self, gate: Fields, formula: Element, owner: Definition) -> str:
        name = self._definitions.names.claim(part_of(owner.name, gate["kind"].replace("_", " ")))
        return self._draft.add("gates", name, formula, gate)

    def _negation(self, name: str, formula: Element) -> str:
        if name not in self._negations:
            negation = self._definitions.names.claim(part_of(name, "negated"))
            self._negations[name] = self._draft.add("gates", negation, formula, {"kind": "not", "inputs": [name]})
        return self._negations[name]

    def _constant(self, state: bool, formula: Element) -> str:
        if state not in self._constants:
            name = self._definitions.names.claim("always" if state else "never")
            self._constants[state] = self._draft.add("events", name, formula, {"kind": "house", "value": float(state)})
        return self._constants[state]


def house_state(value: Element) -> bool:
    if value.tag not in {"constant", "bool"}:
        raise misplaced(value, "<constant>")
    return truth(value)
