"""From a value to the probabilities of the four states, through normal clouds."""

from collections.abc import Sequence

import numpy as np

from riskapp.engine.expressions import Floats

# Past so many entropies a cloud's membership is 0 in floating point.
_FARTHEST = 1e3


def state_probabilities(values: Floats | float, edges: Sequence[float]) -> Floats:
    """Equations 5, 6 and 10, with the expected cloud (He = 0). The result has a last axis of the four states.

    The edges run from the best state's outer end to the worst's. Beyond an outer centre, that cloud's membership is 1.
    """
    ends = np.array(edges)
    centres, entropies = (ends[:-1] + ends[1:]) / 2, np.diff(ends) / 6  # Negative where the edges fall.
    distances = np.clip((np.asarray(values)[..., None] - centres) / entropies, -_FARTHEST, _FARTHEST)
    distances[..., 0] = np.maximum(distances[..., 0], 0)
    distances[..., -1] = np.minimum(distances[..., -1], 0)
    memberships = np.exp(-0.5 * distances**2)
    return np.asarray(memberships / memberships.sum(axis=-1, keepdims=True))
