"""The risk index through the cycle. It is a score, and neither a probability nor a loss."""

import math

import numpy as np

from riskapp.engine.expressions import Floats
from riskapp.engine.study.face import FaceGroup, FaceLevel, FaceModel

# Published weights miss 1 by their rounding, and are used as they stand.
_ROUNDED_WEIGHTS = 1e-3
_ON_A_BOUND = 1 + 1e-12


def exposure_at(hours: Floats, trapezoids: Floats) -> Floats:
    """Equation 3, of shape (factors, hours) from trapezoids of shape (factors, 4). It is 0 at its very start."""
    start, whole, fading, end = trapezoids.T[..., None]
    with np.errstate(all="ignore"):
        rising, falling = (hours - start) / (whole - start), (end - hours) / (end - fading)
    return np.select([hours <= start, hours <= whole, hours <= fading, hours <= end], [0, rising, 1, falling], 0)


def loss_level(group: FaceGroup, model: FaceModel) -> float:
    """Equation 16."""
    return group.loss or float(np.average(group.indicators, weights=model.indicator_weights))


def reaches(score: float, bound: float) -> bool:
    return score * _ON_A_BOUND >= bound


def level_of(score: float, model: FaceModel) -> FaceLevel:
    return [level for level in model.levels if reaches(score, level.start)][-1]


class Cycle:
    """Equation 12, but for the factors' states. Arrays over factors are in the model's order."""

    def __init__(self, model: FaceModel) -> None:
        self._trapezoids = np.array([factor.exposure for factor in model.factors])
        self.length = max([float(self._trapezoids.max()), *(step.end for step in model.steps)])
        weights = np.array([factor.weight for factor in model.factors])
        self.weights = weights if abs(weights.sum() - 1) <= _ROUNDED_WEIGHTS else weights / weights.sum()
        losses = {group.name: loss_level(group, model) for group in model.groups}
        self._per_state_weight = model.scale * self.weights * [losses[factor.group] for factor in model.factors]
        self.whole_hours = np.arange(math.ceil(self.length) + 1.0)
        # The curve is straight between these, so its peak is at one. Just after a sudden start it has jumped.
        start, whole, fading, end = self._trapezoids.T
        jumps = np.append(start[start == whole], end[(fading == end) & (end < self.length)])
        self.corners = np.unique([0, self.length, *self._trapezoids.ravel(), *np.nextafter(jumps, np.inf)])

    def exposures(self, hours: Floats) -> Floats:
        return exposure_at(hours, self._trapezoids)

    def scores(self, state_weights: Floats, hours: Floats) -> Floats:
        """Each factor's part of the index, of shape (factors, hours)."""
        return np.asarray((self._per_state_weight * state_weights)[:, None] * self.exposures(hours))
