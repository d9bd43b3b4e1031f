"""A study's inputs in one block of trials."""

import numpy as np

from riskapp.engine.expressions import Floats
from riskapp.engine.inputs.distributions import Variate
from riskapp.engine.inputs.rows import Rows
from riskapp.engine.options import SamplingMethod
from riskapp.engine.study.document import Study
from riskapp.engine.study.quantities import Distribution, Quantity


class Draws(Rows):
    """Values with one row for each trial. Each distribution is drawn once a trial, and that draw is used everywhere.

    A distribution whose arguments differ by section takes the same quantile in all of them. A block has a random
    stream of its own, so blocks can be computed in any order.
    """

    def __init__(
        self, study: Study, *, trials: int, method: SamplingMethod, seed: int, block: int | tuple[int, ...]
    ) -> None:
        self._method = method
        stream = np.random.SeedSequence(seed, spawn_key=block if isinstance(block, tuple) else (block,))
        self.generator = np.random.Generator(np.random.PCG64(stream))
        self._drawn: dict[int, Floats] = {}
        super().__init__(study, trials)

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
            return variate.draw(self.generator, (self.rows, 1))
        return variate.quantile(self._uniform())

    def _uniform(self) -> Floats:
        within = self.generator.random((self.rows, 1))
        if self._method == "monte_carlo":
            return within
        return (self.generator.permutation(self.rows).reshape(-1, 1) + within) / self.rows

    def settle_project_wide(self) -> None:
        """Make each project-wide condition true or false. Where its probability differs by section, one number
        decides for all: it holds in the sections whose probability is above that number."""
        for event in self.study.events:
            if event.project_wide and event.value is not None:
                probability = self.named[event.name]
                self.named[event.name] = np.where(np.isnan(probability), np.nan, self._uniform() < probability)
