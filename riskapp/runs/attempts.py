"""A worker's hold on a run.

Every write is conditional on the run still being in this attempt. So a message delivered twice is computed once, and
a worker that was taken for dead cannot overwrite what came after it.
"""

from dataclasses import dataclass
from typing import Any, Self

from django.db.models import QuerySet
from django.dispatch import Signal
from django.utils import timezone

from riskapp.runs.models import Run

MAX_ATTEMPTS = 3

# Sent with `run_id` once the result is stored. A receiver that fails is logged, and does nothing to the run.
run_succeeded = Signal()


@dataclass(frozen=True)
class Attempt:
    run_id: int
    number: int

    @classmethod
    def claim(cls, run_id: int) -> Self | None:
        """Take a waiting run. None if someone else has it, or it has ended."""
        waiting = Run.objects.filter(pk=run_id, status=Run.Status.QUEUED)
        last = waiting.values_list("attempt", flat=True).first()
        if last is None:
            return None
        taken = {"status": Run.Status.RUNNING, "attempt": last + 1, "heartbeat_at": timezone.now()}
        return cls(run_id, last + 1) if waiting.filter(attempt=last).update(**taken, activity="Starting") else None

    @property
    def _held(self) -> QuerySet[Run]:
        return Run.objects.filter(pk=self.run_id, attempt=self.number, status=Run.Status.RUNNING)

    def _write(self, **columns: Any) -> bool:
        """Write, unless the run is to be cancelled: then end it as such. True if the columns were written."""
        if self._held.filter(cancel_requested=False).update(**columns):
            return True
        self._held.update(status=Run.Status.CANCELLED, activity="", finished_at=timezone.now())
        return False

    def beat(self, progress: float, activity: str) -> bool:
        """Show a sign of life. False means stop: the run was cancelled, or is no longer this attempt's."""
        return self._write(heartbeat_at=timezone.now(), progress=progress, activity=activity)

    def succeed(self, **outcome: Any) -> None:
        if self._write(status=Run.Status.SUCCEEDED, progress=1, activity="", finished_at=timezone.now(), **outcome):
            run_succeeded.send_robust(Run, run_id=self.run_id)

    def fail(self, failure: str, **details: Any) -> None:
        self._write(status=Run.Status.FAILED, activity="", finished_at=timezone.now(), failure=failure, **details)

    def give_back(self, what_happened: str) -> bool:
        """After a fault that may not happen again. True if the run now waits for another attempt."""
        if self.number < MAX_ATTEMPTS:
            return self._write(status=Run.Status.QUEUED, progress=0, activity="", heartbeat_at=timezone.now())
        self.fail(f"The run was tried {MAX_ATTEMPTS} times, and {what_happened}. The machine may be short of memory.")
        return False
