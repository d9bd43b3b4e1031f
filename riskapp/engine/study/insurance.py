"""The terms on which a project's losses are insured."""

from typing import Literal, get_args

from pydantic import Field

from riskapp.engine.study.fields import NotNegative
from riskapp.engine.study.items import Part

MoneyKind = Literal[
    "repair", "technology_change", "environmental_loss", "property_loss", "intangible_loss", "delay", "people"
]
MONEY_KINDS: tuple[MoneyKind, ...] = get_args(MoneyKind)
PmlMeaning = Literal["worst_scenario", "percentile", "insured"]


class Insurance(Part):
    """Applied in the order of these fields. A limit that is null does not apply."""

    covered: tuple[MoneyKind, ...] = Field(default=MONEY_KINDS, max_length=len(MONEY_KINDS))
    sub_limits: dict[MoneyKind, NotNegative] = Field(default={}, description="The most of one kind in one loss.")
    deductible: NotNegative = Field(default=0.0, description="Taken off each loss.")
    limit_each_loss: NotNegative | None = Field(default=None, description="The most that is paid for one loss.")
    aggregate_limit: NotNegative | None = Field(default=None, description="The most that is paid for all losses.")
