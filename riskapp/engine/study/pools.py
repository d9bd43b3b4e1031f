"""The rules of a pool of expert estimates, which hold for a single answer too."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Literal

from riskapp.engine.problems import figure

Spacing = Literal["linear", "log"]
LEVELS = (0.05, 0.5, 0.95)


def require_in_order(values: Sequence[float], levels: Sequence[float], scale: Spacing) -> None:
    """Raises ValueError with the reason why these cannot be one expert's quantiles."""
    if len(values) != len(levels):
        raise ValueError(f"it needs {len(levels)} values, one for each level, and has {len(values)}")
    for (level, low), (next_level, high) in pairwise(zip(levels, values, strict=True)):
        if high <= low:
            lower, higher = (f"{figure(100 * each)} % value" for each in (level, next_level))
            raise ValueError(f"the {higher}, {figure(high)}, must be above the {lower}, {figure(low)}")
    if scale == "log" and values[0] <= 0:
        raise ValueError(f"on a log scale every value must be above 0, and {figure(values[0])} is not")
