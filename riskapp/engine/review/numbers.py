"""The numbers that are typed into an item, each with its path."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from riskapp.engine.problems import StudyError, quoted
from riskapp.engine.study.alignment import Override
from riskapp.engine.study.common_cause import CommonCauseGroup
from riskapp.engine.study.event_trees import Damage, EventTree
from riskapp.engine.study.fault_trees import Event, Parameter
from riskapp.engine.study.items import Item
from riskapp.engine.study.measures import Measure
from riskapp.engine.study.parsing import parse_part
from riskapp.engine.study.quantities import Quantity
from riskapp.engine.study.risks import Risk

_UNITS = {"delay_days": "days", "injured": "people", "deaths": "people", "delay_cost_per_day": "{currency} a day"}

# A way through an item's JSON data, by keys and positions.
Steps = tuple[str | int, ...]


class TypedNumber(NamedTuple):
    field: str  # A path of names.
    steps: Steps
    place: str  # In words. Empty where the item is just this number.
    value: Quantity
    unit: str = ""  # It may hold ``{currency}``.


def numbers_in(item: Item) -> Iterator[TypedNumber]:
    match item:
        case Parameter() | Event() | Override() if item.value is not None:
            yield TypedNumber("value", ("value",), "", item.value)
        case CommonCauseGroup():
            for at, factor in enumerate(item.factors):
                yield TypedNumber(f"factors.{at}", ("factors", at), f"Factor {at + 1}", factor)
        case EventTree():
            yield from _in_tree(item)
        case Risk():
            yield from _in_risk(item)
        case Measure():
            yield from _in_measure(item)


def _in_damage(damage: Damage | None, field: str, steps: Steps, place: str) -> Iterator[TypedNumber]:
    for kind, value in damage.entries() if damage else ():
        words, unit = kind.removesuffix("_days").replace("_", " "), _UNITS.get(kind, "{currency}")
        yield TypedNumber(f"{field}.damage.{kind}", (*steps, "damage", kind), place.format(words), value, unit)


def _in_tree(tree: EventTree) -> Iterator[TypedNumber]:
    for at, fork in enumerate(tree.forks):
        for position, branch in enumerate(fork.branches):
            field, steps = f"forks.{fork.name}.branches.{branch.name}", ("forks", at, "branches", position)
            way = f"{fork.name.replace('_', ' ')} = {branch.label or branch.name}"
            if (chance := branch.probability) is not None:
                yield TypedNumber(f"{field}.probability", (*steps, "probability"), f"{way}: probability", chance)
            for number in _in_damage(branch.damage, field, steps, "{}"):
                yield number._replace(place=f"{way}: {number.place}")


def _in_risk(risk: Risk) -> Iterator[TypedNumber]:
    def stage(field: str) -> str:
        return " after measures" * field.endswith("_after")

    for field, likelihood in risk.likelihoods():
        if likelihood.kind == "number":
            unit = {"probability": "", "count": "events"}.get(likelihood.unit, likelihood.unit.replace("_", " "))
            yield TypedNumber(f"{field}.value", (field, "value"), f"likelihood{stage(field)}", likelihood.value, unit)
    for field, consequence in risk.consequences():
        if consequence.kind == "amount":
            yield from _in_damage(consequence.damage, field, (field,), "{}" + stage(field))


def _in_measure(measure: Measure) -> Iterator[TypedNumber]:
    for at, change in enumerate(measure.changes):
        where = f" in {', '.join(change.sections)}" if change.sections else ""
        key, value = ("factor", change.factor or 0.0) if change.value is None else ("value", change.value)
        place = f"{key} {'on' if key == 'factor' else 'of'} {change.input}{where}"
        yield TypedNumber(f"changes.{at}.{key}", ("changes", at, key), place, value)


def with_number(item: Item, field: str, value: Any) -> Item:
    """Raises StudyError if the item has no number there, or cannot hold this one."""
    number = next((each for each in numbers_in(item) if each.field == field), None)
    if number is None:
        raise StudyError.because(f"{item.title} has no number at {quoted(field)}.")
    data = item.model_dump(mode="json")
    inner: Any = data
    for step in number.steps[:-1]:
        inner = inner[step]
    inner[number.steps[-1]] = value
    return parse_part(type(item), data)
