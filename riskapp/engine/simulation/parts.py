"""A simulation in seeded parts. Each can be computed anywhere, and they are added in their own order.

The cut into parts and blocks follows from the study and the number of trials alone, so the result is the same
whoever computes which part.
"""

from collections.abc import Sequence
from math import ceil

import numpy as np

from riskapp.engine.deadline import Deadline
from riskapp.engine.expressions import Floats
from riskapp.engine.fault_trees import SolvedTrees
from riskapp.engine.inputs.distributions import SUM_TOLERANCE
from riskapp.engine.inputs.values import varies_by_row
from riskapp.engine.options import Options
from riskapp.engine.problems import listed
from riskapp.engine.scenarios import Scenario
from riskapp.engine.simulation.distribution import distribution
from riskapp.engine.simulation.failures import Block, Failures
from riskapp.engine.simulation.results import Simulated, SimulationResult, TailShare
from riskapp.engine.simulation.sums import TAIL, Sums, block_sums
from riskapp.engine.simulation.tally import Tally
from riskapp.engine.study.assessments import NumberLikelihood
from riskapp.engine.uncertainty.draws import Draws
from riskapp.engine.uncertainty.variation import Variation

MAX_PARTS = 32
MAX_FAILURES_A_TRIAL = 100_000
_TRIALS_A_PART = 1_000
_BLOCK_TRIALS = 65_536
_BLOCK_FAILURES = 200_000
_BLOCK_NUMBERS = 8_000_000
# Past this many numbers in all, one draw of the inputs serves several trials. They are never drawn less often.
_DRAWN_NUMBERS = 400_000_000
_FEWEST_DRAWS = 10_000


def damaging(scenarios: Sequence[Scenario]) -> list[Scenario]:
    """The risks that a simulation takes."""
    return [each for each in scenarios if each.plan.is_quantified and each.plan.damages]


def obstacle(scenarios: Sequence[Scenario]) -> str | None:
    """Why these risks cannot be simulated, if they cannot."""
    if names := [each.plan.risk.name for each in scenarios if not each.exact]:
        return f"the figures of {listed(names)} are only bounds. The time or memory budget can be raised"
    for each in scenarios:
        if (each.outcomes.high.sum(axis=0)[each.exposure.covered] > 1 + 1_000 * SUM_TOLERANCE).any():
            return (
                f"the outcomes of {listed([each.plan.risk.name])} add to more than 1, so a failure has no one outcome"
            )
    if (failures := sum(each.count.high.sum() for each in scenarios)) > MAX_FAILURES_A_TRIAL:
        return f"a trial would have {failures:,.0f} failures, and the limit is {MAX_FAILURES_A_TRIAL:,}"
    return None


class Simulation:
    def __init__(self, scenarios: Sequence[Scenario], trees: SolvedTrees, options: Options, trials: int) -> None:
        self._trees, self._options, self._study = trees, options, trees.values.study
        probe = self._draws(2, (0, 0))
        variation = Variation(trees, probe)
        self._risks = [Failures(scenario, variation.of(scenario.plan)) for scenario in scenarios]
        self.sizes = _even(trials, min(ceil(trials / _TRIALS_A_PART), MAX_PARTS))

        likelihoods = (risk.plan.risk.likelihood for risk in self._risks if risk.varies.likelihood)
        with np.errstate(all="ignore"):
            typed = [probe.of(each.value) for each in likelihoods if isinstance(each, NumberLikelihood)]
        held = 1 + sum(value.shape[1] for value in (*probe.named.values(), *typed) if varies_by_row(value))
        of_trees = trees.numbers_a_case * probe.cases if any(risk.needs_trees for risk in self._risks) else 0
        self._reuse = ceil(trials / max(_DRAWN_NUMBERS // (held + of_trees), _FEWEST_DRAWS))
        failures = 1 + sum(scenario.count.high.sum() for scenario in scenarios)
        self._block = max(min(_BLOCK_TRIALS, _BLOCK_NUMBERS // held * self._reuse, int(_BLOCK_FAILURES / failures)), 1)

    def _draws(self, rows: int, stream: tuple[int, int]) -> Draws:
        with np.errstate(all="ignore"):
            draws = Draws(
                self._study, trials=rows, method=self._options.sampling, seed=self._options.seed, block=stream
            )
            draws.settle_project_wide()
        return draws

    def _blocks(self, part: int) -> list[int]:
        return _even(self.sizes[part], ceil(self.sizes[part] / self._block))

    def part(self, number: int, deadline: Deadline) -> Sums:
        """Raises BudgetExceededError or TooManyFailuresError."""
        sums: list[Sums] = []
        for position, trials in enumerate(self._blocks(number)):
            draws = self._draws(ceil(trials / self._reuse), (number, position))
            with np.errstate(all="ignore"):
                block = block_sums(Block(draws, trials, self._reuse, self._trees, deadline), self._risks)
            sums = [Sums.added([*sums, block])]
        return sums[0]

    def results(self, parts: Sequence[Sums]) -> tuple[Simulated, SimulationResult]:
        """From the first parts, in their order. At least one holds a trial."""
        study, counted = self._study, [part for part in parts if part.trials]
        totals = {
            name: distribution(
                [part.tallies[name] for part in counted], study.tail_percentile, independent=self._reuse == 1
            )
            for name in parts[0].tallies
            if name != TAIL
        }
        trials = sum(part.trials for part in parts)
        tail = Tally.added([part.tallies[TAIL] for part in parts])
        losses = (tail.parts_in_top(trials * (1 - study.tail_percentile / 100))[:, None] * tail.sums[:, 1:]).sum(axis=0)
        by_risk, by_case = np.split(losses, [len(self._risks)])
        return totals["loss"], SimulationResult(
            trials=trials,
            input_draws=sum(ceil(size / self._reuse) for part in range(len(parts)) for size in self._blocks(part)),
            seed=self._options.seed,
            tail_percentile=study.tail_percentile,
            delay_days=totals["delay_days"],
            deaths=totals["deaths"],
            insured=totals.get("insured"),
            retained=totals.get("retained"),
            tail_by_risk=_shares([risk.plan.risk.name for risk in self._risks], by_risk, by_risk.sum()),
            tail_by_section=_shares([section.name for section in study.sections], by_case[1:], by_risk.sum()),
            project_wide=[event.name for event in study.events if event.project_wide],
        )


def _even(whole: int, parts: int) -> list[int]:
    return [whole // parts + (part < whole % parts) for part in range(parts)]


def _shares(names: list[str], losses: Floats, whole: float) -> list[TailShare]:
    order = np.argsort(-losses, kind="stable") if whole > 0 else ()
    return [TailShare(name=names[each], share=losses[each] / whole) for each in order if losses[each]]
