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
from riskapp.engine.scenarios import Scenario, ScenarioPlan
from riskapp.engine.uncertainty.draws import Draws
from riskapp.engine.uncertainty.summary import Uncertainty, summarize

# Exact percentiles need every trial of every figure.
MAX_KEPT_NUMBERS = 50_000_000
_FEWEST_BLOCKS = {"monte_carlo": 2, "latin_hypercube": 20}
_ARRAYS_A_PATH = 20


@dataclass(frozen=True)
class Subjects:
    """The figures to sample. All their trees are exact."""

    tops: Mapping[str, Terms]
    column: int  # The case in which the tops are taken.
    plans: Mapping[int, ScenarioPlan]  # By position among the study's scenarios.
    has_loss: bool  # The plans hold every risk that counts towards the project's expected loss.

    @property
    def event_trees(self) -> dict[int, ScenarioPlan]:
        return {position: plan for position, plan in self.plans.items() if plan.event_tree}

    @property
    def figure_count(self) -> int:
        return len(self.tops) + sum(len(plan.sequences) for plan in self.event_trees.values()) + self.has_loss


@dataclass
class Uncertainties:
    tops: dict[str, Uncertainty] = field(default_factory=dict)
    sequences: dict[int, dict[str, Uncertainty]] = field(default_factory=dict)
    expected_loss: Uncertainty | None = None


class Trials:
    """Samples the subjects for as long as the budget allows."""

    def __init__(self, subjects: Subjects, trees: SolvedTrees, options: Options) -> None:
        self._subjects, self._trees, self._options = subjects, trees, options
        self._blocks: list[Floats] = []  # Each of shape (figures, trials).
        self._clipped_events: set[str] = set()
        self._clipped = self._rescaled = self._undefined = 0
        self.drawn = 0

    def run(self, asked: int, deadline: Deadline, progress: Progress) -> None:
        kept_numbers = min(MAX_KEPT_NUMBERS, self._options.budget.memory_bytes // 16)
        trials = min(asked, kept_numbers // self._subjects.figure_count)
        try:
            for block, size in enumerate(self._block_sizes(trials)):
                deadline.check()
                progress(self.drawn / trials, "Sampling the uncertain inputs")
                self._add_block(block, size, deadline)
        except BudgetExceededError:
            return

    def _block_sizes(self, trials: int) -> list[int]:
        plans = self._subjects.plans.values()
        largest = self._trees.rows_in_a_block(_ARRAYS_A_PATH * max((len(plan.paths) for plan in plans), default=0))
        blocks = min(trials, max(ceil(trials / largest), _FEWEST_BLOCKS[self._options.sampling]))
        return [trials // blocks + (block < trials % blocks) for block in range(blocks)]

    def _add_block(self, block: int, size: int, deadline: Deadline) -> None:
        study, options = self._trees.values.study, self._options
        with np.errstate(all="ignore"):
            draws = Draws(study, trials=size, method=options.sampling, seed=options.seed, block=block)
            figures = np.array(list(self._figures(self._trees.at(draws, deadline))))
        # Beyond this a square would overflow. NaN fails the comparison too.
        is_defined = (np.abs(figures) < 1e150).all(axis=0)
        if is_defined.any():
            self._blocks.append(figures[:, is_defined])
        self.drawn += size
        self._undefined += size - int(is_defined.sum())
        self._clipped += int(draws.clipped_trials.sum())
        self._rescaled += int(draws.rescaled_trials.sum())
        self._clipped_events |= draws.clipped_events

    def _figures(self, trees: SolvedTrees) -> Iterator[Floats]:
        """Each of shape (trials,), in the order in which ``summaries`` takes them."""
        subjects = self._subjects
        for terms in subjects.tops.values():
            yield trees.evaluate(terms).high[:, subjects.column]
        loss = np.zeros(trees.values.shape)
        for plan in subjects.plans.values():
            scenario = Scenario(plan, trees)
            if plan.event_tree:
                by_path = (scenario.outcomes.high * scenario.event_share).sum(axis=-1)
                yield from (by_path[rows].sum(axis=0) for rows in plan.sequences.values())
            if subjects.has_loss and plan.is_quantified:
                loss += scenario.weight(trees.values.study.weighting).high * scenario.mean_damage
        if subjects.has_loss:
            yield loss.sum(axis=-1)

    def summaries(self) -> Uncertainties:
        """Empty unless two blocks are done, which is the least that shows a sampling error."""
        if len(self._blocks) < 2:
            return Uncertainties()
        subjects, options = self._subjects, self._options
        each = (summarize(blocks, options.sampling, options.seed) for blocks in zip(*self._blocks, strict=True))
        return Uncertainties(
            tops={top: next(each) for top in subjects.tops},
            sequences={
                key: {name: next(each) for name in plan.sequences} for key, plan in subjects.event_trees.items()
            },
            expected_loss=next(each, None),
        )

    def warnings(self, asked: int) -> Iterator[str]:
        of_all = f"of {self.drawn:,} trials"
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
        if self._blocks and all((block == self._blocks[0][:, :1]).all() for block in self._blocks):
            yield (
                "No figure differed between the trials. Give a parameter, an event or a branch a distribution: one "
                "that is typed into a damage tells one failure from the next, and leaves the expected loss certain."
            )
        if self.drawn < asked:
            outcome = "Uncertainty was left out" if len(self._blocks) < 2 else "Uncertainty rests on fewer trials"
            yield (
                f"{outcome}: only {self.drawn:,} of {asked:,} trials fitted the budget and the limit of "
                f"{MAX_KEPT_NUMBERS:,} figures times trials. The time or memory budget can be raised."
            )
