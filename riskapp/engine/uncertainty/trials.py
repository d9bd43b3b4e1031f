"""Trials in seeded blocks: draw the inputs, evaluate the solved trees, and keep only the figures."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from math import ceil

import numpy as np

from riskapp.engine.boolean import BudgetExceededError, Progress
from riskapp.engine.deadline import Deadline
from riskapp.engine.expressions import Floats
from riskapp.engine.fault_trees import SolvedTrees, Terms
from riskapp.engine.options import Options
from riskapp.engine.problems import listed
from riskapp.engine.scenarios import Scenario
from riskapp.engine.uncertainty.draws import Draws
from riskapp.engine.uncertainty.expectations import Expectations, corners
from riskapp.engine.uncertainty.summary import Uncertainty, certain, summarize
from riskapp.engine.uncertainty.variation import Variation

# Exact percentiles need every trial of every figure.
MAX_KEPT_NUMBERS = 50_000_000
FN_PERCENTILES = (5, 50, 95)
_FEWEST_BLOCKS = {"monte_carlo": 2, "latin_hypercube": 20}
# A simulated loss needs many trials for its rare failures. The spread of expected figures settles much sooner.
_NUMBERS_BESIDE_A_SIMULATION = 200_000_000
_TRIALS_BESIDE_A_SIMULATION = 2_000, 200_000


@dataclass(frozen=True)
class Subjects:
    """The figures to sample. All their trees are exact."""

    tops: Mapping[str, Terms]
    column: int  # The case in which the tops are taken.
    scenarios: Mapping[int, Scenario]  # By position among the study's scenarios.
    has_loss: bool  # The scenarios hold every risk that counts towards the project's expected loss.

    @property
    def sequences(self) -> dict[int, list[str]]:
        return {key: list(each.plan.sequences) for key, each in self.scenarios.items() if each.plan.event_tree}

    @property
    def figure_count(self) -> int:
        return len(self.tops) + sum(map(len, self.sequences.values())) + self.has_loss

    def counts(self, scenario: Scenario) -> bool:
        return self.has_loss and scenario.plan.is_quantified


@dataclass
class Uncertainties:
    tops: dict[str, Uncertainty] = field(default_factory=dict)
    sequences: dict[int, dict[str, Uncertainty]] = field(default_factory=dict)
    expected_loss: Uncertainty | None = None
    fn_bands: dict[str, list[tuple[int, float]]] | None = None


class Trials:
    """Samples the subjects for as long as the budget allows."""

    def __init__(self, subjects: Subjects, trees: SolvedTrees, options: Options, asked: int) -> None:
        self._subjects, self._trees, self._options = subjects, trees, options
        self._blocks: list[Floats] = []  # Each of shape (figures, trials).
        self._clipped_events: set[str] = set()
        self._clipped = self._rescaled = self._undefined = self._drawn = 0
        scenarios = subjects.scenarios
        variation = Variation(trees, self._draws(0, 2))
        self._deaths = corners([each for each in scenarios.values() if subjects.counts(each)])
        self._risks = [Expectations(each, variation.of(each.plan), self._deaths) for each in scenarios.values()]
        self._is_certain = not (
            any(risk.varies for risk in self._risks) or any(map(variation.in_terms, subjects.tops.values()))
        )
        self._is_beside_a_simulation = any(subjects.counts(each) and each.plan.damages for each in scenarios.values())
        if self._is_beside_a_simulation and not self._is_certain:
            numbers = trees.values.cases * (trees.numbers_a_case + sum(risk.numbers_a_case for risk in self._risks))
            asked = min(asked, int(np.clip(_NUMBERS_BESIDE_A_SIMULATION // numbers, *_TRIALS_BESIDE_A_SIMULATION)))
        self._asked = asked

    def run(self, deadline: Deadline, progress: Progress) -> None:
        kept_numbers = min(MAX_KEPT_NUMBERS, self._options.budget.memory_bytes // 16)
        trials = min(self._asked, kept_numbers // (self._subjects.figure_count + len(self._deaths)))
        try:
            for block, size in enumerate([1] if self._is_certain else self._block_sizes(trials)):
                deadline.check()
                progress(self._drawn / max(trials, 1), "Sampling the uncertain inputs")
                self._add_block(block, size, deadline)
        except BudgetExceededError:
            return
        if self._is_certain:
            self._drawn = self._asked

    def _block_sizes(self, trials: int) -> list[int]:
        largest = self._trees.rows_in_a_block(max((risk.numbers_a_case for risk in self._risks), default=0))
        blocks = min(trials, max(ceil(trials / largest), _FEWEST_BLOCKS[self._options.sampling]))
        return [trials // blocks + (block < trials % blocks) for block in range(blocks)]

    def _draws(self, block: int, size: int) -> Draws:
        study, options = self._trees.values.study, self._options
        with np.errstate(all="ignore"):
            return Draws(study, trials=size, method=options.sampling, seed=options.seed, block=block)

    def _add_block(self, block: int, size: int, deadline: Deadline) -> None:
        draws = self._draws(block, size)
        with np.errstate(all="ignore"):
            each = self._figures(self._trees.at(draws, deadline))
            figures = np.array([np.broadcast_to(figure, size) for figure in each])
        # Beyond this a square would overflow. NaN fails the comparison too.
        is_defined = (np.abs(figures) < 1e150).all(axis=0)
        if is_defined.any():
            self._blocks.append(figures[:, is_defined])
        self._drawn += size
        self._undefined += size - int(is_defined.sum())
        self._clipped += int(draws.clipped_trials.sum())
        self._rescaled += int(draws.rescaled_trials.sum())
        self._clipped_events |= draws.clipped_events

    def _figures(self, trees: SolvedTrees) -> Iterator[Floats]:
        """Each of shape (1,) or (trials,), in the order in which ``summaries`` takes them."""
        subjects = self._subjects
        for terms in subjects.tops.values():
            yield trees.evaluate(terms).high[:, subjects.column]
        totals = np.zeros((1 + len(self._deaths), trees.values.shape[0]))
        for risk in self._risks:
            drawn = risk.scenario.under(trees)
            if risk.scenario.plan.event_tree:
                yield from risk.sequences(drawn)
            if subjects.counts(drawn):
                totals += risk.totals(drawn, trees)
        if subjects.has_loss:
            yield from totals

    def summaries(self) -> Uncertainties:
        """Empty unless two blocks are done, which is the least that shows a sampling error."""
        if len(self._blocks) < (1 if self._is_certain else 2):
            return Uncertainties()
        subjects, method, seed = self._subjects, self._options.sampling, self._options.seed
        each = (
            certain(blocks[0][0], self._asked, method, seed) if self._is_certain else summarize(blocks, method, seed)
            for blocks in zip(*self._blocks, strict=True)
        )
        return Uncertainties(
            tops={top: next(each) for top in subjects.tops},
            sequences={key: {name: next(each) for name in names} for key, names in subjects.sequences.items()},
            expected_loss=next(each, None),
            fn_bands=self._bands(list(each)),
        )

    def _bands(self, at_corners: list[Uncertainty]) -> dict[str, list[tuple[int, float]]] | None:
        if not any(each.standard_deviation > 1e-12 * each.mean for each in at_corners):
            return None
        pairs = list(zip(self._deaths.tolist(), at_corners, strict=True))
        return {name: [(n, each.percentiles[name]) for n, each in pairs] for name in map(str, FN_PERCENTILES)}

    def warnings(self) -> Iterator[str]:
        of_all = f"of {self._drawn:,} trials"
        if self._clipped:
            events = f", for {listed(sorted(self._clipped_events))}" if self._clipped_events else ""
            yield f"In {self._clipped:,} {of_all} a probability or an intensity had to be clipped{events}."
        if self._rescaled:
            yield f"In {self._rescaled:,} {of_all} the branches drawn for a fork missed 1, and were scaled to add to 1."
        if self._undefined:
            yield (
                f"{self._undefined:,} {of_all} were left out, because a draw left a formula or a law without a value, "
                "as a negative failure rate does. Choose distributions that stay in range."
            )
        if self._is_certain and not self._is_beside_a_simulation:
            yield "No figure differed between the trials. Give a parameter, an event or a branch a distribution."
        if self._drawn < self._asked:
            outcome = "Uncertainty was left out" if len(self._blocks) < 2 else "Uncertainty rests on fewer trials"
            yield (
                f"{outcome}: only {self._drawn:,} of {self._asked:,} trials fitted the budget and the limit of "
                f"{MAX_KEPT_NUMBERS:,} figures times trials. The time or memory budget can be raised."
            )
