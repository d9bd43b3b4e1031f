"""The simulations that an analysis asks for: before measures and, if they change anything, after."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, Literal

from riskapp.engine.boolean import BudgetExceededError, Progress
from riskapp.engine.deadline import Deadline
from riskapp.engine.options import Options
from riskapp.engine.problems import Problem, quoted
from riskapp.engine.scenarios import Scenario
from riskapp.engine.simulation.failures import TooManyFailuresError
from riskapp.engine.simulation.parts import Simulation, damaging, obstacle
from riskapp.engine.simulation.sums import Sums

Stage = Literal["before", "after"]
# Gives the part of this number if it was computed elsewhere.
Delivered = Callable[[int], bytes | None]

_SUBJECTS: dict[Stage, str] = {"before": "simulated loss", "after": "simulated loss after measures"}


class Simulations:
    """Their parts are numbered in one series, in which the stages take turns."""

    def __init__(self, stages: Mapping[Stage, Sequence[Scenario]], options: Options) -> None:
        self.warnings: list[Problem] = []
        self.fields: dict[Stage, dict[str, Any]] = {}  # Those of each stage's ``RiskResult``.
        self._stages: dict[Stage, Simulation] = {}
        for stage, scenarios in stages.items():
            if not (options.samples and (risks := damaging(scenarios))):
                continue
            if cause := obstacle(risks):
                self._warn(stage, f"was left out: {cause}")
            else:
                self._stages[stage] = Simulation(risks, risks[0].trees, options, options.samples)
        parts = [(part, stage) for stage, each in self._stages.items() for part in range(len(each.sizes))]
        self._parts = sorted(parts, key=lambda each: each[0])

    def __len__(self) -> int:
        return len(self._parts)

    def part(self, number: int, deadline: Deadline) -> Sums:
        """Raises BudgetExceededError or TooManyFailuresError."""
        part, stage = self._parts[number]
        return self._stages[stage].part(part, deadline)

    def run(self, deadline: Deadline, progress: Progress, delivered: Delivered) -> None:
        done: dict[Stage, list[Sums]] = {stage: [] for stage in self._stages}
        for number, (_, stage) in enumerate(self._parts):
            progress(number / len(self), "Simulating the loss")
            if stage not in done:
                continue
            try:
                packed = delivered(number)
                done[stage].append(Sums.from_bytes(packed) if packed else self.part(number, deadline))
            except BudgetExceededError:
                break
            except TooManyFailuresError as error:
                # Keeping the other trials would cut off the very tail that is asked for.
                del done[stage]
                self._warn(stage, f"was left out: some trials draw too many failures of {quoted(error.args[0])}")
        for stage, parts in done.items():
            self._finish(stage, parts)

    def _finish(self, stage: Stage, parts: list[Sums]) -> None:
        simulation, counted = self._stages[stage], sum(part.trials for part in parts)
        asked, drawn = sum(simulation.sizes), sum(simulation.sizes[: len(parts)])
        if counted:
            self.fields[stage] = dict(zip(("loss", "simulation"), simulation.results(parts), strict=True))
        if drawn < asked:
            outcome = "rests on fewer trials" if counted else "was left out"
            self._warn(
                stage, f"{outcome}: only {drawn:,} of {asked:,} trials fitted the time budget, which can be raised"
            )
        if counted < drawn:
            cause = "a draw left a formula or a law without a value. Choose distributions that stay in range"
            self._warn(stage, f"leaves out {drawn - counted:,} of {drawn:,} trials, in which {cause}")

    def _warn(self, stage: Stage, sentence: str) -> None:
        self.warnings.append(Problem(severity="warning", message=f"The {_SUBJECTS[stage]} {sentence}."))
