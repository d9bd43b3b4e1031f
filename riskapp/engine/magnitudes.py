"""The few numbers by which a risk is placed in the matrix, listed in the register and held against its triggers."""

from typing import Self

import numpy as np
from pydantic import Field

from riskapp.engine.damages import Damages, damages_of
from riskapp.engine.event_trees import Path
from riskapp.engine.exposure import Exposure, ratio
from riskapp.engine.expressions import Floats
from riskapp.engine.inputs.values import Values
from riskapp.engine.scenarios import Scenario
from riskapp.engine.study.assessments import AmountConsequence, NumberLikelihood, scales_of
from riskapp.engine.study.items import Part
from riskapp.engine.study.risks import Risk
from riskapp.engine.study.scales import Basis

INJURED_FOR_A_DEATH = 10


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
        return cls._summed(plan.risk, scenario.values, scenario.exposure, count, outcomes, exact=scenario.exact)

    @classmethod
    def without_trees(cls, risk: Risk, values: Values) -> Self | None:
        """What follows from the risk's own numbers. Nothing is solved, and a side that is a tree gives none."""
        likelihood, consequence = risk.likelihood, risk.consequence
        if not (isinstance(likelihood, NumberLikelihood) or isinstance(consequence, AmountConsequence)):
            return None
        unit = likelihood.unit if isinstance(likelihood, NumberLikelihood) else None
        exposure = Exposure.of(risk, unit, values)
        count = values.of(likelihood.value) * exposure.factor if isinstance(likelihood, NumberLikelihood) else None
        paths = [Path(damages=(consequence.damage,))] if isinstance(consequence, AmountConsequence) else []
        outcomes = (paths, np.ones((1, 1)), damages_of(paths, values)) if paths else None
        # An intensity per metre gives no count until there are metres.
        return cls._summed(risk, values, exposure, count if exposure.factor.any() else None, outcomes, exact=True)

    @classmethod
    def _summed(
        cls,
        risk: Risk,
        values: Values,
        exposure: Exposure,
        count: Floats | None,
        outcomes: tuple[list[Path], Floats, Damages] | None,
        *,
        exact: bool,
    ) -> Self | None:
        """``count`` has shape (cases,). ``outcomes`` are the paths, their probabilities and their damages."""
        figures: dict[str, float] = {} if count is None else {"expected_count": count.sum()}
        if outcomes:
            paths, probabilities, damages = outcomes
            loss, days, deaths, injured, environment = (
                (probabilities * each).sum(axis=0)
                for each in (
                    *(damages.loss, damages.delay_days, damages.deaths, damages.injured),
                    damages.money["environmental_loss"],
                )
            )
            where = exposure.share if count is None else ratio(count, count.sum(), exposure.share)
            of_one = {"cost": loss, "delay": days, "people": deaths + injured / INJURED_FOR_A_DEATH}
            of_one["environment"] = environment
            stated = scales_of(*(damage for path in paths for damage in path.damages))
            # Priced days and environmental loss are a cost too, but only a part of one that was judged.
            if loss.any() and not (risk.consequence and risk.consequence.cost):
                stated.add("cost")
            figures |= {scale: of_one[scale] @ where for scale in stated}
            if count is not None:
                weight = count if values.study.weighting == "count" else exposure.at_least_one(count)
                for name, scale, each in (
                    ("expected_loss", "cost", loss),
                    ("expected_delay_days", "delay", days),
                    ("expected_fatalities", "people", deaths),
                ):
                    if scale in stated or each.any():
                        figures[name] = each @ weight
        basis: Basis = "per_year" if exposure.unit == "per_year" else "project"
        return cls.model_validate({"basis": basis, "exact": exact, **figures}) if figures else None
