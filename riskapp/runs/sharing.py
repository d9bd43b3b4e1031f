"""A large simulation, shared between workers.

The worker that holds the run takes its parts from the first upwards, and other workers take them from the last
downwards. It never waits: what has not been delivered when its turn comes, it computes itself. A part is the same
whoever computes it, so a worker that is slow, lost or absent costs only time.
"""

import logging
import time
from collections.abc import Callable

from django.db.models import QuerySet

from riskapp import __version__
from riskapp.runs.engine_process import EngineProcess
from riskapp.runs.limits import HEARTBEAT_SECONDS, excess
from riskapp.runs.models import Run, RunPart

FEWEST_SHARED_TRIALS = 20_000

# Asks this many workers to assist a run.
CallWorkers = Callable[[int, int], None]

logger = logging.getLogger(__name__)


def _parts(run_id: int) -> QuerySet[RunPart]:
    return RunPart.objects.filter(run_id=run_id)


def offer(run_id: int, count: int, call: CallWorkers) -> None:
    """What was delivered to an earlier attempt is kept."""
    _parts(run_id).exclude(engine_version=__version__, count=count).delete()
    parts = (RunPart(run_id=run_id, number=number, count=count, engine_version=__version__) for number in range(count))
    RunPart.objects.bulk_create(parts, ignore_conflicts=True)
    call(run_id, count // 2)


def collect(run_id: int, number: int) -> str | None:
    """The part, if it has been delivered. Either way no other worker starts on it."""
    part = _parts(run_id).filter(number=number)
    part.update(taken=True)
    return part.values_list("sums", flat=True).first() or None


def withdraw(run_id: int) -> None:
    parts = _parts(run_id)
    if delivered := parts.exclude(sums="").count():
        logger.info("Other workers simulated %s of the %s parts of run %s.", delivered, parts.count(), run_id)
    parts.delete()


def assist(run_id: int, engine: EngineProcess) -> None:
    """Compute parts of another worker's run, until none is left."""
    waiting = _parts(run_id).filter(taken=False, engine_version=__version__)
    if not waiting.exists():
        return
    answered = False
    try:
        engine.submit(*Run.objects.values_list("study", "options").get(pk=run_id), role="assist")
        answered = _deliver(run_id, waiting, engine)
    finally:
        if not answered:
            engine.restart()


def _deliver(run_id: int, waiting: QuerySet[RunPart], engine: EngineProcess) -> bool:
    """True if the engine came to its end, and so is idle."""
    started = time.monotonic()
    while not excess(time.monotonic() - started, engine.megabytes):
        match engine.next_message(HEARTBEAT_SECONDS):
            case ("ready", content):
                engine.answer(_take_last(waiting.filter(count=content["count"])))
            case ("part", content):
                _parts(run_id).filter(number=content["number"], count=content["count"]).update(sums=content["sums"])
            case ("succeeded" | "failed", _):  # The worker that holds the run meets the same fault, and reports it.
                return True
            case ("died", _):
                return False
            case _ if not _parts(run_id).exists():
                return False
    return False


def _take_last(waiting: QuerySet[RunPart]) -> int | None:
    while (number := waiting.order_by("-number").values_list("number", flat=True).first()) is not None:
        if waiting.filter(number=number).update(taken=True):
            return number
    return None
