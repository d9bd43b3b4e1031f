"""A risk's expected loss and FN curve under each draw of the uncertain inputs."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from riskapp.engine.damages import death_distributions
from riskapp.engine.expressions import Floats
from riskapp.engine.fault_trees import SolvedTrees
from riskapp.engine.scenarios import Scenario
from riskapp.engine.uncertainty.picks import Indices, Picks
from riskapp.engine.uncertainty.variation import Varies

_MOST_CORNERS = 40
_ARRAYS_A_PATH = 20
_ARRAYS_A_DEATH = 40
_ARRAYS_OF_A_WEIGHT = 4


def corners(scenarios: Sequence[Scenario]) -> Indices:
    """The numbers of deaths at which the FN curve's bands are taken."""
    masses = (each for scenario in scenarios for each in scenario.death_distributions)
    possible = np.array(sorted({int(n) for each in masses for n in np.flatnonzero(each.any(axis=0)) if n}), dtype=int)
    if len(possible) <= _MOST_CORNERS:
        return possible
    return np.unique(possible[np.searchsorted(possible, np.geomspace(1, possible[-1], _MOST_CORNERS).round())])


class Expectations:
    """Whatever does not vary is taken from the point figures, with one row for all draws."""

    def __init__(self, scenario: Scenario, varies: Varies, deaths: Indices) -> None:
        self.scenario, self.varies, self._deaths = scenario, varies, deaths

    @property
    def numbers_a_case(self) -> int:
        """About how many are computed for each draw and case."""
        paths, varies = len(self.scenario.plan.paths), self.varies
        widths = sum(masses.shape[1] for masses in self.scenario.death_distributions) if varies.deaths else 0
        on_paths = _ARRAYS_A_PATH * paths if varies.outcomes or varies.damages else 0
        return _ARRAYS_OF_A_WEIGHT * bool(varies) + on_paths + _ARRAYS_A_DEATH * widths

    def sequences(self, drawn: Scenario) -> Iterator[Floats]:
        """The probability of each, given the event. Each has one row, or one for each draw."""
        share = drawn.event_share if self.varies.likelihood else self.scenario.event_share[None]
        outcomes = drawn.outcomes.high if self.varies.outcomes else self.scenario.outcomes.high[:, None]
        by_path = np.einsum("...c,p...c->p...", share, outcomes)
        return (by_path[rows].sum(axis=0) for rows in self.scenario.plan.sequences.values())

    def totals(self, drawn: Scenario, trees: SolvedTrees) -> Floats:
        """The expected loss and then F(N) at each corner, of shape (1 + corners, 1 or draws)."""
        point, varies = self.scenario, self.varies
        weighting = trees.values.study.weighting
        weight = drawn.weight(weighting).high if varies.likelihood else point.weight(weighting).high[None]
        if not (varies.outcomes or varies.damages):
            return np.asarray(np.einsum("kc,rc->kr", self._of_one_event, weight))
        events = weight * (drawn.outcomes.high if varies.outcomes else point.outcomes.high[:, None])
        loss = drawn.damages.loss if varies.damages else point.damages.loss[:, None]
        totals = np.zeros((1 + len(self._deaths), trees.values.shape[0]))
        totals[0] = (events * loss).sum(axis=(0, 2))
        for on_path, at_least in zip(events, self._drawn_at_least(trees), strict=True):
            if at_least is not None:
                totals[1:] += np.einsum("...c,...ck->k...", on_path, at_least).reshape(len(self._deaths), -1)
        return totals

    @cached_property
    def _of_one_event(self) -> Floats:
        """Shape (1 + corners, cases)."""
        point = self.scenario
        at_least = np.zeros((point.values.cases, len(self._deaths)))
        for outcome, masses in zip(point.outcomes.high, point.death_distributions, strict=True):
            at_least += outcome[:, None] * self._at_least(masses)
        return np.vstack([point.mean_damage, at_least.T])

    def _drawn_at_least(self, trees: SolvedTrees) -> Iterator[Floats | None]:
        """P(N or more deaths) on each path that has any, of shape (1 or draws, cases, corners)."""
        rows, cases = trees.values.shape
        distributions = self.scenario.death_distributions
        if self.varies.deaths:
            every = Picks(trees.values, *np.divmod(np.arange(rows * cases), cases))
            distributions = death_distributions(self.scenario.plan.paths, every)
        for masses in distributions:
            at_least = np.broadcast_to(self._at_least(masses), (max(len(masses), cases), len(self._deaths)))
            yield at_least.reshape(-1, cases, len(self._deaths)) if at_least.any() else None

    def _at_least(self, masses: Floats) -> Floats:
        sums = np.cumsum(np.pad(masses, ((0, 0), (0, 1)))[:, ::-1], axis=1)[:, ::-1]
        return sums[:, np.minimum(self._deaths, masses.shape[1])]
