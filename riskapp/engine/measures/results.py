"""What the ranking of measures returns."""

from typing import Literal

from pydantic import Field

from riskapp.engine.study.items import Part
from riskapp.engine.study.measures import Objective
from riskapp.engine.study.scales import Basis


class Standing(Part):
    value: float = Field(description="Of the objective.")
    expected_loss: float
    expected_fatalities: float


class Alternative(Standing):
    """One combination of measures."""

    measures: list[str] = Field(description="Beside those that are in place.")
    cost: float
    net_benefit: float | None = Field(description="The expected loss that it saves, less its cost.")
    on_frontier: bool = Field(description="No other is better at the same cost or less.")


class Appraisal(Part):
    """One measure, on top of those in place and those that it requires."""

    measure: str
    risks: list[str] = Field(description="Those with an input that it changes.")
    before: Standing | None = Field(default=None, description="Null, like the figures after it, if it is `refused`.")
    after: Standing | None = None
    refused: str | None = None
    net_benefit: float | None = Field(default=None, description="The expected loss that it saves, less its cost.")
    efficient: bool | None = Field(default=None, description="It lowers the expected loss by more than it costs.")
    lives_saved: float | None = None
    cost_per_life: float | None = Field(default=None, description="Its whole cost. Null if it saves none.")
    best_without: Standing | None = Field(
        default=None, description="If it is part of the best set: that set without it, and what requires it."
    )


class MeasuresResult(Part):
    objective: Objective
    basis: Basis
    years: float | None = Field(
        description="Over which savings a year are set against costs, undiscounted. A net benefit needs them."
    )
    has_loss: bool = Field(description="Some risk has numbers. Without one, only the objective means anything.")
    exact: bool = Field(description="If false, a tree was too hard for the budget, and figures are upper bounds.")
    method: Literal["all", "search"] = Field(description="After a search, `alternatives` holds only the frontier.")
    proven: bool = Field(description="No combination beats the frontier, and so the best sets are the best.")
    candidates: int = Field(description="The measures among which it chose.")
    evaluated: int = Field(description="The combinations that were computed.")
    appraisals: list[Appraisal]
    start: Alternative = Field(description="With only those that are in place.")
    cost_limit: float | None = Field(description="The budget.")
    best: Alternative = Field(description="The best value within the budget.")
    most_efficient: Alternative | None = Field(
        description="The highest net benefit within the budget. After a search, only if that was by expected loss."
    )
