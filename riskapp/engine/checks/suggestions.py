"""Values that have left the range that their library suggests."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from riskapp.engine.inputs.values import Mask, Values
from riskapp.engine.problems import Problem, figure, quoted
from riskapp.engine.study.alignment import Override
from riskapp.engine.study.fault_trees import Event, Parameter
from riskapp.engine.study.parsing import MAX_PROBLEMS
from riskapp.engine.study.quantities import Distribution
from riskapp.engine.study.suggestions import Suggestion

_ROUNDING = 1e-12  # A formula or a mean that comes to an end of the range is inside it.


class Departure(NamedTuple):
    """An input, or a section's value of it, outside its range. ``column`` is the first case in which it is."""

    item: Parameter | Event | Override
    suggestion: Suggestion
    value: float
    column: int


def departures(values: Values) -> Iterator[Departure]:
    """All of them, with or without a reason."""
    study = values.study
    ranged = {item.name: item.suggestion for item in study.inputs if item.suggestion and item.suggestion.has_range}
    outside = {name: outside_range(values, name, suggestion) for name, suggestion in ranged.items()}

    def departure(item: Parameter | Event | Override, name: str, column: int) -> Departure:
        return Departure(item, ranged[name], float(values.spread(values.named[name])[column]), column)

    for item in study.inputs:
        if item.name in ranged and (own := outside[item.name] & values.not_overridden(item.name)).any():
            yield departure(item, item.name, int(own.argmax()))
    for override in study.overrides:
        if override.input in ranged and outside[override.input][column := values.columns[override.section]]:
            yield departure(override, override.input, column)


def outside_range(values: Values, name: str, suggestion: Suggestion) -> Mask:
    """The cases in which an input is outside its range."""
    value = values.spread(values.named[name])
    low = -np.inf if suggestion.low is None else suggestion.low - _ROUNDING * abs(suggestion.low)
    high = np.inf if suggestion.high is None else suggestion.high + _ROUNDING * abs(suggestion.high)
    return (value < low) | (value > high)


def suggestion_warnings(values: Values) -> Iterator[Problem]:
    """A reason does not end the warning, since whoever reads a result should see both. Those with none come first."""
    found = sorted(departures(values), key=lambda departure: bool(departure.item.range_reason.strip()))
    for item, suggestion, value, column in islice(found, MAX_PROBLEMS):
        verb = "has a mean of" if isinstance(item.value, Distribution) else "is"
        place = "" if isinstance(item, Override) else values.place(column)
        reason = item.range_reason.strip()
        why = f"for the reason {quoted(' '.join(reason.split()), limit=300)}" if reason else "and needs a reason"
        cause = f"{verb} {figure(value)}{place}, outside the suggested range {_span(suggestion)}, {why}"
        yield item.problem(cause, field="range_reason", severity="warning")


def _span(suggestion: Suggestion) -> str:
    ends = (("from", suggestion.low), ("up to" if suggestion.low is None else "to", suggestion.high))
    return " ".join(f"{word} {figure(end)}" for word, end in ends if end is not None)
