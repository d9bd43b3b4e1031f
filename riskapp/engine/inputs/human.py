"""The probability of a human error (Prívara, 3.3)."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import prod

import numpy as np
import scipy

from riskapp.engine.expressions import Floats
from riskapp.engine.inputs.distributions import Model, Rule
from riskapp.engine.study import quantities


@dataclass(frozen=True)
class ShapedProbability(Model):
    basic: Floats
    factors: tuple[Floats, ...]

    def rules(self) -> Iterator[Rule]:
        yield (self.basic >= 0) & (self.basic <= 1), "basic probability must lie between 0 and 1"
        for factor in self.factors:
            yield factor > 0, "shaping factors must be above 0"

    def point(self) -> Floats:
        return np.asarray(np.minimum(self.basic * prod(self.factors), 1))


@dataclass(frozen=True)
class TaskTree(Model):
    errors: tuple[Floats, ...]
    recoveries: tuple[Floats, ...]

    def rules(self) -> Iterator[Rule]:
        yield len(self.errors) == len(self.recoveries), "steps each need an error and a recovery, which may be 0"
        for chance in (*self.errors, *self.recoveries):
            yield (chance >= 0) & (chance <= 1), "probabilities must lie between 0 and 1"

    def point(self) -> Floats:
        steps = zip(self.errors, self.recoveries, strict=True)
        return np.asarray(0.0 - np.expm1(sum(np.log1p(-error * (1 - recovery)) for error, recovery in steps)))


@dataclass(frozen=True)
class ResponseTime(Model):
    """Equation 3.21, for two independent lognormal times."""

    response_median: Floats
    response_sigma: Floats
    available_median: Floats
    available_sigma: Floats

    def rules(self) -> Iterator[Rule]:
        yield (self.response_median > 0) & (self.available_median > 0), "medians must be above 0"
        yield self.response_sigma > 0, "response time's spread must be above 0"
        yield self.available_sigma >= 0, "available time's spread cannot be negative"

    def point(self) -> Floats:
        margin = np.log(self.response_median) - np.log(self.available_median)
        return np.asarray(scipy.special.ndtr(margin / np.hypot(self.response_sigma, self.available_sigma)))


HUMAN_ERRORS: dict[type[quantities.Law], type[Model]] = {
    quantities.ShapedProbability: ShapedProbability,
    quantities.TaskTree: TaskTree,
    quantities.ResponseTime: ResponseTime,
}
