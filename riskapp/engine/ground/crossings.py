"""How often weak overburden or a joint reaches below a barrier, where the mean depth varies along the chainage."""

import numpy as np
import scipy

from riskapp.engine.expressions import Floats
from riskapp.engine.study.ground import Joints, Overburden

# The rate is smooth between the places where the margin passes one of these, and beyond them it no longer changes.
_MARGINS = np.arange(-39.0, 39.5, 0.5)
_NODES = 12


def mean_depth(model: Overburden | Joints, chainages: Floats) -> Floats:
    """Beyond the profile's ends its first and last depth hold."""
    return np.asarray(np.interp(chainages, [at.chainage for at in model.profile], [at.mean for at in model.profile]))


def margin(model: Overburden | Joints, chainages: Floats) -> Floats:
    """(barrier - mean depth) / standard deviation."""
    return np.asarray((model.barrier - mean_depth(model, chainages)) / model.standard_deviation)


def joint_density(model: Joints, chainages: Floats) -> Floats:
    densities = [model.joints_per_metre if at.joints_per_metre is None else at.joints_per_metre for at in model.profile]
    return np.asarray(np.interp(chainages, [point.chainage for point in model.profile], densities))


def overburden_rate(model: Overburden, chainages: Floats) -> Floats:
    """Upcrossings per metre, by Rice's formula (Šejnoha et al., equation 11)."""
    return np.asarray(model.omega / (2 * np.pi) * np.exp(-(margin(model, chainages) ** 2) / 2))


def joint_rate(model: Joints, chainages: Floats) -> Floats:
    """Joints per metre, thinned by the chance that one ends below the barrier (Šejnoha et al., equations 18 and 20)."""
    return np.asarray(joint_density(model, chainages) * scipy.special.ndtr(-margin(model, chainages)))


def rate(model: Overburden | Joints, chainages: Floats) -> Floats:
    return overburden_rate(model, chainages) if isinstance(model, Overburden) else joint_rate(model, chainages)


def expected_counts(model: Overburden | Joints, starts: Floats, ends: Floats) -> Floats:
    """The rate's integral over each stretch (Šejnoha et al., equations 14 and 20), by Gauss-Legendre quadrature."""
    corners = np.array([point.chainage for point in model.profile])
    margins, passes = margin(model, corners), [corners]
    for x0, x1, z0, z1 in zip(corners, corners[1:], margins, margins[1:], strict=False):
        between = _MARGINS[(min(z0, z1) < _MARGINS) & (max(z0, z1) > _MARGINS)]
        passes.append(x0 + (x1 - x0) * (between - z0) / (z1 - z0) if between.size else between)
    cuts = np.unique(np.concatenate([starts, ends, *passes]))
    nodes, weights = np.polynomial.legendre.leggauss(_NODES)
    halves = np.diff(cuts) / 2
    pieces = rate(model, (cuts[:-1] + halves)[:, None] + halves[:, None] * nodes) @ weights * halves
    bounds = zip(np.searchsorted(cuts, starts), np.searchsorted(cuts, ends), strict=True)
    return np.array([pieces[first:last].sum() for first, last in bounds])
