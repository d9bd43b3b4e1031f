"""Cooke's classical model: experts are weighted by how accurate and how informative they were on known values."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy
from numpy.typing import NDArray

from riskapp.engine.experts.pooling import distributions, intrinsic_range
from riskapp.engine.expressions import Floats


@dataclass(frozen=True)
class Scores:
    """Each array has one entry for each expert. It is NaN where they answered no question that it rests on."""

    calibration: Floats  # The p-value of the hypothesis that true values fall between their quantiles as they say.
    information: Floats  # Their mean information relative to the intrinsic range, on the calibration questions.
    information_on_all: Floats

    @property
    def combined(self) -> Floats:
        return self.calibration * self.information

    def weights(self, cut_off: float = 0.0) -> Floats:
        """They add to 1, or are all 0 if nobody's calibration reaches the cut-off."""
        scores = np.where(self.calibration >= cut_off, self.combined, 0.0)
        return scores / scores.sum() if scores.any() else scores


@dataclass(frozen=True)
class Panel:
    """All answers, with each question already on its own scale, linear or log."""

    quantiles: Floats  # Shape (experts, questions, levels). NaN where a question was skipped.
    levels: Sequence[float]
    true_values: Floats  # Shape (questions,). NaN where it is not known.

    @cached_property
    def answered(self) -> NDArray[np.bool_]:
        return np.asarray(~np.isnan(self.quantiles).any(axis=2))

    @cached_property
    def ranges(self) -> Floats:
        """Shape (questions, 2). NaN where nobody answered."""
        ranges = np.full((len(self.true_values), 2), np.nan)
        for question in np.flatnonzero(self.answered.any(axis=0)):
            ranges[question] = intrinsic_range(np.append(self.quantiles[:, question], self.true_values[question]))
        return ranges

    @cached_property
    def sample_size(self) -> int:
        """All are tested on the fewest answers that anyone gave, as skipping would otherwise raise a p-value."""
        counts = (self.answered & ~np.isnan(self.true_values)).sum(axis=1)
        return int(counts[counts > 0].min()) if counts.any() else 0

    def scores(self, quantiles: Floats | None = None) -> Scores:
        """Of the panel's experts, or of others, such as a pool, on the same questions."""
        quantiles = self.quantiles if quantiles is None else quantiles
        answered = np.asarray(~np.isnan(quantiles).any(axis=2))
        tested = answered & ~np.isnan(self.true_values)
        expected = np.diff([0.0, *self.levels, 1.0])
        # A true value that equals a quantile counts in the lower bin.
        bins = (quantiles < self.true_values[:, None]).sum(axis=2)
        hits = ((bins[:, :, None] == np.arange(len(expected))) & tested[:, :, None]).sum(axis=1)
        low, high = (np.broadcast_to(end[:, None], (*answered.shape, 1)) for end in self.ranges.T)
        widths = np.diff(np.concatenate([low, quantiles, high], axis=2), axis=2) / (high - low)
        information = np.nan_to_num(scipy.special.rel_entr(expected, widths).sum(axis=2))
        with np.errstate(invalid="ignore"):
            surprise = scipy.special.rel_entr(hits / hits.sum(axis=1, keepdims=True), expected).sum(axis=1)
            return Scores(
                calibration=scipy.special.chdtrc(len(self.levels), np.maximum(2 * self.sample_size * surprise, 0)),
                information=(information * tested).sum(axis=1) / tested.sum(axis=1),
                information_on_all=(information * answered).sum(axis=1) / answered.sum(axis=1),
            )

    def pooled(self, weights: Floats) -> Floats:
        """The quantiles of pools whose ``weights`` have shape (pools, experts), as (pools, questions, levels).

        Those who answered a question share its weight. It is NaN where none of them has any.
        """
        pooled = np.full((len(weights), *self.quantiles.shape[1:]), np.nan)
        for question in np.flatnonzero(self.answered.any(axis=0)):
            counted = self.answered[:, question]
            knots, own = distributions(self.quantiles[counted, question], self.levels, self.ranges[question])
            for pool, below in enumerate(weights[:, counted] @ own):
                if below[-1] > 0:
                    pooled[pool, question] = np.interp(self.levels, below / below[-1], knots)
        return pooled

    def scores_of_pools(self, weights: Floats) -> Scores:
        return self.scores(self.pooled(weights))

    def best_cut_off(self) -> float:
        """The one that gives the pool its highest combined score, and of several such the lowest."""
        scores = self.scores()
        candidates = np.unique(scores.calibration[scores.combined > 0])
        if not candidates.size:
            return 0.0
        pools = self.scores_of_pools(np.array([scores.weights(cut_off) for cut_off in candidates]))
        return float(candidates[np.nanargmax(pools.combined)])
