"""A numeric input: a number, a formula, or a law whose arguments are numbers or formulas."""

from typing import Annotated, Any, ClassVar, Literal

from pydantic import Discriminator, Field, Tag

from riskapp.engine.study.fields import Scalar
from riskapp.engine.study.items import Part

MAX_POINTS = 1_000


class Law(Part):
    """A quantity given by a named law and its arguments."""

    noun: ClassVar[str]


class Distribution(Law):
    """An uncertain quantity. Exact results use its mean."""


class Lognormal(Distribution):
    noun = "lognormal distribution"
    kind: Literal["lognormal"]
    mean: Scalar
    error_factor: Scalar = Field(description="The 95th percentile over the median.")


class Normal(Distribution):
    noun = "normal distribution"
    kind: Literal["normal"]
    mean: Scalar
    standard_deviation: Scalar


class Uniform(Distribution):
    noun = "uniform distribution"
    kind: Literal["uniform"]
    minimum: Scalar
    maximum: Scalar


class Triangular(Distribution):
    noun = "triangular distribution"
    kind: Literal["triangular"]
    minimum: Scalar
    mode: Scalar
    maximum: Scalar


class Pert(Distribution):
    noun = "PERT distribution"
    kind: Literal["pert"]
    minimum: Scalar
    mode: Scalar
    maximum: Scalar


class Beta(Distribution):
    noun = "beta distribution"
    kind: Literal["beta"]
    alpha: Scalar
    beta: Scalar


class Gamma(Distribution):
    noun = "gamma distribution"
    kind: Literal["gamma"]
    shape: Scalar
    scale: Scalar


class Discrete(Distribution):
    noun = "discrete distribution"
    kind: Literal["discrete"]
    values: tuple[Scalar, ...] = Field(min_length=1, max_length=MAX_POINTS)
    probabilities: tuple[Scalar, ...] = Field(max_length=MAX_POINTS, description="One for each value; they add to 1.")


class Histogram(Distribution):
    noun = "histogram"
    kind: Literal["histogram"]
    bounds: tuple[Scalar, ...] = Field(min_length=2, max_length=MAX_POINTS, description="The bins' edges, rising.")
    weights: tuple[Scalar, ...] = Field(max_length=MAX_POINTS, description="One for each bin, on any scale.")


AnyLaw = Annotated[
    Lognormal | Normal | Uniform | Triangular | Pert | Beta | Gamma | Discrete | Histogram,
    Field(discriminator="kind"),
]


def _form(value: Any) -> str:
    return "<law>" if isinstance(value, dict | Law) else "<scalar>"


Quantity = Annotated[Annotated[Scalar, Tag("<scalar>")] | Annotated[AnyLaw, Tag("<law>")], Discriminator(_form)]
