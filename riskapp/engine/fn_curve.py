"""The FN curve: F(N) is the expected number of events with N or more deaths."""

from collections.abc import Sequence

import numpy as np

from riskapp.engine.expressions import Floats
from riskapp.engine.inputs.deaths import add_rows


def events_by_deaths(weights: Floats, distributions: Sequence[Floats]) -> Floats:
    """f(n), the expected number of events with exactly n deaths, from each path's weights, shape (paths, cases)."""
    parts = [
        weight @ masses if len(masses) > 1 else weight.sum() * masses[0]
        for weight, masses in zip(weights, distributions, strict=True)
    ]
    return add_rows(parts)


def fn_curve(events: Floats) -> list[tuple[int, float]]:
    """The corners (N, F(N)) of the step function. F keeps a corner's value for every N above the corner before."""
    at_least = np.cumsum(events[::-1])[::-1]
    return [(int(n), float(at_least[n])) for n in np.flatnonzero(events) if n >= 1]
