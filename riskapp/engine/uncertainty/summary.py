"""What a figure's trials say about it."""

from collections.abc import Sequence
from typing import Literal

import numpy as np
from pydantic import Field

from riskapp.engine.expressions import Floats
from riskapp.engine.options import SamplingMethod
from riskapp.engine.study.items import Part

PERCENTILES = (1, 5, 10, 25, 50, 75, 90, 95, 99)
BINS = 40
# Past this ratio of the 99th percentile to the 1st, equal bins would put nearly every trial in the first few.
_WIDE_SPREAD = 20


class TrialHistogram(Part):
    scale: Literal["linear", "logarithmic"] = Field(description="The axis on which the bins are equally wide.")
    edges: list[float] = Field(description="From the lowest trial to the highest. One more than the counts.")
    counts: list[int] = Field(description="The number of trials in each bin.")


class Uncertainty(Part):
    """The spread of a figure that follows from the spread of its inputs."""

    mean: float = Field(description="It differs from the point figure where that is not linear in the inputs.")
    sampling_error: float = Field(description="The standard error of the mean. More trials make it smaller.")
    standard_deviation: float
    percentiles: dict[str, float] = Field(description="By per cent: 1, 5, 10, 25, 50, 75, 90, 95 and 99.")
    histogram: TrialHistogram
    method: SamplingMethod
    seed: int
    trials: int = Field(
        description="The trials that count. Beside a simulated loss a large study takes fewer than were asked for, "
        "and at least 2,000. For any other cause there is a warning."
    )


def summarize(blocks: Sequence[Floats], method: SamplingMethod, seed: int) -> Uncertainty:
    """From the figure's value in each trial of each of at least two blocks that are not empty."""
    trials = np.sort(np.concatenate(blocks))
    # Measured from the median, a figure that does not vary has a spread of exactly 0.
    centre = trials[len(trials) // 2]
    deviation = float((trials - centre).std(ddof=1))
    if method == "latin_hypercube":
        error = _error_from_replicates([block - centre for block in blocks])
    else:
        error = deviation / np.sqrt(len(trials))
    positions = np.array(PERCENTILES) / 100 * (len(trials) - 1)
    percentiles = np.interp(positions, np.arange(len(trials)), trials)
    return Uncertainty(
        mean=centre + (trials - centre).mean(),
        sampling_error=error,
        standard_deviation=deviation,
        percentiles=dict(zip(map(str, PERCENTILES), percentiles.tolist(), strict=True)),
        histogram=histogram(trials, np.ones(len(trials))),
        method=method,
        seed=seed,
        trials=len(trials),
    )


def _error_from_replicates(blocks: Sequence[Floats]) -> float:
    """The trials of one hypercube are not independent, but the means of separate hypercubes are."""
    sizes, means = np.array([(len(block), block.mean()) for block in blocks]).T
    variance = np.average((means - np.average(means, weights=sizes)) ** 2, weights=sizes)
    return float(np.sqrt(variance / (len(blocks) - 1)))


def histogram(ordered: Floats, counts: Floats) -> TrialHistogram:
    """From rising values, and the number of trials at each."""
    lowest, highest = ordered[0], ordered[-1]
    below = np.append(0, np.cumsum(counts))
    low, high = ordered[np.searchsorted(below[1:], np.array([0.01, 0.99]) * below[-1])]
    is_logarithmic = lowest > 0 and high > _WIDE_SPREAD * low
    inner = np.unique((np.geomspace if is_logarithmic else np.linspace)(lowest, highest, BINS + 1))[1:-1]
    return TrialHistogram(
        scale="logarithmic" if is_logarithmic else "linear",
        edges=[lowest, *inner, highest],
        counts=np.diff(below[np.searchsorted(ordered, inner)], prepend=0, append=below[-1]).astype(int).tolist(),
    )


def certain(value: float, trials: int, method: SamplingMethod, seed: int) -> Uncertainty:
    """Of a figure that is the same in every trial."""
    return Uncertainty(
        mean=value,
        sampling_error=0,
        standard_deviation=0,
        percentiles=dict.fromkeys(map(str, PERCENTILES), value),
        histogram=histogram(np.array([value]), np.array([trials])),
        method=method,
        seed=seed,
        trials=trials,
    )
