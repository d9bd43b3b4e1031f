"""Exact intervals and conjugate updates for counted incidents."""

import math
from typing import Any

import numpy as np
import scipy

from riskapp.engine.inputs.distributions import Z_95
from riskapp.engine.study.quantities import Beta, Gamma

# A beta prior is worth at least one demand. Below that its mass piles up at both 0 and 1.
_LEAST_DEMANDS = 1.0


def poisson_interval(incidents: int, exposure: float, confidence: float) -> tuple[float, float]:
    """Garwood's: the rates under which so many incidents or more, and so few or fewer, each have half the error."""
    tail = (1 - confidence) / 2
    low = scipy.special.gammaincinv(incidents, tail) if incidents else 0.0
    return float(low / exposure), float(scipy.special.gammainccinv(incidents + 1, tail) / exposure)


def binomial_interval(incidents: int, demands: float, confidence: float) -> tuple[float, float]:
    """Clopper and Pearson's, which is made in the same way."""
    tail, others = (1 - confidence) / 2, demands - incidents
    low = scipy.special.betaincinv(incidents, others + 1, tail) if incidents else 0.0
    return float(low), float(scipy.special.betainccinv(incidents + 1, others, tail)) if others else 1.0


def relative_variance(error_factor: float) -> float:
    """The variance over the squared mean, of a lognormal with this error factor."""
    return math.expm1((math.log(error_factor) / Z_95) ** 2)


def gamma_with(mean: float, variance: float) -> Gamma:
    return Gamma(kind="gamma", shape=mean / variance * mean, scale=variance / mean)


def beta_with(mean: float, variance: float) -> Beta:
    demands = max(mean * (1 - mean) / variance - 1, _LEAST_DEMANDS)
    return Beta(kind="beta", alpha=mean * demands, beta=(1 - mean) * demands)


def updated(prior: Gamma | Beta, incidents: int, exposure: float) -> Gamma | Beta:
    if isinstance(prior, Gamma):
        return Gamma(kind="gamma", shape=float(prior.shape) + incidents, scale=1 / (1 / float(prior.scale) + exposure))
    return Beta(kind="beta", alpha=float(prior.alpha) + incidents, beta=float(prior.beta) + exposure - incidents)


def distribution(law: Gamma | Beta, times: float = 1.0) -> Any:
    """SciPy's own form of the law, for a multiple of its quantity."""
    if isinstance(law, Gamma):
        return scipy.stats.gamma(law.shape, scale=np.multiply(law.scale, times))
    return scipy.stats.beta(law.alpha, law.beta, scale=times)
