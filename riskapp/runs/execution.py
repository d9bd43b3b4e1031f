"""Computing one run. The local runner and the Celery task both call ``execute``."""

import logging
import threading
import time
from typing import Any

from riskapp.runs import sharing
from riskapp.runs.attempts import Attempt
from riskapp.runs.engine_process import EngineProcess, Message
from riskapp.runs.limits import HEARTBEAT_SECONDS, excess
from riskapp.runs.models import Run

logger = logging.getLogger(__name__)


def execute(
    run_id: int,
    engine: EngineProcess,
    stopping: threading.Event | None = None,
    call_workers: sharing.CallWorkers | None = None,
) -> None:
    """See a waiting run to its end, or give it back when ``stopping`` is set. Does nothing to any other run."""
    stopping = stopping or threading.Event()
    while not stopping.is_set() and (attempt := Attempt.claim(run_id)):
        answered = False
        try:
            study, options = Run.objects.values_list("study", "options").get(pk=run_id)
            shared = call_workers and (options.get("samples") or 0) >= sharing.FEWEST_SHARED_TRIALS
            engine.submit(study, options, role="share" if shared else "alone")
            answered = _watch(attempt, engine, stopping, call_workers)
        finally:
            if not answered:  # Otherwise its late answer would be taken for the next run's.
                engine.restart()
        if shared:
            sharing.withdraw(run_id)


def _watch(
    attempt: Attempt, engine: EngineProcess, stopping: threading.Event, call_workers: sharing.CallWorkers | None
) -> bool:
    """Follow the engine until the attempt is over. True if the engine gave its answer, and so is idle."""
    started = last_beat = time.monotonic()
    report: dict[str, Any] = {"progress": 0.0, "activity": "Starting the engine"}
    while not stopping.is_set():
        match engine.next_message(HEARTBEAT_SECONDS):
            case ("progress", content):
                report = content
            case ("offer", content) if call_workers:
                sharing.offer(attempt.run_id, content["count"], call_workers)
            case ("collect", content):
                engine.answer(sharing.collect(attempt.run_id, content["number"]))
            case Message() as last:
                return _end(attempt, last)
        if time.monotonic() - last_beat >= HEARTBEAT_SECONDS:
            last_beat = time.monotonic()
            if cause := excess(last_beat - started, engine.megabytes):
                attempt.fail(f"The run {cause}. Lower its budget to get bounds, or split the model.")
                return False
            if not attempt.beat(**report):
                return False
    attempt.give_back("the server was stopped")
    return False


def _end(attempt: Attempt, message: Message) -> bool:
    """True if the engine gave its answer."""
    kind, content = message
    if kind == "died":
        attempt.give_back("the engine stopped without an answer")
    elif kind == "succeeded":
        attempt.succeed(**content)
    else:
        if "traceback" in content:
            logger.error("Run %s failed in the engine:\n%s", attempt.run_id, content["traceback"])
        attempt.fail(**content)
    return kind != "died"
