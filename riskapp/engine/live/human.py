"""What the editors draw of a human error."""

from typing import Any

import numpy as np

from riskapp.engine.inputs.human import ResponseTime, TaskTree
from riskapp.engine.inputs.values import Values
from riskapp.engine.live.figures import TaskStep, TwoTimes
from riskapp.engine.study.quantities import HumanFailure, Quantity

_SCORES = np.linspace(-3.5, 2.8, 100)


def human_figures(quantity: Quantity, values: Values) -> dict[str, Any]:
    """Fields of ``QuantityFigures``, under values of one case."""
    ((_, law),) = values.definitions(quantity)
    model = values.model(law) if isinstance(law, HumanFailure) else None
    if isinstance(model, ResponseTime):
        response = _density(float(model.response_median), float(model.response_sigma))
        available = _density(float(model.available_median), float(model.available_sigma))
        return {"times": TwoTimes(response=response, available=available)}
    if not isinstance(model, TaskTree):
        return {}
    steps, so_far_well = [], 1.0
    for error, recovery in zip(map(float, model.errors), map(float, model.recoveries), strict=True):
        steps.append(TaskStep(error=error, recovery=recovery, fails_here=so_far_well * error * (1 - recovery)))
        so_far_well *= 1 - error * (1 - recovery)
    return {"steps": steps}


def _density(median: float, sigma: float) -> list[tuple[float, float]]:
    if not sigma:
        return [(median, 0.0)]
    with np.errstate(all="ignore"):
        minutes = median * np.exp(sigma * _SCORES)
        points = np.column_stack([minutes, np.exp(-(_SCORES**2) / 2) / (minutes * sigma * np.sqrt(2 * np.pi))])
    return list(map(tuple, points[np.isfinite(points).all(axis=1)].tolist()))
