"""A numeric input: a number, a formula, or a law whose arguments are numbers or formulas."""

from itertools import pairwise
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import Discriminator, Field, Tag, model_validator

from riskapp.engine.problems import quoted
from riskapp.engine.study.fields import Label, Name, NotNegative, Number, Scalar, Text
from riskapp.engine.study.ground import MAX_CLASSES, GroundModel, Markov
from riskapp.engine.study.items import Part, Refers
from riskapp.engine.study.pools import LEVELS, Spacing, require_in_order

MAX_POINTS = 1_000
MAX_LEVELS = 19
MAX_STEPS = 30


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


class Estimate(Part):
    """One expert's answer, as it stood when the pool was adopted."""

    expert: Label
    values: tuple[Number, ...] = Field(max_length=MAX_LEVELS, description="One for each of the pool's levels.")
    weight: NotNegative = Field(default=1.0, description="On any scale.")
    reason: Text = ""


class Pool(Distribution):
    """A weighted mixture of experts' distributions, each uniform between its values on the pool's scale."""

    noun = "pool of expert estimates"
    kind: Literal["pool"]
    scale: Spacing = "linear"
    levels: tuple[Number, ...] = Field(default=LEVELS, min_length=2, max_length=MAX_LEVELS)
    minimum: Number = Field(description="Where every expert's lower tail ends.")
    maximum: Number
    estimates: tuple[Estimate, ...] = Field(min_length=1, max_length=MAX_POINTS)

    @model_validator(mode="after")
    def _estimates_are_in_order(self) -> Self:
        if any(high <= low for low, high in pairwise((0, *self.levels, 1))):
            raise ValueError("its levels must rise, between 0 and 1")
        if self.scale == "log" and self.minimum <= 0:
            raise ValueError("on a log scale its minimum must be above 0")
        for estimate in self.estimates:
            try:
                require_in_order(estimate.values, self.levels, self.scale)
            except ValueError as error:
                raise ValueError(f"in the estimate of {quoted(estimate.expert)}, {error}") from None
            if estimate.values[0] < self.minimum or estimate.values[-1] > self.maximum:
                raise ValueError(f"the estimate of {quoted(estimate.expert)} reaches beyond its minimum or maximum")
        if not any(estimate.weight for estimate in self.estimates):
            raise ValueError("its weights cannot all be 0")
        return self


class GroundOutput(Law):
    """What a ground model gives, which differs from section to section."""

    noun = "ground model's output"
    kind: Literal["ground"]
    model: Annotated[Name, Refers(("ground_models",))]
    gives: Literal["share", "intensity", "probability"] = Field(
        description="The share of the length that is in `classes`, the crossings per metre, or P(at least one)."
    )
    classes: tuple[Name, ...] = Field(default=(), max_length=MAX_CLASSES)

    def misfit(self, item: GroundModel) -> str | None:
        """Why the model cannot give this, if it cannot."""
        if not isinstance(item.model, Markov):
            return f"{quoted(item.name)} has no classes" if self.gives == "share" or self.classes else None
        if self.gives != "share" or not self.classes:
            return f"{quoted(item.name)} gives the share of one or more of its classes"
        known = {each.name for each in item.model.classes}
        return next((f"{quoted(item.name)} has no class {quoted(n)}" for n in self.classes if n not in known), None)


class Component(Law):
    """The probability that a component is failed. Times are in hours, and rates are per hour."""


class TimedComponent(Component):
    time: Scalar | None = Field(default=None, description="Hours since it was new. The mission time if not given.")


class Exponential(TimedComponent):
    """Fails at a constant rate, and is not repaired."""

    noun = "constant-rate component"
    kind: Literal["exponential"]
    rate: Scalar = Field(description="Failures an hour.")


class Weibull(TimedComponent):
    """Wears out (a shape above 1) or wears in (below 1), and is not repaired."""

    noun = "Weibull component"
    kind: Literal["weibull"]
    scale: Scalar = Field(description="Hours from the start by which 63 % have failed.")
    shape: Scalar
    start: Scalar = Field(default=0.0, description="The hour before which it cannot fail.")


class Repairable(TimedComponent):
    """Its failure is noticed at once, and repaired at a constant rate."""

    noun = "repairable component"
    kind: Literal["repairable"]
    rate: Scalar = Field(description="Failures an hour.")
    repair_rate: Scalar = Field(description="One over the mean hours that a repair takes.")
    demand_failure: Scalar = Field(default=0.0, description="The probability that it fails on demand, at hour 0.")


class TestedStandby(TimedComponent):
    """Its failure stays hidden until a periodic test finds it."""

    noun = "tested standby component"
    kind: Literal["tested_standby"]
    rate: Scalar = Field(description="Failures an hour between tests.")
    test_interval: Scalar = Field(description="Hours from the start of one test to that of the next.")
    first_test: Scalar | None = Field(default=None, description="Its hour. One test interval if not given.")
    repair_rate: Scalar | None = Field(default=None, description="Per hour. Repair takes no time if not given.")
    test_duration: Scalar = Field(default=0.0, description="Hours.")
    rate_in_test: Scalar | None = Field(default=None, description="Failures an hour in a test. `rate` if not given.")
    test_failure: Scalar = Field(default=0.0, description="The probability that starting a test fails it.")
    available_in_test: Scalar = Field(default=1.0, description="1 if it can do its job during a test, and 0 if not.")
    coverage: Scalar = Field(default=1.0, description="The probability that a test finds a failure.")
    restart_failure: Scalar = Field(default=0.0, description="The probability that a repair leaves it failed.")


class MeanStandby(Component):
    """A tested standby component's mean unavailability, plus the chance that it fails once it has to run."""

    noun = "mean standby unavailability"
    kind: Literal["mean_standby"]
    rate: Scalar = Field(description="Failures an hour on standby.")
    test_interval: Scalar = Field(description="Hours.")
    operating_rate: Scalar = Field(default=0.0, description="Failures an hour while it runs.")
    operating_time: Scalar = Field(default=0.0, description="Hours for which it has to run.")


class OperatingIdle(Component):
    """Fails at one rate while it runs and at another while it stands, and is not repaired."""

    noun = "component with operating and idle rates"
    kind: Literal["operating_idle"]
    operating_rate: Scalar = Field(description="Failures an hour while it runs.")
    operating_time: Scalar = Field(description="Hours, such as `0.3 * mission_time()`.")
    idle_rate: Scalar = Field(description="Failures an hour while it stands.")
    idle_time: Scalar = Field(description="Hours.")


class HumanFailure(Law):
    """The probability that a person fails at a task. To make it uncertain, use an uncertain parameter in it."""


class ShapedProbability(HumanFailure):
    """A basic probability times its performance shaping factors, and at most 1."""

    noun = "human error with shaping factors"
    kind: Literal["shaped_error"]
    basic: Scalar
    factors: tuple[Scalar, ...] = Field(
        default=(), max_length=MAX_STEPS, description="Above 1 where errors are likelier."
    )


class TaskTree(HumanFailure):
    """Steps in a row. The task fails if any step has an error that is not recovered."""

    noun = "task tree"
    kind: Literal["task_tree"]
    errors: tuple[Scalar, ...] = Field(min_length=1, max_length=MAX_STEPS, description="The probability, in each step.")
    recoveries: tuple[Scalar, ...] = Field(max_length=MAX_STEPS, description="The chance that it is put right.")


class ResponseTime(HumanFailure):
    """The response takes longer than the time available. Both are lognormal, and in minutes."""

    noun = "response against the time available"
    kind: Literal["response_time"]
    response_median: Scalar
    response_sigma: Scalar = Field(description="The standard deviation of its natural logarithm.")
    available_median: Scalar
    available_sigma: Scalar = Field(default=0.0, description="The same. With 0 the time is known.")


AnyLaw = Annotated[
    (Lognormal | Normal | Uniform | Triangular | Pert | Beta | Gamma | Discrete | Histogram | Pool)
    | GroundOutput
    | (Exponential | Weibull | Repairable | TestedStandby | MeanStandby | OperatingIdle)
    | (ShapedProbability | TaskTree | ResponseTime),
    Field(discriminator="kind"),
]


def _form(value: Any) -> str:
    return "<law>" if type(value) is not float and isinstance(value, (dict, Law)) else "<scalar>"


Quantity = Annotated[Annotated[Scalar, Tag("<scalar>")] | Annotated[AnyLaw, Tag("<law>")], Discriminator(_form)]
