"""Every quantity has a finite value that suits its use, in every section."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

import numpy as np

from riskapp.engine.checks.register import class_problems
from riskapp.engine.expressions import Expression, Floats
from riskapp.engine.inputs.deaths import MAX_DEATHS, TAIL
from riskapp.engine.inputs.distributions import Variate
from riskapp.engine.inputs.values import Mask, Values
from riskapp.engine.problems import Problem, figure, listed, quoted
from riskapp.engine.study.assessments import AmountConsequence, NumberLikelihood
from riskapp.engine.study.document import Study
from riskapp.engine.study.event_trees import Damage
from riskapp.engine.study.fields import LARGEST_NUMBER
from riskapp.engine.study.items import Item
from riskapp.engine.study.parsing import MAX_PROBLEMS
from riskapp.engine.study.quantities import Distribution, GroundOutput, Law, Quantity


@dataclass(frozen=True)
class Range:
    low: float
    high: float
    rule: str
    ends_only: bool = False

    def holds(self, value: float | Floats) -> bool | Mask:
        if self.ends_only:
            return (value == self.low) | (value == self.high)
        return (self.low <= value) & (value <= self.high)


ANY = Range(-LARGEST_NUMBER, LARGEST_NUMBER, f"a value cannot be beyond {figure(LARGEST_NUMBER)}")
PROBABILITY = Range(0, 1, "a probability must lie between 0 and 1")
FACTOR = Range(0, 1, "a factor must lie between 0 and 1")
INTENSITY = Range(0, LARGEST_NUMBER, f"an intensity or a count must lie between 0 and {figure(LARGEST_NUMBER)}")
RATE = Range(0, LARGEST_NUMBER, f"a rate must lie between 0 and {figure(LARGEST_NUMBER)}")
STATE = Range(0, 1, "a house event is 1 or 0", ends_only=True)
DAMAGE = Range(0, LARGEST_NUMBER, f"this damage must lie between 0 and {figure(LARGEST_NUMBER)}")
DEATHS = Range(0, MAX_DEATHS, f"the number of deaths must lie between 0 and {MAX_DEATHS:,}")
_EVENT_RANGES = {"condition": PROBABILITY, "initiator": INTENSITY, "house": STATE}
_NEVER_A_GAIN = {"injured", "delay_cost_per_day"}


class _Use(NamedTuple):
    """One quantity in its place."""

    item: Item
    field: str
    what: str
    quantity: Quantity
    allowed: Range
    where: Mask | None = None


def parameter_problems(values: Values) -> Iterator[Problem]:
    """Faults in the parameters themselves, each parameter's before those of the ones that use it."""
    if not values.study.parameters:
        return iter(())
    ranges = dict.fromkeys((parameter.name for parameter in values.study.parameters), ANY)
    order = {name: position for position, name in enumerate(values.named)}
    uses = sorted(_named_uses(values, ranges), key=lambda named: order[named[0]])
    return islice((problem for _, use in uses for problem in _problems(use, values)), 1)


def range_problems(values: Values) -> Iterator[Problem]:
    study = values.study
    ranges = {event.name: _EVENT_RANGES[event.kind] for event in study.events}
    uses = [
        *(use for _, use in _named_uses(values, ranges)),
        *_factor_uses(study),
        *_event_tree_uses(study),
        *_rate_uses(study),
        *_risk_uses(study),
        *_measure_uses(values, ranges),
    ]
    yield from islice((problem for use in uses for problem in _problems(use, values)), MAX_PROBLEMS)
    yield from islice(class_problems(study), MAX_PROBLEMS)


def _named_uses(values: Values, ranges: dict[str, Range]) -> Iterator[tuple[str, _Use]]:
    study = values.study
    for item in study.inputs:
        value, allowed = item.value, ranges.get(item.name)
        if allowed and value is not None and not (type(value) is float and allowed.holds(value)):
            yield item.name, _Use(item, "value", "", value, allowed, values.not_overridden(item.name))
    for override in study.overrides:
        if override.input in ranges:
            where = values.only(override.section)
            yield override.input, _Use(override, "value", "", override.value, ranges[override.input], where)


def _factor_uses(study: Study) -> Iterator[_Use]:
    for group in study.common_cause_groups:
        for index, factor in enumerate(group.factors):
            yield _Use(group, f"factors.{index}", "a factor that ", factor, FACTOR)


def _event_tree_uses(study: Study) -> Iterator[_Use]:
    for tree in study.event_trees:
        for fork_index, fork in enumerate(tree.forks):
            for index, branch in enumerate(fork.branches):
                field = f"forks.{fork_index}.branches.{index}"
                what = f"branch {quoted(branch.name)} of fork {quoted(fork.name)}"
                if branch.probability is not None:
                    yield _Use(tree, f"{field}.probability", f"a {what} that ", branch.probability, PROBABILITY)
                if branch.damage:
                    yield from _damage_uses(tree, f"{field}.damage", f" on {what}", branch.damage, money=DAMAGE)


def _rate_uses(study: Study) -> Iterator[_Use]:
    for mission in study.missions:
        for at, phase in enumerate(mission.phases):
            for index, each in enumerate(phase.rates):
                what = f"a rate for {quoted(each.event)} in phase {quoted(phase.name)} that "
                yield _Use(mission, f"phases.{at}.rates.{index}.rate", what, each.rate, RATE)


def _risk_uses(study: Study) -> Iterator[_Use]:
    for risk in study.risks:
        for field, likelihood in risk.likelihoods():
            if isinstance(likelihood, NumberLikelihood):
                allowed = PROBABILITY if likelihood.unit == "probability" else INTENSITY
                yield _Use(risk, f"{field}.value", "a likelihood that ", likelihood.value, allowed)
        for field, consequence in risk.consequences():
            if isinstance(consequence, AmountConsequence):
                # A negative amount is an opportunity.
                yield from _damage_uses(risk, f"{field}.damage", "", consequence.damage, money=ANY)


def _measure_uses(values: Values, ranges: dict[str, Range]) -> Iterator[_Use]:
    for measure in values.study.measures:
        for index, change in enumerate(measure.changes):
            if change.value is not None:
                what, where = f"a value for {quoted(change.input)} that ", values.only(*change.sections)
                allowed = ranges.get(change.input, ANY)
                yield _Use(
                    measure, f"changes.{index}.value", what, change.value, allowed, where if where.any() else None
                )


def _damage_uses(item: Item, field: str, place: str, damage: Damage, *, money: Range) -> Iterator[_Use]:
    for kind, quantity in damage.entries():
        allowed = DEATHS if kind == "deaths" else DAMAGE if kind in _NEVER_A_GAIN else money
        yield _Use(item, f"{field}.{kind}", f"a value for {kind.replace('_', ' ')}{place} that ", quantity, allowed)


def _problems(use: _Use, values: Values) -> Iterator[Problem]:
    cause = _fault(use, values) or (_deaths_fault(use.quantity, values) if use.allowed is DEATHS else None)
    if cause:
        yield use.item.problem(f"has {use.what}{cause}" if use.what else cause, field=use.field)


def _fault(use: _Use, values: Values) -> str | None:
    quantity, allowed = use.quantity, use.allowed
    if allowed.ends_only and values.is_uncertain(quantity):
        return f"is uncertain, but {allowed.rule}"
    if (constant := values.constant(quantity)) is not None and allowed.holds(constant):
        return None
    value = values.of(quantity)
    holds = allowed.holds(value)
    wrong = np.flatnonzero(~np.asarray(holds) & (values.everywhere if use.where is None else use.where))
    if not wrong.size:
        return None
    column = int(wrong[0])
    found = float(values.spread(np.asarray(value))[column])
    place = values.place(column) if np.ndim(value) and use.item.collection != "overrides" else ""
    if np.isfinite(found):
        origin = f" (from {listed(quantity.names)})" if isinstance(quantity, Expression) and quantity.names else ""
        return f"is {figure(found)}{place}{origin}, but {allowed.rule}"
    return _why_undefined(quantity, column, values) + place


def _why_undefined(quantity: Quantity, column: int, values: Values) -> str:
    if not isinstance(quantity, Law):
        return f"is {quoted(quantity)}, which has no finite value"
    if isinstance(quantity, GroundOutput):
        item = next(each for each in values.study.ground_models if each.name == quantity.model)
        return f"cannot come from its ground model: {quantity.misfit(item) or 'its observations cannot all hold'}"
    with np.errstate(all="ignore"):
        for holds, rule in values.model(quantity).rules():
            if not values.spread(holds)[column]:
                return f"is a {quantity.noun} whose {rule}"
    return f"is a {quantity.noun} with no finite value"


def _deaths_fault(quantity: Quantity, values: Values) -> str | None:
    """The FN curve needs the whole distribution of the deaths, and not only a sound mean."""
    for where, definition in values.definitions(quantity):
        model = values.model(definition) if isinstance(definition, Distribution) else None
        if not isinstance(model, Variate):
            if values.is_uncertain(definition):
                return "is a formula over a distribution: give a number, a distribution or one parameter's name"
            continue
        with np.errstate(all="ignore"):
            outside = 1 - model.survival(np.asarray(-1e-300)) + model.survival(np.asarray(float(MAX_DEATHS)))
        if (where & (outside > 10 * TAIL)).any():
            return f"is a distribution that reaches too far: {DEATHS.rule}"
    return None
