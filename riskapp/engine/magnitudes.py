"""The few numbers by which a risk is placed in the matrix, listed in the register and held against its triggers."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple, Self

import numpy as np
from pydantic import Field

from riskapp.engine.damages import Damages, damages_of, priced
from riskapp.engine.event_trees import Path
from riskapp.engine.exposure import Exposure, ratio
from riskapp.engine.expressions import Floats
from riskapp.engine.inputs.values import Values
from riskapp.engine.scenarios import Scenario
from riskapp.engine.study.assessments import LikelihoodUnit, NumberLikelihood, scales_of
from riskapp.engine.study.event_trees import Damage
from riskapp.engine.study.items import Part
from riskapp.engine.study.risks import Risk
from riskapp.engine.study.scales import Basis, ConsequenceScale

INJURED_FOR_A_DEATH = 10

_HARMS = ("cost", "delay", "deaths", "injured", "environment")
# Each expected figure, the scale on which a risk states it, and the harm that it adds up.
_EXPECTED: tuple[tuple[str, ConsequenceScale, str], ...] = (
    ("expected_loss", "cost", "cost"),
    ("expected_delay_days", "delay", "delay"),
    ("expected_fatalities", "people", "deaths"),
)
_NO_DAMAGE = dict.fromkeys(Damage.model_fields, 0.0)


class Magnitudes(Part):
    """A figure is null where the risk gives no number for it."""

    basis: Basis = Field(description="Whether the expected figures are for the whole works or a year.")
    exact: bool = Field(description="If false, they are upper bounds.")
    expected_count: float | None = None
    cost: float | None = Field(default=None, description="The mean loss of one event, of every kind.")
    delay: float | None = Field(default=None, description="The mean delay of one event, in days.")
    people: float | None = Field(default=None, description="The mean deaths of one event, and a tenth of the injured.")
    environment: float | None = Field(default=None, description="The mean environmental loss of one event.")
    expected_loss: float | None = None
    expected_delay_days: float | None = None
    expected_fatalities: float | None = None

    @property
    def is_gain(self) -> bool:
        """It saves money, or time where it has no cost, and harms nobody."""
        return (self.cost or self.delay or 0) < 0 and not self.people

    @classmethod
    def of(cls, scenario: Scenario) -> Self | None:
        plan = scenario.plan
        count = scenario.count.high if plan.unit else None
        outcomes = (plan.paths, scenario.outcomes.high, scenario.damages) if plan.paths else None
        sums = _over_cases(scenario.values, scenario.exposure, count, outcomes)
        return cls._stated(plan.risk, plan.unit, sums, exact=scenario.exact)

    @classmethod
    def without_trees(cls, risk: Risk, values: Values) -> Self | None:
        """What follows from the risk's own numbers. Nothing is solved, and a side that is a tree gives none."""
        number = risk.likelihood if risk.likelihood and risk.likelihood.kind == "number" else None
        damage = risk.consequence.damage if risk.consequence and risk.consequence.kind == "amount" else None
        if not (number or damage):
            return None
        sums = _the_same_everywhere(number, damage, values) or _by_section(risk, number, damage, values)
        return cls._stated(risk, number.unit if number else None, sums, exact=True)

    @classmethod
    def _stated(cls, risk: Risk, unit: LikelihoodUnit | None, sums: "_Sums", *, exact: bool) -> Self | None:
        """Leaves out the figures that are zero only because the risk says nothing of them."""
        figures = {} if sums.events is None else {"expected_count": sums.events}
        stated, means = scales_of(*sums.damages), sums.means
        # Priced days and environmental loss are a cost too, but only a part of one that was judged.
        if "cost" in sums.given and not (risk.consequence and risk.consequence.cost):
            stated.add("cost")
        for scale in stated:
            figures[scale] = (
                means["deaths"] + means["injured"] / INJURED_FOR_A_DEATH if scale == "people" else means[scale]
            )
        for name, scale, harm in _EXPECTED if sums.expected else ():
            if scale in stated or harm in sums.given:
                figures[name] = sums.expected[harm]
        basis: Basis = "per_year" if unit == "per_year" else "project"
        return cls.model_validate({"basis": basis, "exact": exact, **figures}) if figures else None


class _Sums(NamedTuple):
    """A risk's figures over all its sections. The dictionaries go by the names in ``_HARMS``."""

    events: float | None
    damages: Sequence[Damage] = ()
    given: Collection[str] = ()  # The harms that are not zero everywhere.
    means: Mapping[str, float] = {}  # Of one event.
    expected: Mapping[str, float] = {}


def _the_same_everywhere(number: NumberLikelihood | None, damage: Damage | None, values: Values) -> _Sums | None:
    """What ``_by_section`` gives, many times sooner, for a risk whose sections make no difference. None for another."""
    count = values.constant(number.value) if number else None
    if number:
        is_linear = number.unit == "probability" or values.study.weighting == "count"
        if count is None or number.unit == "per_metre" or not is_linear:
            return None
    if damage is None:
        return _Sums(count)
    sums = dict(_NO_DAMAGE)
    for kind, quantity in damage.entries():
        if (mean := values.constant(quantity)) is None:
            return None
        sums[kind] = mean
    loss = sum(priced(sums, values.study).values())
    harms = loss, sums["delay_days"], sums["deaths"], sums["injured"], sums["environmental_loss"]
    means = dict(zip(_HARMS, harms, strict=True))
    expected = {} if count is None else {harm: mean * count for harm, mean in means.items()}
    return _Sums(count, [damage], [harm for harm, mean in means.items() if mean], means, expected)


def _by_section(risk: Risk, number: NumberLikelihood | None, damage: Damage | None, values: Values) -> _Sums:
    exposure = Exposure.of(risk, number.unit if number else None, values)
    # An intensity per metre gives no count until there are metres.
    count = values.of(number.value) * exposure.factor if number and exposure.factor.any() else None
    paths = [Path(damages=(damage,))] if damage else []
    return _over_cases(values, exposure, count, (paths, np.ones((1, 1)), damages_of(paths, values)) if paths else None)


def _over_cases(
    values: Values, exposure: Exposure, count: Floats | None, outcomes: tuple[list[Path], Floats, Damages] | None
) -> _Sums:
    """``count`` has shape (cases,). ``outcomes`` are the paths, their probabilities and their damages."""
    total = None if count is None else count.sum()
    if outcomes is None:
        return _Sums(total)
    paths, probabilities, damages = outcomes
    by_path = damages.loss, damages.delay_days, damages.deaths, damages.injured, damages.money["environmental_loss"]
    harms = {harm: (probabilities * each).sum(axis=0) for harm, each in zip(_HARMS, by_path, strict=True)}
    where, expected = exposure.share, {}
    if count is not None:
        where = ratio(count, count.sum(), exposure.share)
        weight = count if values.study.weighting == "count" else exposure.at_least_one(count)
        expected = {harm: each @ weight for harm, each in harms.items()}
    return _Sums(
        total,
        [damage for path in paths for damage in path.damages],
        [harm for harm, each in harms.items() if each.any()],
        {harm: each @ where for harm, each in harms.items()},
        expected,
    )
