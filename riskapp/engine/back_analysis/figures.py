"""What a back-analysis shows."""

from typing import Literal

from pydantic import Field

from riskapp.engine.live.figures import TreeFigures
from riskapp.engine.study.experience import Conjugate
from riskapp.engine.study.fields import Name
from riskapp.engine.study.items import Part

Verdict = Literal["agree", "model_too_low", "model_too_high"]


class BackAnalysisQuery(Part):
    back_analysis: Name


class Observed(Part):
    exposure: float
    incidents: int
    rate: float
    interval: tuple[float, float] = Field(description="Exact, and two-sided.")
    model: float = Field(description="The subject's mean value over this exposure, without the adopted update.")
    expected: float = Field(description="The number of incidents that the model expects.")
    verdict: Verdict = Field(description="They agree if the model's value lies in the interval.")
    is_weak: bool = Field(description="The interval spans more than a factor of ten, so that agreeing shows little.")


class Belief(Part):
    law: Conjugate = Field(description="Of the subject or, for a tree's intensity, of the factor on it.")
    mean: float = Field(description="Of the subject.")
    percentiles: dict[str, float] = Field(description="By per cent: 5, 50 and 95.")
    curve: list[tuple[float, float]] = Field(description="[value, density for each factor of ten].")


class BayesianUpdate(Part):
    adopts_as: Literal["value", "factor", "new_parameter"] = Field(
        description="The subject's own value, a factor on all of a tree's initiators, or a parameter beside the tree."
    )
    prior_from: Literal["distribution", "error_factor", "adoption"]
    prior: Belief
    posterior: Belief
    is_adopted: bool = Field(description="The parameter holds this very posterior.")


class BackAnalysisFigures(TreeFigures):
    records: list[Observed | None] = Field(default=[], description="Null for one with no exposure yet.")
    total: Observed | None = None
    update: BayesianUpdate | None = None
