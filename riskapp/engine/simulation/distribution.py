"""From a tally of trials to percentiles, the tail's mean and the exceedance curve, with their sampling errors."""

from collections.abc import Sequence
from math import sqrt

import numpy as np

from riskapp.engine.expressions import Floats
from riskapp.engine.inputs.distributions import Z_95
from riskapp.engine.simulation.results import Simulated
from riskapp.engine.simulation.tally import Tally
from riskapp.engine.uncertainty.summary import TrialHistogram, histogram

PERCENTILES = (1, 5, 10, 25, 50, 75, 80, 90, 95, 99, 99.5, 99.9)
_CURVE_POINTS = 200


class _Trials:
    """Each bin's trials are taken to lie at their mean, which is exact where they are all alike."""

    def __init__(self, tally: Tally) -> None:
        self.tally, self.counts = tally, tally.counts
        self.totals = tally.sums[:, 1] / tally.counts
        self.number = float(tally.counts.sum())

    def mean(self, of: Floats) -> float:
        return float((self.counts * of).sum() / self.number)

    def deviation(self, of: Floats) -> float:
        return sqrt(self.mean((of - self.mean(of)) ** 2) * self.number / max(self.number - 1, 1))

    def quantile(self, levels: Floats) -> Floats:
        """The least total that this part of the trials does not exceed."""
        ranks = np.round(np.clip(levels, 0, 1) * self.number, 6)
        return self.totals[np.searchsorted(np.cumsum(self.counts), ranks)]

    def tail_mean(self, level: float) -> float:
        weights = self.tally.parts_in_top((1 - level) * self.number) * self.counts
        return float((weights * self.totals).sum() / weights.sum())

    def figures(self, levels: Floats, tail: float) -> Floats:
        return np.array([self.mean(self.totals), self.tail_mean(tail), *self.quantile(levels)])

    def errors(self, levels: Floats, tail: float) -> Floats:
        """Of those figures, for independent trials. A percentile's is read off the ranks on either side of it."""
        excess = np.maximum(self.totals - self.quantile(np.asarray(tail)), 0) / (1 - tail)
        reach = Z_95 * np.sqrt(levels * (1 - levels) / self.number)
        of_means = np.array([self.deviation(self.totals), self.deviation(excess)]) / sqrt(self.number)
        return np.append(of_means, (self.quantile(levels + reach) - self.quantile(levels - reach)) / (2 * Z_95))

    def exceedance(self) -> list[tuple[float, float]]:
        above = (self.number - np.cumsum(self.counts)) / self.number
        kept = np.arange(len(above))
        if len(kept) > 2 * _CURVE_POINTS:
            # Evenly in probability for the body, and evenly in its logarithm for the tail.
            ends = above[0], 1 / self.number
            levels = np.concatenate([np.linspace(*ends, _CURVE_POINTS), np.geomspace(*ends, _CURVE_POINTS), [0]])
            kept = np.unique(np.searchsorted(-above, -levels))
        return list(zip(self.totals[kept].tolist(), above[kept].tolist(), strict=True))

    def histogram(self) -> TrialHistogram | None:
        some = self.totals != 0
        if not some.any():
            return None
        return histogram(self.totals[some], self.counts[some])


def distribution(parts: Sequence[Tally], tail_percentile: float, *, independent: bool) -> Simulated:
    """Where trials share draws of the inputs, the spread between the parts shows how much larger the errors are."""
    trials, tail = _Trials(Tally.added(parts)), tail_percentile / 100
    percents = sorted({*PERCENTILES, tail_percentile})
    levels = np.array(percents) / 100
    errors = trials.errors(levels, tail)
    if not independent and len(parts) > 1:
        apart = np.array([_Trials(part).figures(levels, tail) for part in parts])
        errors = np.maximum(errors, apart.std(axis=0, ddof=1) / sqrt(len(parts)))
    mean, tail_mean, *percentiles = trials.figures(levels, tail).tolist()
    names = [f"{percent:g}" for percent in percents]
    return Simulated(
        mean=mean,
        sampling_error=errors[0],
        standard_deviation=trials.deviation(trials.totals),
        probability_of_any=trials.mean((trials.totals > 0).astype(float)),
        percentiles=dict(zip(names, percentiles, strict=True)),
        percentile_errors=dict(zip(names, errors[2:].tolist(), strict=True)),
        tail_mean=tail_mean,
        tail_mean_error=errors[1],
        largest=trials.totals[-1],
        exceedance=trials.exceedance(),
        histogram=trials.histogram(),
    )
