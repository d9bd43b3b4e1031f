"""When an event happens, for the analyses in which that matters."""

from typing import NamedTuple, Self

import numpy as np

from riskapp.engine.expressions import Floats
from riskapp.engine.study.quantities import Exponential, Quantity, Weibull


class Lifetime(NamedTuple):
    """It has happened at hour 0 with the probability ``at_once``, or else does after a Weibull life."""

    at_once: Floats
    rate: Floats  # One over the scale. With 0 it does not age.
    shape: Floats
    start: Floats

    @staticmethod
    def ages(law: Quantity) -> bool:
        """A law that is taken at an hour of its own is just a probability."""
        return isinstance(law, Exponential | Weibull) and law.time is None

    def hazard(self, hours: Floats) -> Floats:
        """The cumulative one."""
        return np.asarray((self.rate * np.maximum(hours - self.start, 0)) ** self.shape)

    def giving(self, probability: Floats, hours: Floats) -> Self:
        """With the rate that gives this probability by then, where the probability was varied and not the law."""
        with np.errstate(all="ignore"):
            is_own = np.isclose(-np.expm1(-self.hazard(hours)), probability, rtol=1e-9, atol=0) | (hours <= self.start)
            if is_own.all():
                return self
            hazard = -np.log1p(-np.minimum(probability, 1 - 1e-16))
            return self._replace(rate=np.where(is_own, self.rate, hazard ** (1 / self.shape) / (hours - self.start)))
