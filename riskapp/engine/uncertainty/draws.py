"""A study's inputs in one block of trials."""

import numpy as np

from riskapp.engine.expressions import Floats
from riskapp.engine.inputs.distributions import SUM_TOLERANCE, Variate
from riskapp.engine.inputs.values import Mask, Values, varies_by_row
from riskapp.engine.options import SamplingMethod
from riskapp.engine.study.document import Study
from riskapp.engine.study.quantities import Distribution, Quantity

_HIGHEST = {"condition": 1.0, "initiator": np.inf}


class Draws(Values):
    """Values with one row for each trial. Each distribution is drawn once a trial, and that draw is used everywhere.

    A distribution whose arguments differ by section takes the same quantile in all of them. A block has a random
    stream of its own, so blocks can be computed in any order.
    """

    def __init__(
        self, study: Study, *, trials: int, method: SamplingMethod, seed: int, block: int | tuple[int, ...]
    ) -> None:
        self.clipped_trials: Mask = np.zeros(trials, dtype=bool)
        self.clipped_events: set[str] = set()
        self.rescaled_trials: Mask = np.zeros(trials, dtype=bool)
        self._trials, self._method = trials, method
        stream = np.random.SeedSequence(seed, spawn_key=block if isinstance(block, tuple) else (block,))
        self.generator = np.random.Generator(np.random.PCG64(stream))
        self._drawn: dict[int, Floats] = {}
        super().__init__(study)
        self.shape = (trials, self.cases)
        for event in study.events:
            drawn = self.named[event.name]
            self.named[event.name] = self.within(drawn, _HIGHEST.get(event.kind, 1.0))
            if self.named[event.name] is not drawn:
                self.clipped_events.add(event.name)

    def _define(self, name: str) -> None:
        super()._define(name)
        # Two inputs that were built from one Python object are still two quantities.
        self._drawn.clear()

    def of(self, quantity: Quantity) -> Floats:
        if not isinstance(quantity, Distribution):
            return self.mean(quantity)
        if id(quantity) not in self._drawn:
            variate = self.model(quantity)
            assert isinstance(variate, Variate)
            self._drawn[id(quantity)] = variate.where_allowed(lambda: self._draw(variate))
        return self._drawn[id(quantity)]

    def _draw(self, variate: Variate) -> Floats:
        if self._method == "monte_carlo":
            return variate.draw(self.generator, (self._trials, 1))
        return variate.quantile(self._uniform())

    def _uniform(self) -> Floats:
        within = self.generator.random((self._trials, 1))
        if self._method == "monte_carlo":
            return within
        return (self.generator.permutation(self._trials).reshape(-1, 1) + within) / self._trials

    def settle_project_wide(self) -> None:
        """Make each project-wide condition true or false. Where its probability differs by section, one number
        decides for all: it holds in the sections whose probability is above that number."""
        for event in self.study.events:
            if event.project_wide and event.value is not None:
                probability = self.named[event.name]
                self.named[event.name] = np.where(np.isnan(probability), np.nan, self._uniform() < probability)

    def within(self, value: Floats, highest: float) -> Floats:
        if not varies_by_row(value) or not (outside := (value < 0) | (value > highest)).any():
            return value
        self.clipped_trials |= outside.any(axis=1)
        return np.clip(value, 0, highest)

    def as_shares(self, numbers: list[Floats], *, of_all: bool) -> list[Floats]:
        if not any(map(varies_by_row, numbers)):
            return numbers
        total = np.asarray(sum(numbers))
        misses = (np.abs(total - 1) if of_all else total - 1) > SUM_TOLERANCE
        self.rescaled_trials |= misses.any(axis=1)
        return [np.where(misses, number / total, number) for number in numbers]
