"""How far each input is varied."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from riskapp.engine.expressions import Floats
from riskapp.engine.graphs import bottom_up
from riskapp.engine.inputs.distributions import Variate
from riskapp.engine.inputs.values import Mask, Values, dependencies
from riskapp.engine.sensitivity.naming import Naming, is_own
from riskapp.engine.sensitivity.results import Span
from riskapp.engine.study.document import Study
from riskapp.engine.study.quantities import Distribution, Quantity

_LEVELS = 0.05, 0.95


class Ends(NamedTuple):
    """Each has one value for each case."""

    span: Span
    low: Floats
    high: Floats


def switches(study: Study) -> set[str]:
    """The house events and what they are worked out from. They choose the logic, and so cannot vary by degrees."""
    houses = [event.name for event in study.events if event.kind == "house"]
    uses = dependencies(study)
    return {*houses, *bottom_up({item.name: uses.get(item.name, []) for item in study.inputs}, houses)}


class Spans:
    def __init__(self, naming: Naming, values: Values, swing: float) -> None:
        self._places, self._values, self._swing = naming.places, values, swing
        self._items = {item.name: item for item in naming.study.inputs}
        self._overrides: dict[str, list[tuple[str, Quantity]]] = defaultdict(list)
        for override in naming.study.overrides:
            self._overrides[override.input].append((override.section, override.value))

    def of(self, name: str) -> Ends | None:
        """None for what is only worked out from other inputs. Each section's own value is varied about itself."""
        values, base = self._values, self._items[name].value
        given: list[tuple[Mask, Quantity | None]] = [(values.not_overridden(name), base)]
        given += [(values.only(section), value) for section, value in self._overrides.get(name, [])]
        low = high = values.spread(values.named[name])
        spans = []
        for where, quantity in given:
            if quantity is not None and is_own(quantity):
                span, least, most = self._about(name, quantity)
                spans.append(span)
                low, high = np.where(where, least, low), np.where(where, most, high)
        if not spans:
            return None
        if self._places[name].is_probability:
            low, high = np.clip(low, 0, 1), np.clip(high, 0, 1)
        return Ends("percentiles" if "percentiles" in spans else spans[0], low, high)

    def _about(self, name: str, quantity: Quantity) -> Ends:
        if isinstance(quantity, Distribution):
            variate = self._values.model(quantity)
            assert isinstance(variate, Variate)
            return Ends("percentiles", *(np.ravel(variate.quantile(np.array([level]))) for level in _LEVELS))
        value, suggestion = self._values.mean(quantity), self._items[name].suggestion
        if suggestion and suggestion.low is not None and suggestion.high is not None:
            return Ends("suggested", np.minimum(value, suggestion.low), np.maximum(value, suggestion.high))
        reach = self._swing * np.abs(value)
        return Ends("swing", value - reach, value + reach)
