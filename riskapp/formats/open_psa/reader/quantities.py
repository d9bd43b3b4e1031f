"""Open-PSA expressions as a study's numbers, formulas and laws. A law inside a formula becomes a parameter."""

import math
from collections.abc import Iterable
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from riskapp.engine.expressions import MAX_LENGTH, Expression, reference_to
from riskapp.engine.problems import quoted
from riskapp.formats.open_psa.carried import Element
from riskapp.formats.open_psa.reader.definitions import Definition, Definitions
from riskapp.formats.open_psa.reader.draft import Draft, Fields, part_of
from riskapp.formats.open_psa.reader.elements import arguments, attribute, misplaced, number, only, tag_of, truth
from riskapp.formats.open_psa.reader.report import ElementError
from riskapp.formats.open_psa.reader.terms import ARITIES, Term, applied, numeral
from riskapp.formats.open_psa.vocabulary import BUILT_INS, ERROR_FACTOR_LEVEL

MAX_NESTING = 80
_LAWS = {"lognormal-deviate", "histogram", *(built_in.tag for built_in in BUILT_INS)}
_TESTS = ("test-initiating-event", "test-functional-event")
_MISSION_TIME = "mission_time()"
_Z = NormalDist().inv_cdf

Scalar = float | Expression


class Situation(NamedTuple):
    """What has happened on a path of an event tree, as far as the model tests for it."""

    initiating_event: str | None = None
    answers: frozenset[tuple[str, str]] = frozenset()

    def after(self, question: str, answer: str) -> "Situation":
        return self._replace(answers=frozenset((dict(self.answers) | {question: answer}).items()))


class _Place(NamedTuple):
    owner: Definition
    situation: Situation | None
    as_constant: bool = False  # Parameters stand for their values.
    depth: int = 0


class Quantities:
    def __init__(self, definitions: Definitions, draft: Draft) -> None:
        self._definitions, self._draft, self._report = definitions, draft, definitions.report
        self._named_laws: dict[tuple[Element, str], str] = {}
        self._inlined: dict[tuple[Definition, Situation | None, bool], Term] = {}
        self._path_dependent = _path_dependent(definitions)

    def add_parameters(self) -> None:
        for parameter in self._definitions.of_kind("parameter"):
            element, unit = parameter.element, parameter.element.get("unit", "").strip()
            if parameter in self._path_dependent:
                self._report.warn(
                    element, "Parameter {} depends on the path, and is written out there.", parameter.name
                )
                continue
            if unit in {"fit", "years", "years-1"}:
                self._report.warn(element, "Parameter {} is in {}, and is used unconverted.", parameter.name, unit)
            fields = {"unit": unit} | parameter.fields
            if not parameter.is_exact:
                fields["value"] = self.read(only(parameter.body, element, "value"), parameter)
            self._draft.add("parameters", parameter.name, element, fields)

    def read(self, element: Element, owner: Definition) -> Scalar | Fields:
        """The value of something that has a name, and so can be a law itself."""
        if element.tag == "float" and not len(element):
            return number(element)
        place = _Place(owner, None)
        return self._law(element, place) if element.tag in _LAWS else _scalar(self._term(element, place), element)

    def scalar(self, element: Element, owner: Definition, situation: Situation | None = None) -> Scalar:
        """A value that several items may share. A law gets a name, so that a trial draws it once for all of them."""
        return _scalar(self._term(element, _Place(owner, situation)), element)

    def constant(self, element: Element, owner: Definition, situation: Situation | None = None) -> float:
        """A value that has to be known while the file is read."""
        value = _scalar(self._term(element, _Place(owner, situation, as_constant=True)), element)
        if not math.isfinite(result := value if isinstance(value, float) else _evaluated(value)):
            raise ElementError(element, f"{quoted(value)} has no finite value.")
        return result

    def _term(self, element: Element, place: _Place) -> Term:
        if place.depth > MAX_NESTING:
            raise ElementError(element, f"An expression leads back to itself, or nests over {MAX_NESTING} deep.")
        tag, inner = str(element.tag), place._replace(depth=place.depth + 1)
        if place.as_constant and (tag in _LAWS or tag == "system-mission-time"):
            raise ElementError(element, f"{tag_of(element)} cannot be used where a fixed number is needed.")
        if tag in ARITIES:
            counts = () if ARITIES[tag] is None else (ARITIES[tag] or 0,)
            term = applied(tag, *self._terms(arguments(element, *counts), inner))
        elif tag == "switch":
            term = self._switch(element, inner)
        elif tag in _LAWS:
            term = self._named_law(element, inner)
        else:
            term = self._leaf(element, inner)
            arguments(element, 0)
        if len(term.text) > MAX_LENGTH:
            raise ElementError(element, f"A formula may have at most {MAX_LENGTH:,} characters.")
        return term

    def _terms(self, elements: Iterable[Element], place: _Place) -> list[Term]:
        return [self._term(element, place) for element in elements]

    def _leaf(self, element: Element, place: _Place) -> Term:
        match element.tag:
            case "float" | "int":
                return numeral(number(element))
            case "bool" | "constant":
                return numeral(int(truth(element)))
            case "parameter":
                return self._parameter(element, place)
            case "system-mission-time":
                if (unit := element.get("unit", "hours")) != "hours":
                    raise ElementError(element, f"The mission time is in hours, not in {quoted(unit)}.")
                return Term(_MISSION_TIME)
            case "test-initiating-event" | "test-functional-event":
                return numeral(int(_holds(element, place.situation)))
            case "extern-function":
                raise ElementError(element, f"{quoted(attribute(element))} is an outside program, which is never run.")
        raise misplaced(element, "an expression such as <float>")

    def _parameter(self, reference: Element, place: _Place) -> Term:
        parameter = self._definitions.require("parameter", reference, place.owner.scope)
        unit, own_unit = reference.get("unit"), parameter.element.get("unit")
        if unit and own_unit and unit != own_unit:
            raise ElementError(reference, f"{quoted(parameter.name)} is in {quoted(own_unit)}, not in {quoted(unit)}.")
        if parameter not in self._path_dependent:
            if not place.as_constant:
                return Term(reference_to(parameter.name))
            template = "The value of {} is fixed here on import: changing the parameter will not change this place."
            self._report.warn(reference, template, parameter.name)
        key = parameter, place.situation, place.as_constant
        if key not in self._inlined:
            value = only(parameter.body, parameter.element, "value")
            self._inlined[key] = self._term(value, place._replace(owner=parameter))
        return self._inlined[key]

    def _switch(self, element: Element, place: _Place) -> Term:
        *cases, default = arguments(element)
        if len(cases) > MAX_NESTING:
            raise ElementError(element, f"<switch> has too many cases, {len(cases):,}, to be held as one formula.")
        term = self._term(default, place)
        for case in reversed(cases):
            if case.tag != "case":
                raise misplaced(case, "<case>")
            term = applied("ite", *self._terms(arguments(case, 2), place), term)
        return term

    def _named_law(self, element: Element, place: _Place) -> Term:
        law = self._law(element, place)
        key = element, repr(law)
        if key not in self._named_laws:
            name = self._definitions.names.claim(part_of(place.owner.name, law["kind"].replace("_", " ")))
            self._named_laws[key] = self._draft.add("parameters", name, element, {"value": law})
        return Term(reference_to(self._named_laws[key]))

    def _law(self, element: Element, place: _Place) -> Fields:
        if element.tag == "lognormal-deviate":
            return self._lognormal(element, place)
        if element.tag == "histogram":
            return self._histogram(element, place)
        forms = {len(built_in.fields): built_in for built_in in BUILT_INS if built_in.tag == element.tag}
        values = [_scalar(term, element) for term in self._terms(arguments(element, *forms), place)]
        form = forms[len(values)]
        law = {"kind": form.kind, **dict(zip(form.fields, values, strict=True))}
        return law | {"time": None} if law.get("time") == _MISSION_TIME else law

    def _lognormal(self, element: Element, place: _Place) -> Fields:
        """Given by mean, error factor and that factor's level, or by the mean and deviation of the logarithm."""
        given = arguments(element, 2, 3)
        first, second = self._terms(given[:2], place)
        if len(given) == 2:
            variance = applied("pow", second, numeral(2))
            mean = applied("exp", applied("add", first, applied("div", variance, numeral(2))))
            factor = applied("exp", applied("mul", numeral(_Z(ERROR_FACTOR_LEVEL)), second))
        else:
            level = self.constant(given[2], place.owner, place.situation)
            if not 0.5 < level < 1:
                raise ElementError(given[2], f"An error factor's level must lie between 0.5 and 1, and is {level:g}.")
            mean, factor = first, second
            if level != ERROR_FACTOR_LEVEL:
                factor = applied("pow", second, numeral(_Z(ERROR_FACTOR_LEVEL) / _Z(level)))
        return {"kind": "lognormal", "mean": _folded(mean, element), "error_factor": _folded(factor, element)}

    def _histogram(self, element: Element, place: _Place) -> Fields:
        lowest, *bins = arguments(element)
        bounds, weights = [self._term(lowest, place)], []
        for entry in bins:
            if entry.tag != "bin":
                raise misplaced(entry, "<bin>")
            bound, weight = self._terms(arguments(entry, 2), place)
            bounds.append(bound)
            weights.append(weight)
        template = "Each bin of the histogram in {} is read as SCRAM reads it: an upper bound, then a weight."
        self._report.warn(element, template, place.owner.name)
        return {
            "kind": "histogram",
            "bounds": [_scalar(bound, element) for bound in bounds],
            "weights": [_scalar(weight, element) for weight in weights],
        }


def is_complement(one: object, other: object) -> bool:
    """Whether the other is plainly 1 minus the one."""
    if isinstance(one, float):
        return other == f"1 - {numeral(one).text}"
    return other == f"1 - ({one})" or (isinstance(one, Expression) and one.is_name and other == f"1 - {one}")


def _scalar(term: Term, element: Element) -> Scalar:
    try:
        if term.text[-1].isdigit() and term.text.lstrip("-")[0].isdigit() and " " not in term.text:
            return float(term.text)
        return Expression(term.text)
    except ValueError as error:
        raise ElementError(element, f"The expression cannot be held: {error}.") from None


def _folded(term: Term, element: Element) -> Scalar:
    """A number in place of a formula that has only numbers in it."""
    value = _scalar(term, element)
    return value if isinstance(value, float) or value.names or _MISSION_TIME in value else _evaluated(value)


def _evaluated(formula: Expression) -> float:
    return float(formula.evaluate({}, np.asarray(np.nan)))


def _holds(test: Element, situation: Situation | None) -> bool:
    if situation is None:
        raise ElementError(test, f"{tag_of(test)} can be used only by an event tree, not by an event's value.")
    if test.tag == "test-initiating-event":
        return attribute(test) == situation.initiating_event
    return (attribute(test), attribute(test, "state")) in situation.answers


def _path_dependent(definitions: Definitions) -> set[Definition]:
    """The parameters that test the path, themselves or through others."""
    parameters = definitions.of_kind("parameter")
    pending = [parameter for parameter in parameters if next(parameter.element.iter(*_TESTS), None) is not None]
    users: dict[Definition, list[Definition]] = {}
    for parameter in parameters if pending else ():
        for reference in parameter.element.iter("parameter"):
            users.setdefault(definitions.require("parameter", reference, parameter.scope), []).append(parameter)
    found = set()
    while pending:
        found.add(parameter := pending.pop())
        pending += users.pop(parameter, [])
    return found
