"""The pool of several estimates of one quantity: a weighted mixture of the experts' distributions.

An expert's distribution is uniform between their quantiles, on a linear or a log scale, and its tails reach to the
ends of a range that all experts share.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from riskapp.engine.expressions import Floats
from riskapp.engine.inputs.distributions import Rule, Variate
from riskapp.engine.study.pools import Spacing
from riskapp.engine.study.quantities import Pool

OVERSHOOT = 0.1


def on_scale(values: Floats | Sequence[float], scale: Spacing) -> Floats:
    return np.log(values) if scale == "log" else np.asarray(values, dtype=float)


def off_scale(points: Floats, scale: Spacing) -> Floats:
    return np.exp(points) if scale == "log" else points


def intrinsic_range(points: Floats) -> tuple[float, float]:
    """The span of all that was said, and of the true value, with a tenth more at each end. NaN is no answer."""
    low, high = float(np.nanmin(points)), float(np.nanmax(points))
    return low - OVERSHOOT * (high - low), high + OVERSHOOT * (high - low)


def distributions(quantiles: Floats, levels: Sequence[float], ends: Floats | Sequence[float]) -> tuple[Floats, Floats]:
    """Every value that was given, and each expert's P(X ≤ that value), of shape (experts, knots)."""
    knots, steps = np.unique(np.append(quantiles, ends)), [0.0, *levels, 1.0]
    return knots, np.array([np.interp(knots, [ends[0], *row, ends[1]], steps) for row in quantiles])


@dataclass(frozen=True)
class Mixture:
    """A distribution function that is straight between its knots."""

    knots: Floats
    below: Floats  # P(X ≤ knot)

    @classmethod
    def of(cls, quantiles: Floats, levels: Sequence[float], weights: Floats, ends: tuple[float, float]) -> "Mixture":
        """``quantiles`` has shape (experts, levels), and ``weights`` (experts,) on any scale."""
        knots, own = distributions(quantiles, levels, ends)
        below = weights @ own / weights.sum()
        below[[0, -1]] = 0, 1
        return cls(knots, below)

    def quantile(self, u: Floats | Sequence[float]) -> Floats:
        return np.asarray(np.interp(u, self.below, self.knots))


@dataclass(frozen=True)
class Pooled(Variate):
    pool: Pool

    @cached_property
    def mixture(self) -> Mixture:
        pool = self.pool
        quantiles = on_scale(np.array([estimate.values for estimate in pool.estimates]), pool.scale)
        low, high = on_scale([pool.minimum, pool.maximum], pool.scale)
        return Mixture.of(quantiles, pool.levels, np.array([each.weight for each in pool.estimates]), (low, high))

    def rules(self) -> Iterator[Rule]:
        return iter(())  # Its arguments are plain numbers, which the study has checked.

    def point(self) -> Floats:
        knots, shares = self.mixture.knots, np.diff(self.mixture.below)
        widths = np.diff(knots)
        means = np.exp(knots[:-1]) * np.expm1(widths) / widths if self.pool.scale == "log" else knots[:-1] + widths / 2
        return np.asarray(shares @ means)

    def quantile(self, u: Floats) -> Floats:
        return np.asarray(off_scale(self.mixture.quantile(u), self.pool.scale))

    def survival(self, x: Floats) -> Floats:
        points = on_scale(np.maximum(x, self.pool.minimum), self.pool.scale)
        return np.asarray(np.interp(points, self.mixture.knots, 1 - self.mixture.below))
