"""One budget for a whole analysis, handed out to its steps as they come."""

import time
from dataclasses import replace

from riskapp.engine.boolean import Budget, BudgetExceededError


class Deadline:
    """Its clock starts when it is made."""

    def __init__(self, budget: Budget) -> None:
        self._budget = budget
        self._end = time.monotonic() + budget.seconds

    def share(self, fraction: float = 1.0) -> Budget:
        """A budget of this part of the time that is left."""
        return replace(self._budget, seconds=fraction * max(self._end - time.monotonic(), 0))

    def check(self) -> None:
        if time.monotonic() >= self._end:
            raise BudgetExceededError("The time allowed is used up.")
