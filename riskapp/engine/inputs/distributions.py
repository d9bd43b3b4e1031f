"""The mathematics of each distribution. Arguments and results are arrays that broadcast together."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from statistics import NormalDist
from typing import Any

import numpy as np
import scipy  # It loads a submodule on first use, so a study that needs none starts sooner.

from riskapp.engine.expressions import Floats
from riskapp.engine.study import quantities

SUM_TOLERANCE = 1e-9
Z_95 = NormalDist().inv_cdf(0.95)

Size = tuple[int, ...]
Rule = tuple[Any, str]  # Where the arguments are allowed, and what to say where they are not.


class Model:
    """A law with numbers for its arguments."""

    def rules(self) -> Iterator[Rule]:
        """Checked in order, so that each rule can rely on those before it."""
        raise NotImplementedError

    def point(self) -> Floats:
        """The one value that exact results use."""
        raise NotImplementedError

    def where_allowed(self, compute: Callable[[], Floats]) -> Floats:
        """What ``compute`` gives, with NaN where the arguments break a rule."""
        allowed = np.asarray(True)
        with np.errstate(all="ignore"):
            for holds, _ in self.rules():
                allowed = allowed & holds
                if not allowed.any():
                    return np.full(allowed.shape, np.nan)
            return np.asarray(compute()) if allowed.all() else np.where(allowed, compute(), np.nan)


class Variate(Model):
    """A random quantity. Its point value is its mean."""

    def quantile(self, u: Floats) -> Floats:
        raise NotImplementedError

    def survival(self, x: Floats) -> Floats:
        """P(X > x), with full relative precision in the upper tail."""
        raise NotImplementedError

    def draw(self, generator: np.random.Generator, size: Size) -> Floats:
        """Random values. Arguments that vary along an axis that ``size`` lacks share one quantile along it."""
        return self.quantile(generator.random(size))


@dataclass(frozen=True)
class Lognormal(Variate):
    mean: Floats
    error_factor: Floats

    def rules(self) -> Iterator[Rule]:
        yield self.mean > 0, "mean must be above 0"
        yield self.error_factor > 1, "error factor must be above 1"

    @property
    def _sigma(self) -> Floats:
        return np.asarray(np.log(self.error_factor) / Z_95)

    @property
    def _mu(self) -> Floats:
        return np.asarray(np.log(self.mean) - self._sigma**2 / 2)

    def point(self) -> Floats:
        return self.mean

    def quantile(self, u: Floats) -> Floats:
        return np.asarray(np.exp(self._mu + self._sigma * scipy.special.ndtri(u)))

    def survival(self, x: Floats) -> Floats:
        return np.asarray(scipy.special.ndtr((self._mu - np.log(np.maximum(x, 1e-300))) / self._sigma))

    def draw(self, generator: np.random.Generator, size: Size) -> Floats:
        return np.asarray(np.exp(self._mu + self._sigma * generator.standard_normal(size)))


@dataclass(frozen=True)
class Normal(Variate):
    mean: Floats
    standard_deviation: Floats

    def rules(self) -> Iterator[Rule]:
        yield self.standard_deviation > 0, "standard deviation must be above 0"

    def point(self) -> Floats:
        return self.mean

    def quantile(self, u: Floats) -> Floats:
        return np.asarray(self.mean + self.standard_deviation * scipy.special.ndtri(u))

    def survival(self, x: Floats) -> Floats:
        return np.asarray(scipy.special.ndtr((self.mean - x) / self.standard_deviation))

    def draw(self, generator: np.random.Generator, size: Size) -> Floats:
        return self.mean + self.standard_deviation * generator.standard_normal(size)


@dataclass(frozen=True)
class _Bounded(Variate):
    minimum: Floats
    maximum: Floats

    def rules(self) -> Iterator[Rule]:
        yield self.minimum < self.maximum, "minimum must be below its maximum"

    @property
    def _width(self) -> Floats:
        return self.maximum - self.minimum

    def _below_maximum(self, x: Floats) -> Floats:
        """The part of the range that lies above x."""
        return np.clip((self.maximum - x) / self._width, 0, 1)


class Uniform(_Bounded):
    def point(self) -> Floats:
        return (self.minimum + self.maximum) / 2

    def quantile(self, u: Floats) -> Floats:
        return self.minimum + u * self._width

    def survival(self, x: Floats) -> Floats:
        return self._below_maximum(x)


@dataclass(frozen=True)
class _ThreePoint(_Bounded):
    mode: Floats

    def rules(self) -> Iterator[Rule]:
        yield from super().rules()
        yield (self.minimum <= self.mode) & (self.mode <= self.maximum), "mode must lie between minimum and maximum"

    @property
    def _peak(self) -> Floats:
        return (self.mode - self.minimum) / self._width


class Triangular(_ThreePoint):
    def point(self) -> Floats:
        return (self.minimum + self.mode + self.maximum) / 3

    def quantile(self, u: Floats) -> Floats:
        peak = self._peak
        return self.minimum + self._width * np.where(u < peak, np.sqrt(u * peak), 1 - np.sqrt((1 - u) * (1 - peak)))

    def survival(self, x: Floats) -> Floats:
        above, peak = self._below_maximum(x), self._peak
        rising = 1 - (1 - above) ** 2 / np.maximum(peak, 1e-300)
        falling = above**2 / np.maximum(1 - peak, 1e-300)
        return np.where(above > 1 - peak, rising, falling)


class Pert(_ThreePoint):
    """A beta distribution over the range, with mean (minimum + 4 mode + maximum) / 6."""

    @property
    def _shapes(self) -> tuple[Floats, Floats]:
        return 1 + 4 * self._peak, 5 - 4 * self._peak

    def point(self) -> Floats:
        return (self.minimum + 4 * self.mode + self.maximum) / 6

    def quantile(self, u: Floats) -> Floats:
        return np.asarray(self.minimum + self._width * scipy.special.betaincinv(*self._shapes, u))

    def survival(self, x: Floats) -> Floats:
        return np.asarray(scipy.special.betainc(*reversed(self._shapes), self._below_maximum(x)))

    def draw(self, generator: np.random.Generator, size: Size) -> Floats:
        return self.minimum + self._width * Beta(*self._shapes).draw(generator, size)


@dataclass(frozen=True)
class Beta(Variate):
    alpha: Floats
    beta: Floats

    def rules(self) -> Iterator[Rule]:
        yield (self.alpha > 0) & (self.beta > 0), "alpha and beta must be above 0"

    def point(self) -> Floats:
        return self.alpha / (self.alpha + self.beta)

    def quantile(self, u: Floats) -> Floats:
        return np.asarray(scipy.special.betaincinv(self.alpha, self.beta, u))

    def survival(self, x: Floats) -> Floats:
        return np.asarray(scipy.special.betaincc(self.alpha, self.beta, np.clip(x, 0, 1)))

    def draw(self, generator: np.random.Generator, size: Size) -> Floats:
        if np.ndim(self.alpha) or np.ndim(self.beta):
            return super().draw(generator, size)
        return generator.beta(self.alpha, self.beta, size)


@dataclass(frozen=True)
class Gamma(Variate):
    shape: Floats
    scale: Floats

    def rules(self) -> Iterator[Rule]:
        yield (self.shape > 0) & (self.scale > 0), "shape and scale must be above 0"

    def point(self) -> Floats:
        return self.shape * self.scale

    def quantile(self, u: Floats) -> Floats:
        return np.asarray(self.scale * scipy.special.gammaincinv(self.shape, u))

    def survival(self, x: Floats) -> Floats:
        return np.asarray(scipy.special.gammaincc(self.shape, np.maximum(x, 0) / self.scale))

    def draw(self, generator: np.random.Generator, size: Size) -> Floats:
        if np.ndim(self.shape):
            return super().draw(generator, size)
        return self.scale * generator.standard_gamma(self.shape, size)


@dataclass(frozen=True)
class Discrete(Variate):
    values: tuple[Floats, ...]
    probabilities: tuple[Floats, ...]

    def rules(self) -> Iterator[Rule]:
        yield len(self.values) == len(self.probabilities), "values and probabilities must be equal in number"
        for probability in self.probabilities:
            yield probability >= 0, "probabilities cannot be negative"
        yield np.abs(sum(self.probabilities) - 1) <= SUM_TOLERANCE, "probabilities must add to 1"

    def _points(self) -> Iterator[tuple[Floats, Floats]]:
        return zip(self.values, self.probabilities, strict=True)

    def point(self) -> Floats:
        return np.asarray(sum(value * probability for value, probability in self._points()))

    def quantile(self, u: Floats) -> Floats:
        values, probabilities = np.split(np.array(np.broadcast_arrays(*self.values, *self.probabilities)), 2)
        rising = np.argsort(values, axis=0)
        values, probabilities = (np.take_along_axis(each, rising, axis=0) for each in (values, probabilities))
        result, below = np.asarray(np.nan), np.asarray(0.0)
        for value, probability in zip(values, probabilities, strict=True):
            result = np.where((u >= below) & (probability > 0), value, result)
            below = below + probability
        return result

    def survival(self, x: Floats) -> Floats:
        return np.asarray(sum(np.where(value > x, probability, 0.0) for value, probability in self._points()))


@dataclass(frozen=True)
class Histogram(Variate):
    """Uniform within each bin."""

    bounds: tuple[Floats, ...]
    weights: tuple[Floats, ...]

    def rules(self) -> Iterator[Rule]:
        yield len(self.bounds) == len(self.weights) + 1, "bounds must be one more in number than its weights"
        for low, high, weight in zip(self.bounds, self.bounds[1:], self.weights, strict=False):
            yield low < high, "bounds must rise"
            yield weight >= 0, "weights cannot be negative"
        yield sum(self.weights) > 0, "weights cannot all be 0"

    def _bins(self) -> Iterator[tuple[Uniform, Floats]]:
        total = sum(self.weights)
        for low, high, weight in zip(self.bounds, self.bounds[1:], self.weights, strict=False):
            yield Uniform(low, high), weight / total

    def point(self) -> Floats:
        return np.asarray(sum(share * uniform.point() for uniform, share in self._bins()))

    def quantile(self, u: Floats) -> Floats:
        result, below = self.bounds[0], np.asarray(0.0)
        for uniform, share in self._bins():
            inside = np.clip((u - below) / np.maximum(share, 1e-300), 0, 1)
            result = np.where((u >= below) & (share > 0), uniform.quantile(inside), result)
            below = below + share
        return result

    def survival(self, x: Floats) -> Floats:
        return np.asarray(sum(share * uniform.survival(x) for uniform, share in self._bins()))


VARIATES: dict[type[quantities.Law], type[Model]] = {
    quantities.Lognormal: Lognormal,
    quantities.Normal: Normal,
    quantities.Uniform: Uniform,
    quantities.Triangular: Triangular,
    quantities.Pert: Pert,
    quantities.Beta: Beta,
    quantities.Gamma: Gamma,
    quantities.Discrete: Discrete,
    quantities.Histogram: Histogram,
}
