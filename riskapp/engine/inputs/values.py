"""The value of every parameter and event, in every section at once.

Arrays have one column for each *case*: column 0 holds the base values, which no section overrides, and column
``i + 1`` belongs to section ``i``. A value that is the same in every case has shape ``()`` instead. Where the
inputs are taken at many hours or in many trials, a value that differs between those has one *row* for each.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from riskapp.engine.experts.pooling import Pooled
from riskapp.engine.expressions import Expression, Floats
from riskapp.engine.graphs import bottom_up
from riskapp.engine.ground.outputs import GroundOutputs
from riskapp.engine.inputs.components import COMPONENTS
from riskapp.engine.inputs.distributions import VARIATES, Model
from riskapp.engine.inputs.human import HUMAN_ERRORS
from riskapp.engine.inputs.lifetimes import Lifetime
from riskapp.engine.problems import quoted
from riskapp.engine.stretches import Stretches
from riskapp.engine.study.alignment import Override
from riskapp.engine.study.document import Study
from riskapp.engine.study.quantities import (
    Distribution,
    GroundOutput,
    Law,
    Pool,
    Quantity,
    Repairable,
    TestedStandby,
    TimedComponent,
)
from riskapp.engine.study.references import references
from riskapp.engine.study.risks import Risk

Mask = NDArray[np.bool_]
BASE = 0

_MODELS = VARIATES | COMPONENTS | HUMAN_ERRORS


def varies_by_row(value: Floats) -> bool:
    return value.ndim == 2


def names_in(quantity: Quantity | None) -> list[str]:
    if isinstance(quantity, Expression):
        return list(quantity.names)
    found = references(quantity) if isinstance(quantity, Law) else ()
    return [reference.name for reference in found if "parameters" in reference.collections]


def dependencies(study: Study) -> dict[str, list[str]]:
    """The parameters that each parameter or event uses, in any section. One plain number needs no entry."""
    uses = {item.name: names_in(item.value) for item in study.inputs if type(item.value) is not float}
    for override in study.overrides:
        uses.setdefault(override.input, []).extend(names_in(override.value))
    return uses


class Values:
    """A study's inputs as numbers. The study's names must resolve and form no loop; what is undefined is NaN."""

    def __init__(self, study: Study, *, hours: Floats | None = None) -> None:
        """With ``hours``, each of them in turn stands for the mission time, in a row of its own."""
        self.study = study
        self.cases = len(study.sections) + 1
        self.shape: tuple[int, ...] = (self.cases,) if hours is None else (len(hours), self.cases)
        self.columns = {section.name: column for column, section in enumerate(study.sections, start=1)}
        self.lengths = np.array([0.0, *(section.length for section in study.sections)])
        self.metres_at_risk = self.lengths
        self.mission_time = np.asarray(study.mission_time) if hours is None else hours[:, None]
        self._quantities = {item.name: item.value for item in study.inputs}
        self._overrides: dict[str, list[Override]] = defaultdict(list)
        for override in study.overrides:
            self._overrides[override.input].append(override)
        self._uncertain: set[str] = set()
        self._worked_out: dict[int, Model] = {}
        self._shares: dict[str, Floats] = {}
        uses = self._uses()
        self.named: dict[str, Floats] = {
            name: np.asarray(number) for name, number in self._quantities.items() if name not in uses
        }
        for name in bottom_up(uses, uses):
            self._define(name)

    def _uses(self) -> dict[str, list[str]]:
        """An input with no entry is taken as the plain number that it is."""
        return dependencies(self.study)

    def _define(self, name: str) -> None:
        quantity, overrides = self._quantities[name], self._overrides.get(name, [])
        value = np.asarray(np.nan) if quantity is None else self.of(quantity)
        if overrides:
            own_values = {self.columns[override.section]: self.of(override.value) for override in overrides}
            shape = np.broadcast_shapes((self.cases,), value.shape, *{own.shape for own in own_values.values()})
            value = np.broadcast_to(value, shape).copy()
            for column, own in own_values.items():
                value[..., column] = np.broadcast_to(own, shape)[..., column] if own.ndim else own
        self.named[name] = value
        if self.is_uncertain(quantity) or any(self.is_uncertain(override.value) for override in overrides):
            self._uncertain.add(name)

    def of(self, quantity: Quantity) -> Floats:
        """The value of a quantity. Here that of a distribution is its mean, and in a trial it is a draw."""
        return self.mean(quantity)

    def mean(self, quantity: Quantity) -> Floats:
        """The value of a quantity, with its own distribution taken at the mean also in a trial."""
        if isinstance(quantity, Expression):
            return quantity.evaluate(self.named, self.mission_time)
        if not isinstance(quantity, Law):
            return np.asarray(quantity, dtype=float)
        if isinstance(quantity, GroundOutput):
            return self._ground.of(quantity)
        model = self.model(quantity)
        if isinstance(quantity, TimedComponent):
            self._worked_out[id(quantity)] = model  # In a trial, working it out again would draw again.
        return model.where_allowed(model.point)

    def constant(self, quantity: Quantity) -> float | None:
        """The mean, if it is the same in every case. A register's thousands of plain numbers need no arrays."""
        if type(quantity) is float:
            return quantity
        if variate := VARIATES.get(type(quantity)):  # type: ignore[arg-type]
            arguments = {name: argument for name, argument in vars(quantity).items() if name != "kind"}
            if all(type(argument) is float for argument in arguments.values()):
                model = variate(**arguments)
                return float(model.point()) if all(holds for holds, _ in model.rules()) else np.nan
        mean = self.mean(quantity)
        return None if mean.ndim else float(mean)

    def model(self, law: Law) -> Model:
        """The law with its arguments worked out."""
        if isinstance(law, Pool):
            return Pooled(law)
        arguments = {
            name: tuple(map(self.of, argument)) if isinstance(argument, tuple) else self.of(argument)
            for name, argument in law
            if name != "kind" and argument is not None
        }
        if isinstance(law, TimedComponent):
            arguments.setdefault("time", self.mission_time)
        return _MODELS[type(law)](**arguments)

    def probability(self, quantity: Quantity) -> Floats:
        """The value of a quantity that is used as a probability."""
        return self.within(self.of(quantity), 1.0)

    def within(self, value: Floats, highest: float) -> Floats:
        """A value that has to lie between 0 and ``highest``. The checks see to that, except in a trial."""
        return value

    def as_shares(self, numbers: list[Floats], *, of_all: bool) -> list[Floats]:
        """Numbers that have to add to 1, or else to at most 1. The checks see to that, except in a trial."""
        return numbers

    def is_uncertain(self, quantity: Quantity | None) -> bool:
        """Whether the quantity is a distribution or uses one."""
        return isinstance(quantity, Distribution) or self.uses_uncertain(quantity)

    def uses_uncertain(self, quantity: Quantity | None) -> bool:
        return bool(self._uncertain) and not self._uncertain.isdisjoint(names_in(quantity))

    def definitions(self, quantity: Quantity) -> Iterator[tuple[Mask, Quantity]]:
        """What a quantity stands for in which cases, once plain names are followed through their overrides."""
        pending = [(self.everywhere, quantity)]
        while pending:
            where, quantity = pending.pop()
            if not (isinstance(quantity, Expression) and quantity.is_name):
                yield where, quantity
                continue
            options = self._options(quantity.names[0])
            pending += [(where & cases, option) for cases, option in options if (where & cases).any()]

    def _options(self, name: str) -> list[tuple[Mask, Quantity]]:
        options = [(self.only(override.section), override.value) for override in self._overrides.get(name, [])]
        base = self._quantities[name]
        return options if base is None else [*options, (self.not_overridden(name), base)]

    def laws_of(self, name: str) -> list[tuple[Mask, Quantity]]:
        """What an input stands for in which cases."""
        found = ((own & where, law) for own, option in self._options(name) for where, law in self.definitions(option))
        return [(where, law) for where, law in found if where.any()]

    def has_lifetime(self, name: str) -> bool:
        """Whether it is everywhere a life that ends once, or a probability that does not change with time."""
        return all(self._is_lifetime(law) for _, law in self.laws_of(name))

    def _is_lifetime(self, law: Quantity) -> bool:
        if isinstance(law, Law) and Lifetime.ages(law):
            formulas = (argument for _, argument in law if isinstance(argument, Expression))
            return not any(varies_by_row(self._over_time.of(each)) for each in formulas)
        return not (isinstance(law, Repairable | TestedStandby) or varies_by_row(self._over_time.of(law)))

    @cached_property
    def _over_time(self) -> "Values":
        return Values(self.study, hours=np.array([self.study.mission_time]))

    def lifetime(self, name: str) -> Lifetime:
        """Of an event that has one."""
        zero, one, chance = np.asarray(0.0), np.asarray(1.0), self.named[name]
        found = Lifetime(chance, zero, one, zero)
        for where, law in self.laws_of(name):
            if isinstance(law, Law) and Lifetime.ages(law):
                given = vars(self._worked_out.get(id(law)) or self.model(law))
                rate = given["rate"] if "rate" in given else 1 / given["scale"]
                own = Lifetime(zero, rate, given.get("shape", one), given.get("start", zero))
                own = own.giving(chance, self.mission_time)
                found = own if where.all() else Lifetime(*map(np.where, [where] * 4, own, found))
        return found

    def lifetime_in(self, name: str, column: int) -> Lifetime:
        """The same in one case."""
        return Lifetime(*(self.spread(part)[column] for part in self.lifetime(name)))

    def surface_share(self, category: str) -> Floats:
        """The part of each section's length under this category. The base case takes the whole tunnel's."""
        if category not in self._shares:
            stretches = self.stretches
            strips = (strip for strip in self.study.surface_strips if strip.category == category)
            under = sum((stretches.overlap(strip.start, strip.end, strip.tube) for strip in strips), 0 * stretches.ends)
            lengths = stretches.by_case(stretches.ends - stretches.starts)
            self._shares[category] = stretches.by_case(under) / np.where(lengths > 0, lengths, 1)
        return self._shares[category]

    @cached_property
    def stretches(self) -> Stretches:
        """Those over which each section's surface and ground are taken."""
        return self._sections

    @cached_property
    def _sections(self) -> Stretches:
        return Stretches.whole(self.study)

    @cached_property
    def _ground(self) -> GroundOutputs:
        return GroundOutputs(self.study, self.stretches)

    def spread(self, value: Floats) -> Floats:
        """The value with one column for each case, and with all rows."""
        return np.broadcast_to(value, self.shape)

    @cached_property
    def everywhere(self) -> Mask:
        return np.ones(self.cases, dtype=bool)

    def only(self, *sections: str) -> Mask:
        where = np.zeros(self.cases, dtype=bool)
        where[[self.columns[name] for name in sections]] = True
        return where

    def not_overridden(self, name: str) -> Mask:
        overrides = self._overrides.get(name)
        return ~self.only(*(override.section for override in overrides)) if overrides else self.everywhere

    def covered_by(self, risk: Risk | None) -> Mask:
        """The cases over which a risk adds up: the sections that it touches, or the base case if there are none."""
        covered = self.only(*risk.sections) if risk and risk.sections else self.lengths > 0
        if risk and (extent := risk.chainage):
            tubes, starts, ends = self._sections.tubes, self._sections.starts, self._sections.ends
            inside = covered[1:] & (tubes == extent.tube if extent.tube else True)
            touched = inside & (starts < extent.end) & (extent.start < ends)
            if extent.start == extent.end:
                # A place on a boundary is in the section that starts there, if one does.
                touched |= inside & (starts == extent.start)
                touched |= inside & (ends == extent.start) & ~np.isin(tubes, tubes[touched])
            covered[1:] = touched
        covered[BASE] = not covered.any()
        return covered

    def lengths_under(self, risk: Risk) -> Floats:
        """The metres of each section that a risk covers."""
        lengths = self.lengths
        if risk.chainage:
            lengths = np.append(0.0, self._sections.overlap(risk.chainage.start, risk.chainage.end))
        return np.where(self.covered_by(risk), lengths, 0.0)

    def part_at_risk(self, risk: Risk) -> Floats:
        """The part of what a risk covers, in each section, in which it can still happen."""
        return np.asarray(1.0)

    def place(self, column: int) -> str:
        """Words that end a message by naming a case."""
        return "" if column == BASE else f" in section {quoted(self.study.sections[column - 1].name)}"
