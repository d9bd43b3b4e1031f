"""One ground that a model allows, for a drawing. No figure comes from it."""

import numpy as np

from riskapp.engine.expressions import Floats
from riskapp.engine.ground.crossings import joint_density, mean_depth
from riskapp.engine.study.ground import Joints, Overburden

_SEED = 1
_BAND = np.linspace(0.7, 1.3, 12)  # The frequencies of the waves, as multiples of omega.
_POINTS_A_WAVE = 8
_MOST_JOINTS = 160


def one_ground(model: Overburden | Joints, chainages: Floats) -> list[tuple[float, float]]:
    """Chainages and depths: a line for overburden, or the lower ends of some joints. Empty if too fine to draw."""
    generator, length = np.random.default_rng(_SEED), chainages[-1] - chainages[0]
    if isinstance(model, Overburden):
        if model.omega * length / (2 * np.pi) * _POINTS_A_WAVE > len(chainages):
            return []
        phases = generator.uniform(0, 2 * np.pi, len(_BAND))
        scatter = np.sqrt(2 / len(_BAND)) * np.cos(np.outer(chainages, model.omega * _BAND) + phases).sum(axis=1)
    else:
        density = joint_density(model, chainages)
        if not (count := round(min(density.mean() * length, _MOST_JOINTS))):
            return []
        chainages = np.unique(generator.choice(chainages, count, p=density / density.sum()))
        scatter = generator.standard_normal(len(chainages))
    depths = mean_depth(model, chainages) + model.standard_deviation * scatter
    return list(zip(chainages.tolist(), depths.tolist(), strict=True))
