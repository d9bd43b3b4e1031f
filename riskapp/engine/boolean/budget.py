"""Limits on time and memory, and reports of progress."""

import time
from collections.abc import Callable
from dataclasses import dataclass

Progress = Callable[[float, str], None]
"""Receives the fraction done, from 0 to 1, and a few words for the user."""


@dataclass(frozen=True)
class Budget:
    """What one call of the solver may spend."""

    seconds: float = 60.0
    memory_bytes: int = 3_500_000_000


class BudgetExceededError(Exception):
    """An answer that has to be exact could not be reached within the budget."""


class Allowance:
    """A budget that is being spent: its clock starts when it is made."""

    def __init__(self, budget: Budget, progress: Progress | None = None) -> None:
        self.memory_bytes = budget.memory_bytes
        self._deadline = time.monotonic() + budget.seconds
        self._progress = progress

    @property
    def seconds_left(self) -> float:
        return self._deadline - time.monotonic()

    def check_clock(self) -> None:
        if self.seconds_left <= 0:
            raise BudgetExceededError("The model is too hard to solve exactly in the time allowed.")

    def check_memory(self, needed_bytes: int) -> None:
        if needed_bytes > self.memory_bytes:
            raise BudgetExceededError("The model is too large to solve exactly in the memory allowed.")

    def report(self, fraction: float, activity: str) -> None:
        if self._progress:
            self._progress(fraction, activity)
