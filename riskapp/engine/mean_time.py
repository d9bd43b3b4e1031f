"""The mean time to failure: the area under the chance that the top has not happened yet."""

import math
from typing import Literal

import numpy as np

from riskapp.engine.deadline import Deadline
from riskapp.engine.fault_trees import SolvedTrees, Terms
from riskapp.engine.graphs import reached
from riskapp.engine.inputs.lifetimes import Lifetime
from riskapp.engine.inputs.values import Values
from riskapp.engine.measures.changes import model_uses
from riskapp.engine.study.fault_trees import NEGATING

MeanTime = float | Literal["Infinity"]

_MOST_POINTS = 4_000
_NEVER = 1e-9


def mean_time(top: str, terms: Terms, column: int, trees: SolvedTrees, deadline: Deadline) -> MeanTime | None:
    """In hours. It is infinite if the top may never happen, and has no meaning if the top can cease to hold."""
    values, study = trees.values, trees.values.study
    used = reached(model_uses(study, {}), [top])
    events = [event for event in study.events if event.name in used]
    if any(gate.kind in NEGATING for gate in study.gates if gate.name in used) or any(
        event.kind == "initiator" or not values.has_lifetime(event.name) for event in events
    ):
        return None
    parts = np.array([values.lifetime_in(event.name, column) for event in events])
    if not len(ageing := parts[parts[:, 1] > 0]):
        return None
    lives = Lifetime(*ageing.T)
    first = 1e-10 / lives.rate.max()
    last = min((lives.start + 45 ** (1 / np.maximum(lives.shape, 0.05)) / lives.rate).sum(), 1e100)
    # Over the logarithm of time the integrand is a smooth bell, for which the trapezoid rule converges very fast.
    step = 0.01 if lives.start.any() else 0.25 / max(2, lives.shape.max())
    logs = np.linspace(math.log(first), math.log(last), min(int(math.log(last / first) / step), _MOST_POINTS))
    hours = np.exp(logs)
    blocks = np.array_split(hours, math.ceil(len(hours) / trees.rows_in_a_block()))
    with np.errstate(all="ignore"):
        failed = [trees.at(Values(study, hours=own), deadline).evaluate(terms).high[:, column] for own in blocks]
    working = 1 - np.concatenate(failed)
    if working[-1] > _NEVER:
        return "Infinity"
    working = np.where(working > working[-1] + 1e-14, working, 0)  # What is left is rounding, which long hours magnify.
    return float((working * hours).sum() * (logs[1] - logs[0]))
