"""One risk's failures in a block of trials: how many, where, which way each goes, and what it costs."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from riskapp.engine.deadline import Deadline
from riskapp.engine.expressions import Floats
from riskapp.engine.fault_trees import SolvedTrees
from riskapp.engine.inputs.distributions import Variate
from riskapp.engine.inputs.values import Mask
from riskapp.engine.scenarios import Scenario
from riskapp.engine.study.assessments import NumberLikelihood
from riskapp.engine.study.event_trees import Damage
from riskapp.engine.study.quantities import Distribution, Quantity
from riskapp.engine.uncertainty.draws import Draws
from riskapp.engine.uncertainty.picks import Indices, Picks
from riskapp.engine.uncertainty.variation import Varies

MAX_FAILURES_IN_A_BLOCK = 4_000_000
_NUMBERS_AT_ONCE = 2_000_000


class TooManyFailuresError(Exception):
    """Its one argument is the risk's name."""


class Places(NamedTuple):
    """One entry for each failure."""

    trials: Indices
    columns: Indices


class Block:
    """Trials that are computed together. Each row of the draws serves ``reuse`` of them in turn."""

    def __init__(self, draws: Draws, trials: int, reuse: int, trees: SolvedTrees, deadline: Deadline) -> None:
        self.draws, self.trials, self.reuse, self.trees, self.deadline = draws, trials, reuse, trees, deadline
        self.generator = draws.generator
        self.undefined: Mask = np.zeros(trials, dtype=bool)
        self.failures = 0

    def picks(self, places: Places) -> Picks:
        return Picks(self.draws, places.trials // self.reuse, places.columns)


class Failures:
    def __init__(self, scenario: Scenario, varies: Varies) -> None:
        """``scenario`` holds the point values, which stand for whatever does not vary."""
        self.scenario, self.varies = scenario, varies
        self.plan = scenario.plan

    @property
    def needs_trees(self) -> bool:
        return self.varies.likelihood and not isinstance(self.plan.risk.likelihood, NumberLikelihood)

    def places(self, block: Block) -> Places:
        """Of a risk that needs no trees in each trial."""
        trials, given = np.arange(block.trials), self.plan.risk.likelihood
        if not (self.varies.likelihood and isinstance(given, NumberLikelihood)):
            counts = self.scenario.count.high
            return self._draw_places(block, trials, counts.sum(keepdims=True), counts[None])
        value = block.draws.within(block.draws.of(given.value), 1.0 if self.plan.unit == "probability" else np.inf)
        factor = self.scenario.exposure.factor
        if value.shape[1] == 1:
            return self._draw_places(block, trials, value[:, 0] * factor.sum(), factor[None])
        return self._by_counts(block, trials, value * factor)

    def places_under(self, block: Block, trials: Indices, trees: SolvedTrees) -> Places:
        """In these trials, of which the trees hold the rows."""
        return self._by_counts(block, trials, self.scenario.under(trees).count.high)

    def _by_counts(self, block: Block, trials: Indices, counts: Floats) -> Places:
        counts = np.where(self.scenario.exposure.covered, counts, 0)
        return self._draw_places(block, trials, counts.sum(axis=1), counts)

    def _draw_places(self, block: Block, trials: Indices, expected: Floats, weights: Floats) -> Places:
        """``expected`` and the sections' ``weights`` each have one row, or one for each draw of the inputs."""
        rows = np.arange(len(trials)) // block.reuse
        expected = expected[rows] if len(expected) > 1 else np.broadcast_to(expected, len(trials))
        block.undefined[trials[~np.isfinite(expected)]] = True
        expected = np.where(np.isfinite(expected), expected, 0)
        if block.failures + expected.sum() > MAX_FAILURES_IN_A_BLOCK:
            raise TooManyFailuresError(self.plan.risk.name)
        generator = block.generator
        at_most_once = self.plan.unit == "probability"
        numbers = generator.random(len(trials)) < expected if at_most_once else generator.poisson(expected)
        failed = np.repeat(np.arange(len(trials)), numbers)
        block.failures += len(failed)
        if len(weights) == 1:
            reach = np.cumsum(weights[0])
            return Places(trials[failed], np.searchsorted(reach, generator.random(len(failed)) * reach[-1], "right"))
        needed, rows = np.unique(rows[failed], return_inverse=True)
        reach = np.cumsum(weights[needed], axis=1)
        return Places(trials[failed], _choose(reach / reach[:, -1:], rows, generator.random(len(failed))))

    def damages(self, block: Block, places: Places) -> Iterator[tuple[Places, dict[str, Floats]]]:
        """Each kind of damage of each failure, in as many pieces as keep the memory bounded."""
        trees, arrays = block.trees, len(self.plan.paths)
        step = max(_NUMBERS_AT_ONCE // (4 * arrays + trees.numbers_a_case if self.varies.outcomes else 20), 1)
        for start in range(0, len(places.trials), step):
            piece = Places(*(each[start : start + step] for each in places))
            yield piece, self._add_up(block, piece, self._paths(block, piece))

    def _paths(self, block: Block, places: Places) -> Indices:
        """The position of each failure's path. It is one past the last where a partial fork leaves it none."""
        if not self.plan.event_tree:
            return np.zeros_like(places.trials)
        chances = block.generator.random(len(places.trials))
        if not self.varies.outcomes:
            return _choose(self._reach, places.columns, chances)
        outcomes = Scenario(self.plan, block.picks(places).trees(block.trees, block.deadline)).outcomes.high
        reach = np.cumsum(outcomes, axis=0)
        block.undefined[places.trials[np.isnan(reach[-1])]] = True
        return np.asarray((reach <= chances).sum(axis=0))

    @cached_property
    def _reach(self) -> Floats:
        """Shape (cases, paths)."""
        return np.minimum(np.cumsum(np.nan_to_num(self.scenario.outcomes.high.T), axis=1), 1)

    @cached_property
    def _on_paths(self) -> list[tuple[Damage, Mask]]:
        """Each damage with the paths that carry it. Those early on a path come first."""
        damages = {id(damage): damage for damage in self.plan.damages}
        paths: dict[tuple[int, int], Mask] = defaultdict(lambda: np.zeros(len(self.plan.paths) + 1, dtype=bool))
        for position, path in enumerate(self.plan.paths):
            for depth, damage in enumerate(path.damages):
                paths[depth, id(damage)][position] = True
        return [(damages[key], paths[depth, key]) for depth, key in sorted(paths, key=lambda each: each[0])]

    def _add_up(self, block: Block, places: Places, paths: Indices) -> dict[str, Floats]:
        sums = dict(zip(Damage.model_fields, np.zeros((len(Damage.model_fields), len(paths))), strict=True))
        for damage, on_path in self._on_paths:
            if not (hit := np.flatnonzero(on_path[paths])).size:
                continue
            picks = block.picks(Places(places.trials[hit], places.columns[hit]))
            for kind, quantity in damage.entries():
                size = _draw(quantity, picks, block.generator)
                if kind == "deaths":
                    # As on the FN curve, 0.3 deaths are one death with probability 0.3.
                    size = np.floor(np.maximum(size, 0) + block.generator.random(len(hit)))
                sums[kind][hit] = size if kind == "delay_cost_per_day" else sums[kind][hit] + size
        return sums


def _draw(quantity: Quantity, picks: Picks, generator: np.random.Generator) -> Floats:
    """A distribution typed into a damage is drawn for each failure, and a parameter once a trial."""
    if not isinstance(quantity, Distribution):
        return picks.of(quantity)
    variate = picks.model(quantity)
    assert isinstance(variate, Variate)
    return variate.where_allowed(lambda: variate.draw(generator, picks.shape))


def _choose(reach: Floats, rows: Indices, chances: Floats) -> Indices:
    """For each chance, the first column of its row that reaches above it. The rows are running sums within 0..1."""
    lifted = reach + 2 * np.arange(len(reach))[:, None]
    targets = np.minimum(chances + 2 * rows, np.nextafter(2.0 * rows + 1, 0))
    return np.asarray(np.searchsorted(lifted.ravel(), targets, "right") - rows * reach.shape[1])
