"""What an insurer pays of a loss."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from riskapp.engine.expressions import Floats
from riskapp.engine.inputs.values import Values
from riskapp.engine.scenarios import Scenario
from riskapp.engine.study.insurance import Insurance


def payment(money: Mapping[str, Floats], terms: Insurance) -> Floats:
    """For each loss, from its kinds of money, before the aggregate limit. A gain is not insured."""
    covered = np.zeros_like(money["repair"])
    for kind in dict.fromkeys(terms.covered):
        covered = covered + np.clip(money[kind], 0, terms.sub_limits.get(kind))
    return np.clip(covered - terms.deductible, 0, terms.limit_each_loss)


def expected_payment(scenarios: Sequence[Scenario], values: Values) -> float | None:
    """The exact mean of all payments. None where only a simulation can tell it, or a figure is a bound."""
    terms = values.study.insurance
    if terms is None or terms.aggregate_limit is not None:
        return None
    fields = set(_fields_behind(terms, values))
    for scenario in scenarios:
        entries = (entry for damage in scenario.plan.damages for entry in damage.entries() if entry[0] in fields)
        if not scenario.exact or any(values.is_uncertain(quantity) for _, quantity in entries):
            return None
        # A fraction of a death stands for a chance of a whole one, whose price the terms treat differently.
        if "deaths" in fields and any((masses.max(axis=1) < 1).any() for masses in scenario.death_distributions):
            return None
    paid = (each.count.high * each.outcomes.high * payment(each.damages.money, terms) for each in scenarios)
    return float(sum(each.sum() for each in paid))


def _fields_behind(terms: Insurance, values: Values) -> Iterator[str]:
    """The fields of a damage from which the covered kinds are worked out."""
    for kind in terms.covered:
        if kind == "delay":
            yield from ("delay_days", "delay_cost_per_day")
        elif kind == "people":
            prices = {"deaths": values.study.value_of_life, "injured": values.study.value_of_injury}
            yield from (field for field, price in prices.items() if price)
        else:
            yield kind
