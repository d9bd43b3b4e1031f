"""The number of deaths as a distribution over whole numbers, which the FN curve needs.

A value between two whole numbers is split between them so that its mean is kept: 0.3 deaths is one death with
probability 0.3. Then P(N >= n) is the integral of the survival function from n - 1 to n, and the steps of the FN
curve add up to the expected number of deaths.
"""

from collections.abc import Sequence

import numpy as np

from riskapp.engine.expressions import Floats
from riskapp.engine.inputs.distributions import Discrete, Variate
from riskapp.engine.inputs.values import Values
from riskapp.engine.study.quantities import Distribution, Quantity

MAX_DEATHS = 10_000
# A distribution with no upper end is followed until this much probability is left.
TAIL = 1e-9

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(32)


def deaths_distribution(quantities: Sequence[Quantity], values: Values) -> Floats:
    """P(N = n) for the sum of independent quantities. Shape (1 or cases, most deaths + 1)."""
    total = np.ones((1, 1))
    for quantity in quantities:
        parts = [(where, _whole_numbers(option, values)) for where, option in values.definitions(quantity)]
        masses = parts[0][1] if len(parts) == 1 else add_rows([where[:, None] * part for where, part in parts])
        total = _convolve(total, masses)
    return total


def add_rows(masses: Sequence[Floats]) -> Floats:
    """Add arrays over n whose last axes differ in length."""
    width = max(part.shape[-1] for part in masses)
    total = np.zeros((*np.broadcast_shapes(*(part.shape[:-1] for part in masses)), width))
    for part in masses:
        total[..., : part.shape[-1]] += part
    return total


def _whole_numbers(quantity: Quantity, values: Values) -> Floats:
    model = values.model(quantity) if isinstance(quantity, Distribution) else None
    if isinstance(model, Discrete):
        points = zip(model.values, model.probabilities, strict=True)
        return add_rows([np.reshape(probability, (-1, 1)) * _split(value) for value, probability in points])
    return _integrate(model) if isinstance(model, Variate) else _split(values.of(quantity))


def _split(value: Floats) -> Floats:
    # Cases in which another definition holds may have any value here; they are masked by the caller.
    column = np.clip(np.nan_to_num(np.round(value, 12)), 0, MAX_DEATHS).reshape(-1, 1)
    return np.asarray(np.maximum(1 - np.abs(np.arange(np.ceil(column.max()) + 1) - column), 0))


def _integrate(variate: Variate) -> Floats:
    with np.errstate(all="ignore"):
        most = np.clip(np.nan_to_num(variate.quantile(np.asarray(1 - TAIL))).max(), 1, MAX_DEATHS)
        starts = np.arange(np.ceil(most)).reshape(-1, 1)
        # Near 0 a density may be unbounded, so the first interval is integrated over the square root of x.
        nodes = zip((_NODES + 1) / 2, _WEIGHTS / 2, strict=True)
        at_least = sum(
            weight * np.where(starts == 0, 2 * x, 1) * variate.survival(np.where(starts == 0, x * x, starts + x))
            for x, weight in nodes
        )
    return np.asarray(np.maximum(-np.diff(np.nan_to_num(at_least), axis=0, prepend=1.0, append=0.0), 0).T)


def _convolve(first: Floats, second: Floats) -> Floats:
    first, second = sorted((first, second), key=lambda masses: masses.shape[1])
    total = np.zeros((max(len(first), len(second)), first.shape[1] + second.shape[1] - 1))
    for n in np.flatnonzero(first.any(axis=0)):
        total[:, n : n + second.shape[1]] += first[:, n, None] * second
    return total
