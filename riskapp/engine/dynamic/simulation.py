"""A module played through in random trials, for any lifetimes and any size."""

import numpy as np

from riskapp.engine.dynamic.machine import Machine
from riskapp.engine.expressions import Floats
from riskapp.engine.inputs.lifetimes import Lifetime


def failure_hours(machine: Machine, lives: Lifetime, trials: int, generator: np.random.Generator) -> Floats:
    """When each output fails, shape (outputs, trials), or infinity. Each part of ``lives`` has shape (events, 1).

    An event has a life to use up. It does so at its dormancy while it waits, and not at all while it is held back.
    """
    size = (machine.events, trials)
    states = machine.start(generator.random(size) < lives.at_once)
    with np.errstate(divide="ignore", over="ignore"):
        left = np.minimum(lives.start + generator.exponential(size=size) ** (1 / lives.shape) / lives.rate, 1e300)
    hours = np.where(states[machine.outputs], 0, np.inf)
    going, now = np.arange(trials), np.zeros(trials)
    while going.size:
        speeds = machine.speeds(states) * (lives.rate > 0)
        with np.errstate(over="ignore"):
            waits = np.divide(left, speeds, out=np.full(left.shape, np.inf), where=speeds > 0)
        events, wait = waits.argmin(axis=0), waits.min(axis=0)
        on = np.isfinite(wait)
        going, now, left = going[on], now[on] + wait[on], np.maximum(left[:, on] - speeds[:, on] * wait[on], 0)
        states = machine.after(states[:, on], events[on])
        hours[:, going] = np.minimum(hours[:, going], np.where(states[machine.outputs], now, np.inf))
    return hours
