"""What a path of an event tree does, with its rules, blocks and conditions worked out."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from riskapp.engine.problems import quoted
from riskapp.formats.open_psa.carried import Element
from riskapp.formats.open_psa.reader.definitions import Definition, Definitions
from riskapp.formats.open_psa.reader.elements import arguments, attribute, misplaced, tag_of
from riskapp.formats.open_psa.reader.fault_trees import house_state
from riskapp.formats.open_psa.reader.quantities import Quantities, Scalar, Situation
from riskapp.formats.open_psa.reader.report import ElementError

MAX_INSTRUCTIONS = 200_000
MAX_NESTING = 100
_UNSUPPORTED = {"set-gate", "set-basic-event", "set-parameter"}


class SetHouse(NamedTuple):
    name: str
    state: bool


class Require(NamedTuple):
    formula: Element


class Multiply(NamedTuple):
    quantity: Scalar


class Link(NamedTuple):
    element: Element


Instruction = SetHouse | Require | Multiply | Link


class Instructions:
    def __init__(self, definitions: Definitions, quantities: Quantities) -> None:
        self._definitions, self._quantities = definitions, quantities
        self._count = 0

    def read(
        self, elements: Iterable[Element], owner: Definition, situation: Situation, depth: int = 0
    ) -> Iterator[Instruction]:
        for element in elements:
            self.count(element)
            if depth > MAX_NESTING:
                raise ElementError(element, f"A rule leads back to itself, or rules nest over {MAX_NESTING} deep.")
            match element.tag:
                case "collect-formula":
                    yield Require(*arguments(element, 1))
                case "collect-expression":
                    yield Multiply(self._quantities.scalar(arguments(element, 1)[0], owner, situation))
                case "set-house-event":
                    yield self._set_house(element)
                case "event-tree":
                    yield Link(element)
                case _:
                    yield from self.read(self._inner(element, owner, situation), owner, situation, depth + 1)

    def count(self, element: Element) -> None:
        """Rules that each call the next one twice would otherwise unfold without end."""
        self._count += 1
        if self._count > MAX_INSTRUCTIONS:
            raise ElementError(element, f"The event trees unfold into more than {MAX_INSTRUCTIONS:,} steps.")

    def _inner(self, element: Element, owner: Definition, situation: Situation) -> list[Element]:
        match element.tag:
            case "block":
                return list(element)
            case "rule":
                return self._definitions.require("rule", element).body
            case "if":
                condition, then, *otherwise = arguments(element, 2, 3)
                return [then] if self._quantities.constant(condition, owner, situation) else otherwise
        if element.tag in _UNSUPPORTED:
            raise ElementError(element, f"{tag_of(element)} is not supported: a path can set only house events.")
        raise misplaced(element, "an instruction such as <collect-formula>")

    def _set_house(self, element: Element) -> SetHouse:
        house = self._definitions.require("event", element)
        if house.kind != "house-event":
            raise ElementError(element, f"{quoted(attribute(element))} is set, but it is no house event.")
        if element.get("direction", "forward") != "forward":
            raise ElementError(element, "A house event can be set only forward, for the rest of the path.")
        return SetHouse(house.name, house_state(*arguments(element, 1)))
