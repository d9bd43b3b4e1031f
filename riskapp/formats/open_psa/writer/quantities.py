"""A study's numbers, formulas and laws as Open-PSA expressions."""

from copy import deepcopy

import numpy as np

from riskapp.engine import Problem
from riskapp.engine.expressions import MISSION_TIME, NEGATION, Expression, reference_to
from riskapp.engine.graphs import bottom_up
from riskapp.engine.inputs.distributions import Z_95
from riskapp.engine.inputs.values import BASE, Values, dependencies
from riskapp.engine.problems import figure
from riskapp.engine.study import quantities as laws
from riskapp.engine.study.items import Item
from riskapp.engine.study.quantities import Law, Quantity
from riskapp.formats.open_psa.carried import Element
from riskapp.formats.open_psa.vocabulary import BUILT_INS, ERROR_FACTOR_LEVEL, FUNCTIONS, OPERATORS
from riskapp.formats.open_psa.writer.markup import Identifiers, fields_of, node

_TAGS = {
    NEGATION: "neg",
    MISSION_TIME: "system-mission-time",
    **{name: tag for tag, name in (OPERATORS | FUNCTIONS).items()},
}
ABOVE_ZERO = 1e-300
# Leaves room for a deep event tree within the nesting that XML parsers allow.
_MAX_NESTING = 40
_CHAINS = {"add", "sub", "mul", "div"}
_MISSION_TIME = Expression("mission_time()")
# SCRAM refuses a probability that can exceed 1, and takes a lognormal to reach this many standard deviations.
_LOGNORMAL_REACH = 3


def number(value: float) -> Element:
    return node("float", value=repr(value))


def clipped(expression: Element) -> Element:
    """Held within 0..1, as our own trials hold a probability."""
    return node("min", node("max", expression, number(0.0)), number(1.0))


class Quantities:
    def __init__(self, values: Values, identifiers: Identifiers) -> None:
        self.values, self._identifiers = values, identifiers
        self._parameters = {parameter.name: parameter.value for parameter in values.study.parameters}
        self._uses = dependencies(values.study)
        self._warnings: dict[Problem, None] = {}

    @property
    def warnings(self) -> list[Problem]:
        return list(self._warnings)

    def point(self, quantity: Quantity) -> float:
        return float(self.values.spread(self.values.of(quantity))[BASE])

    def probability(self, quantity: Quantity, owner: Item) -> Element:
        expression = self.expression(quantity, owner)
        return clipped(expression) if self.may_leave_range(quantity) else expression

    def may_leave_range(self, quantity: Quantity) -> bool:
        """By SCRAM's reckoning, which takes the whole range of every law in a formula."""
        while isinstance(quantity, Expression) and quantity.is_name:
            quantity = self._parameters[quantity.names[0]]
        match quantity:
            case laws.Lognormal(mean=float(mean), error_factor=float(factor)):
                sigma = np.log(factor) / Z_95
                return bool(mean * np.exp(_LOGNORMAL_REACH * sigma - sigma**2 / 2) > 1)
            case laws.Uniform(minimum=float(low), maximum=float(high)):
                return low < 0 or high > 1
            case Expression():
                used = bottom_up(self._uses, quantity.names)
                return any(isinstance(self._parameters[name], Law) for name in used)
        return isinstance(quantity, Law) and not isinstance(quantity, laws.TimedComponent | laws.OperatingIdle)

    def reads_back(self, quantity: Quantity) -> bool:
        """Whether the reader is sure to make this very quantity of its expression."""
        if isinstance(quantity, Expression):
            return quantity.is_name and quantity == reference_to(quantity.names[0])
        if not isinstance(quantity, Law):
            return True
        if self._needs_floor(quantity):
            return False
        plain = laws.Lognormal | laws.Normal | laws.Uniform | laws.Gamma | laws.Beta | laws.Exponential | laws.Weibull
        arguments = (value for name, value in quantity if name != "kind" and value is not None)
        return isinstance(quantity, plain | laws.Repairable) and all(map(self.reads_back, arguments))

    def expression(self, quantity: Quantity, owner: Item) -> Element:
        if isinstance(quantity, Expression):
            written, cause = self._formula(quantity, owner), "has a formula that nests too deeply for XML"
        elif isinstance(quantity, Law):
            written, cause = self._law(quantity, owner), f"is a {quantity.noun}, which Open-PSA lacks"
        else:
            return number(float(quantity))
        if written is not None:
            return written
        point = self.point(quantity)
        self._warn(owner, f"{cause}: other tools get its value, {figure(point)}")
        return number(point)

    def _formula(self, formula: Expression, owner: Item) -> Element | None:
        written = formula.fold(
            number=number,
            parameter=lambda name: node("parameter", name=self._identifiers[name]),
            operation=lambda name, operands: _operation(_TAGS[name], operands),
        )
        if next(written.iter("mod"), None) is not None:
            self._warn(owner, "uses mod(), which SCRAM computes on whole numbers only")
        return None if written.find("/".join("*" * _MAX_NESTING)) is not None else written

    def _law(self, law: Law, owner: Item) -> Element | None:
        def of(*arguments: Quantity) -> list[Element]:
            return [self.expression(argument, owner) for argument in arguments]

        match law:
            case laws.Lognormal():
                return node("lognormal-deviate", *of(law.mean, law.error_factor, ERROR_FACTOR_LEVEL))
            case laws.Histogram():
                bins = (node("bin", *of(*entry)) for entry in zip(law.bounds[1:], law.weights, strict=True))
                return node("histogram", *of(law.bounds[0]), *bins)
            case laws.Pert():
                return _pert(*of(law.minimum, law.mode, law.maximum))
            case laws.OperatingIdle():
                operating, idle = of(law.operating_rate, law.operating_time), of(law.idle_rate, law.idle_time)
                return node("exponential", node("add", node("mul", *operating), node("mul", *idle)), number(1.0))
            case laws.MeanStandby():
                hidden = node("mul", *of(law.rate, law.test_interval))
                standby = node("div", hidden, node("add", number(2.0), deepcopy(hidden)))
                return node("add", standby, node("exponential", *of(law.operating_rate, law.operating_time)))
        for tag, arguments in _built_in_forms(law):
            written = dict(zip(arguments, of(*arguments.values()), strict=True))
            if self._needs_floor(law):
                written["rate"] = node("max", written["rate"], number(ABOVE_ZERO))
            return node(tag, *written.values())
        return None

    def _needs_floor(self, law: Law) -> bool:
        """SCRAM refuses a rate whose distribution reaches below 0, and for a repaired component a rate of 0."""
        rate = dict(law).get("rate")
        if rate is None:
            return False
        return self.values.is_uncertain(rate) or (self.point(rate) == 0 and not isinstance(law, laws.Exponential))

    def _warn(self, owner: Item, cause: str) -> None:
        self._warnings[owner.problem(cause, severity="warning")] = None


def _operation(tag: str, operands: list[Element]) -> Element:
    """A long sum stays one element, since XML parsers limit nesting."""
    if tag in _CHAINS and operands[0].tag == tag:
        operands[0].append(operands[1])
        return operands[0]
    return operands[0] if tag in {"min", "max"} and len(operands) == 1 else node(tag, *operands)


def _pert(low: Element, mode: Element, high: Element) -> Element:
    """A beta distribution stretched over the range."""

    def gap(upper: Element, lower: Element) -> Element:
        return node("sub", deepcopy(upper), deepcopy(lower))

    shapes = (
        node("add", number(1.0), node("div", node("mul", number(4.0), side), gap(high, low)))
        for side in (gap(mode, low), gap(high, mode))
    )
    return node("add", node("mul", gap(high, low), node("beta-deviate", *shapes)), low)


def _built_in_forms(law: Law) -> list[tuple[str, dict[str, Quantity]]]:
    """The built-ins that have a place for all that the law is given, and need nothing that it lacks."""
    given, arguments = fields_of(law), dict(law)
    defaults = {
        "time": _MISSION_TIME,
        "first_test": arguments.get("test_interval"),
        "rate_in_test": arguments.get("rate"),
    }
    arguments = {name: defaults.get(name) if value is None else value for name, value in arguments.items()}
    return [
        (form.tag, {name: arguments[name] for name in form.fields})
        for form in BUILT_INS
        if form.kind == given["kind"]
        and given.keys() <= {"kind", *form.fields}
        and all(arguments[name] is not None for name in form.fields)
        and ("test_duration" not in form.fields or "test_duration" in given)  # SCRAM needs it above 0.
    ]
