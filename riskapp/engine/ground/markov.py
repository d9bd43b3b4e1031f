"""Ground classes as a Markov chain along rising chainage (Šejnoha et al., equations 5 to 9).

Given the nearest observation on each side, P(class j at x) is in proportion to ``forward(x)[j] × backward(x)[j]``: the
chance to reach j from the one behind, and the chance to reach the one ahead from j.
"""

from collections.abc import Mapping
from functools import cached_property

import numpy as np

from riskapp.engine.expressions import Floats
from riskapp.engine.study.ground import Markov

_TERMS = 12


def intensity_matrix(model: Markov) -> Floats:
    """Q, per metre."""
    names = [each.name for each in model.classes]
    leaving = np.array([[each.changes.get(name, 0.0) for name in names] for each in model.classes])
    return np.asarray(leaving - np.diag(leaving.sum(axis=1)))


def exponentials(matrices: Floats) -> Floats:
    """exp of each matrix of a stack, where only the diagonals are negative. SciPy would take them one at a time.

    Shifted by its diagonal, a matrix has a series with no negative term, so the smallest entries keep their digits.
    """
    size = matrices.shape[-1]
    shifts = -np.diagonal(matrices, axis1=1, axis2=2).min(axis=1)
    halvings = np.maximum(np.frexp(shifts)[1] + 2, 0)
    shifted = np.ldexp(matrices + shifts[:, None, None] * np.eye(size), -halvings[:, None, None])
    result = np.eye(size)
    for order in range(_TERMS + size, 0, -1):
        result = np.eye(size) + shifted @ result / order
    result *= np.exp(-np.ldexp(shifts, -halvings))[:, None, None]
    for done in range(halvings.max(initial=0)):
        unfinished = result[halvings > done]
        result[halvings > done] = unfinished @ unfinished
    return result


class Chain:
    def __init__(self, intensities: Floats, observed: Mapping[float, int]) -> None:
        """``observed`` gives the position of the class that was found at each chainage."""
        self._q = intensities
        self._places = np.array(sorted(observed), dtype=float)
        self._found = np.eye(len(intensities))[[observed[place] for place in sorted(observed)]]

    @cached_property
    def stationary(self) -> Floats:
        """The share of each class far from any observation (equation 9)."""
        count = len(self._q)
        # The chain of jumps is well scaled, however much the mean lengths differ.
        leaving = -np.diag(self._q)
        equations = np.vstack([(self._q / leaving[:, None]).T[:-1], np.ones(count)])
        shares = np.linalg.solve(equations, np.eye(count)[-1]) / leaving
        return np.asarray(shares / shares.sum())

    def at(self, chainages: Floats) -> Floats:
        """The probability of each class. Shape (chainages, classes)."""
        joint = self._forward(chainages) * self._backward(chainages)
        return np.asarray(joint / joint.sum(axis=1, keepdims=True))

    def metres(self, starts: Floats, ends: Floats) -> Floats:
        """The expected metres of each class in each stretch. Shape (stretches, classes)."""
        cuts = np.unique(np.concatenate([starts, ends, self._places]))
        lows, highs, count = cuts[:-1], cuts[1:], len(self._q)
        # Van Loan: the upper right block of exp([[Q, C], [0, Q]] L) is the integral of exp(Q (L - x)) C exp(Q x).
        blocks = np.zeros((len(lows), 2 * count, 2 * count))
        blocks[:, :count, :count] = blocks[:, count:, count:] = self._q * (highs - lows)[:, None, None]
        blocks[:, :count, count:] = self._backward(highs)[:, :, None] * self._forward(lows)[:, None, :]
        integrals = np.diagonal(exponentials(blocks)[:, :count, count:], axis1=1, axis2=2)
        pieces = integrals * ((highs - lows) / integrals.sum(axis=1))[:, None]
        bounds = zip(np.searchsorted(cuts, starts), np.searchsorted(cuts, ends), strict=True)
        return np.array([pieces[first:last].sum(axis=0) for first, last in bounds])

    def _over(self, distances: Floats) -> Floats:
        """P(x) = exp(Q x) (equation 7), for each distance."""
        return exponentials(self._q * distances[:, None, None])

    def _forward(self, chainages: Floats) -> Floats:
        behind = np.searchsorted(self._places, chainages, side="right") - 1
        result, known = np.tile(self.stationary, (len(chainages), 1)), behind >= 0
        if known.any():
            steps = self._over(chainages[known] - self._places[behind[known]])
            result[known] = np.einsum("xi,xij->xj", self._found[behind[known]], steps)
        return result

    def _backward(self, chainages: Floats) -> Floats:
        ahead = np.searchsorted(self._places, chainages, side="left")
        result, known = np.ones((len(chainages), len(self._q))), ahead < len(self._places)
        if known.any():
            steps = self._over(self._places[ahead[known]] - chainages[known])
            result[known] = np.einsum("xij,xj->xi", steps, self._found[ahead[known]])
        return result
