"""Limits on time and memory, and reports of progress."""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace

Progress = Callable[[float, str], None]
"""Receives the fraction done, from 0 to 1, and a few words for the user."""

_ADDRESSABLE_BYTES = 50_000_000_000
"""More memory than this would hold more nodes than edges of 32 bits can name."""
_SECONDS_BETWEEN_REPORTS = 0.2
_GRACE_SECONDS = 1.0


@dataclass(frozen=True)
class Budget:
    """What one call of the solver may spend."""

    seconds: float = 60.0
    memory_bytes: int = 3_500_000_000


class BudgetExceededError(Exception):
    """An answer that has to be exact could not be reached within the budget."""


class _Reporter:
    """Tells a `Progress` a few times a second how much of the budget's time has gone."""

    def __init__(self, seconds: float, progress: Progress | None) -> None:
        self._seconds, self._progress = seconds, progress
        self._started = self._next_report = time.monotonic()

    def report(self, activity: str) -> None:
        now = time.monotonic()
        if self._progress and now >= self._next_report:
            self._next_report = now + _SECONDS_BETWEEN_REPORTS
            spent = now - self._started
            self._progress(spent / self._seconds if spent < self._seconds else 1.0, activity)


@dataclass(frozen=True)
class Allowance:
    """A budget that is being spent, or a share of one."""

    deadline: float
    memory_bytes: int
    reporter: _Reporter

    @classmethod
    def start(cls, budget: Budget, progress: Progress | None = None) -> "Allowance":
        memory_bytes = min(budget.memory_bytes, _ADDRESSABLE_BYTES)
        return cls(time.monotonic() + budget.seconds, memory_bytes, _Reporter(budget.seconds, progress))

    @property
    def seconds_left(self) -> float:
        return max(0.0, self.deadline - time.monotonic())

    def lasting(self, seconds: float) -> "Allowance":
        """The same allowance with a deadline that many seconds from now."""
        return replace(self, deadline=time.monotonic() + seconds)

    def with_grace(self) -> "Allowance":
        """The same allowance with a moment for easy work, even if the budget has none left."""
        return self.lasting(max(self.seconds_left, _GRACE_SECONDS))

    def share(self, fraction: float) -> "Allowance":
        """The same allowance with only a fraction of the time that is left."""
        return self.lasting(fraction * self.seconds_left)

    def without(self, used_bytes: int) -> "Allowance":
        """The same allowance less some memory that is in use."""
        return Allowance(self.deadline, self.memory_bytes - used_bytes, self.reporter)

    def check_clock(self, activity: str) -> None:
        """Stop if time is up, and otherwise report progress."""
        if not self.seconds_left:
            raise BudgetExceededError("The model is too hard to solve exactly in the time allowed.")
        self.reporter.report(activity)

    def check_memory(self, needed_bytes: int) -> None:
        if needed_bytes > self.memory_bytes:
            raise BudgetExceededError("The model is too large to solve exactly in the memory allowed.")
