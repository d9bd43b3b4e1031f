"""From a value to the probabilities of the four states, through normal clouds."""

from collections.abc import Sequence

import numpy as np

from riskapp.engine.expressions import Floats

# The distance from each cloud's centre that counts, in entropies towards the worst.
# Past 1,000 a membership is 0 in floating point.
_LEAST = np.array([[0.0], [-1e3], [-1e3], [-1e3]])
_MOST = np.array([[1e3], [1e3], [1e3], [0.0]])


def state_probabilities(values: Floats | float, edges: Sequence[float]) -> Floats:
    """Equations 5, 6 and 10, with the expected cloud (He = 0). The result has a last axis of the four states.

    The edges run from the best state's outer end to the worst's. Beyond an outer centre, that cloud's membership is 1.
    """
    ends = np.array(edges)
    centres, entropies = (ends[:-1] + ends[1:]) / 2, np.diff(ends) / 6  # Negative where the edges fall.
    # With the states first and in place, because a table has up to a million entries.
    found = np.subtract.outer(centres, np.atleast_1d(values))
    found /= -entropies[:, None]
    np.clip(found, _LEAST, _MOST, out=found)
    np.square(found, out=found)
    found *= -0.5
    np.exp(found, out=found)
    found /= found.sum(axis=0)
    return np.ascontiguousarray(found.T).reshape(*np.shape(values), len(centres))
