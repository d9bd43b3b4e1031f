"""How a risk's likelihood is spread along the tunnel."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from riskapp.engine.expressions import Floats
from riskapp.engine.inputs.values import Mask, Values
from riskapp.engine.study.assessments import LikelihoodUnit
from riskapp.engine.study.risks import Risk


def ratio(part: Floats, whole: Floats, otherwise: Floats | float = 0.0) -> Floats:
    """``part / whole``, with a stand-in where the whole is 0."""
    return np.where(whole != 0, part / np.where(whole != 0, whole, 1), otherwise)


@dataclass(frozen=True)
class Exposure:
    """Arrays have one column for each case."""

    unit: LikelihoodUnit | None
    covered: Mask
    lengths: Floats  # The metres of each section that the risk covers.
    share: Floats  # Adds to 1.
    part_at_risk: Floats

    @classmethod
    def of(cls, risk: Risk, unit: LikelihoodUnit | None, values: Values) -> Self:
        covered, lengths = values.covered_by(risk), values.lengths_under(risk)
        weights = lengths if lengths.any() else covered.astype(float)
        return cls(unit, covered, lengths, weights / weights.sum(), values.part_at_risk(risk))

    @property
    def factor(self) -> Floats:
        """What turns the likelihood into a count. One that is not per metre is shared among the sections by length."""
        return self.part_at_risk * (self.lengths if self.unit == "per_metre" else self.share)

    def at_least_one(self, count: Floats) -> Floats:
        """``1 - exp(-count)`` (Šejnoha et al., equation 3). An event that happens at most once is its own answer."""
        return count if self.unit == "probability" else -np.expm1(-count)
