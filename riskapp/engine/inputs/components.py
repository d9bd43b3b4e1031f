"""The probability that a component is failed at a given time. Times are in hours, and rates are per hour.

Equations are those of the Open-PSA Model Exchange Format's built-ins, unless another source is named.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import scipy  # It loads a submodule on first use, so a study that needs none starts sooner.

from riskapp.engine.expressions import Floats
from riskapp.engine.inputs.distributions import Model, Rule
from riskapp.engine.study import quantities

MAX_TESTS = 1e9

_WORKING, _FAILED, _IN_REPAIR = range(3)


def _fails(hazard: Floats) -> Floats:
    """``1 - exp(-hazard)``, with full precision for a small hazard."""
    return 0.0 - np.expm1(-hazard)


class _Component(Model):
    def rules(self) -> Iterator[Rule]:
        for name, value in vars(self).items():
            if value is not None:
                yield value >= 0, f"{name.replace('_', ' ')} cannot be negative"


@dataclass(frozen=True)
class Exponential(_Component):
    rate: Floats
    time: Floats

    def point(self) -> Floats:
        return _fails(self.rate * self.time)


@dataclass(frozen=True)
class Weibull(_Component):
    scale: Floats
    shape: Floats
    start: Floats
    time: Floats

    def rules(self) -> Iterator[Rule]:
        yield (self.scale > 0) & (self.shape > 0), "scale and shape must be above 0"
        yield from super().rules()

    def point(self) -> Floats:
        return _fails((np.maximum(self.time - self.start, 0) / self.scale) ** self.shape)


@dataclass(frozen=True)
class Repairable(_Component):
    """Open-PSA's GLM. It tends to ``rate / (rate + repair_rate)``, the first line of Prívara's equation 3.8."""

    rate: Floats
    repair_rate: Floats
    demand_failure: Floats
    time: Floats

    def rules(self) -> Iterator[Rule]:
        yield from super().rules()
        yield self.demand_failure <= 1, "demand failure cannot be above 1"

    def point(self) -> Floats:
        decay = (self.rate + self.repair_rate) * self.time
        failed = self.rate * self.time * scipy.special.exprel(-decay) + self.demand_failure * np.exp(-decay)
        return np.asarray(np.minimum(failed, 1))


@dataclass(frozen=True)
class OperatingIdle(_Component):
    """Prívara's equations 3.6 and 3.7."""

    operating_rate: Floats
    operating_time: Floats
    idle_rate: Floats
    idle_time: Floats

    def point(self) -> Floats:
        return _fails(self.operating_rate * self.operating_time + self.idle_rate * self.idle_time)


@dataclass(frozen=True)
class MeanStandby(_Component):
    """The second line of Prívara's equation 3.8, with the test interval where its standby term prints τ."""

    rate: Floats
    test_interval: Floats
    operating_rate: Floats
    operating_time: Floats

    def point(self) -> Floats:
        undetected = self.rate * self.test_interval / 2
        return undetected / (1 + undetected) + _fails(self.operating_rate * self.operating_time)


@dataclass(frozen=True)
class TestedStandby(_Component):
    """Open-PSA's periodic test: a Markov chain over working, failed unnoticed and in repair, in alternating phases.

    Transition matrices have shape (..., 3, 3), from the row's state to the column's.
    """

    rate: Floats
    test_interval: Floats
    test_duration: Floats
    test_failure: Floats
    available_in_test: Floats
    coverage: Floats
    restart_failure: Floats
    time: Floats
    first_test: Floats | None = None
    repair_rate: Floats | None = None
    rate_in_test: Floats | None = None

    def rules(self) -> Iterator[Rule]:
        yield self.test_interval > 0, "test interval must be above 0"
        yield from super().rules()
        yield self.test_duration <= self.test_interval, "test duration cannot exceed its test interval"
        yield self.time <= MAX_TESTS * self.test_interval, f"time cannot hold more than {MAX_TESTS:,.0f} tests"
        for name in ("test_failure", "coverage", "restart_failure"):
            yield getattr(self, name) <= 1, f"{name.replace('_', ' ')} cannot be above 1"
        yield (self.available_in_test == 0) | (self.available_in_test == 1), "availability in a test is 1 or 0"

    def point(self) -> Floats:
        first = self.test_interval if self.first_test is None else self.first_test
        cycles = np.clip(np.nan_to_num((self.time - first) / self.test_interval), 0, MAX_TESTS)
        # A test that takes no time has not yet had its effect at the instant at which it falls.
        whole = np.where(self.test_duration > 0, np.floor(cycles), np.maximum(np.ceil(cycles) - 1, 0))
        elapsed = np.maximum(self.time - first - whole * self.test_interval, 0)
        untested = self._standby(np.minimum(self.time, first))[..., :1, :]
        test = self._test(self.test_duration)
        state = _after(untested, test @ self._standby(self.test_interval - self.test_duration), whole)

        after_test = state @ test @ self._standby(np.maximum(elapsed - self.test_duration, 0))
        in_test = self._test(elapsed)
        switched_off = (1 - self.available_in_test) * state[..., 0, _WORKING] * in_test[..., _WORKING, _WORKING]
        is_in_test = (elapsed <= self.test_duration) & (self.test_duration > 0)
        tested = np.where(is_in_test, _down(state @ in_test) + switched_off, _down(after_test))
        return np.minimum(np.where(self.time <= first, _down(untested), tested), 1)

    def _standby(self, hours: Floats) -> Floats:
        hazard = self.rate * hours
        return _matrix((np.exp(-hazard), _fails(hazard), 0.0), (0.0, 1.0, 0.0), self._repair(hours))

    def _test(self, hours: Floats) -> Floats:
        """What has failed by the test's end goes to repair if the test covers it. What is in repair is not tested."""
        hazard = (self.rate if self.rate_in_test is None else self.rate_in_test) * hours
        fails = self.test_failure + (1 - self.test_failure) * _fails(hazard)
        working = (1 - self.test_failure) * np.exp(-hazard), fails * (1 - self.coverage), fails * self.coverage
        return _matrix(working, (0.0, 1 - self.coverage, self.coverage), self._repair(hours))

    def _repair(self, hours: Floats) -> tuple[Floats, Floats, Floats]:
        """Where a component that is in repair stands after these hours."""
        hazard = self.rate * hours
        if self.repair_rate is None:
            waiting, working, failed_again = np.asarray(0.0), np.exp(-hazard), _fails(hazard)
        else:
            repairs = self.repair_rate * hours
            waiting = np.exp(-repairs)
            working = repairs * np.exp(-np.minimum(hazard, repairs)) * scipy.special.exprel(-np.abs(hazard - repairs))
            failed_again = np.maximum(_fails(repairs) - working, 0)
        return working * (1 - self.restart_failure), failed_again + working * self.restart_failure, waiting


def _matrix(*rows: tuple[Floats | float, ...]) -> Floats:
    entries = np.stack(np.broadcast_arrays(*(entry for row in rows for entry in row)), axis=-1)
    return entries.reshape(*entries.shape[:-1], 3, 3)


def _after(state: Floats, cycle: Floats, count: Floats) -> Floats:
    """``state @ cycle ** count`` by repeated squaring, with a count of its own for each element."""
    while (count > 0).any():
        state = np.where((count % 2 == 1)[..., None, None], state @ cycle, state)
        cycle, count = cycle @ cycle, count // 2
        cycle /= cycle.sum(axis=-1, keepdims=True)  # Squaring would otherwise compound the rounding.
    return state


def _down(state: Floats) -> Floats:
    return state[..., 0, _FAILED] + state[..., 0, _IN_REPAIR]


COMPONENTS: dict[type[quantities.Law], type[Model]] = {
    quantities.Exponential: Exponential,
    quantities.Weibull: Weibull,
    quantities.Repairable: Repairable,
    quantities.TestedStandby: TestedStandby,
    quantities.MeanStandby: MeanStandby,
    quantities.OperatingIdle: OperatingIdle,
}
