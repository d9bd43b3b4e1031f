"""Computing one run. The local runner and the Celery task both call ``execute``."""

import logging
import threading
import time
from typing import Any

from django.conf import settings

from riskapp.runs.attempts import Attempt
from riskapp.runs.engine_process import EngineProcess
from riskapp.runs.models import Run

HEARTBEAT_SECONDS = 0.5

logger = logging.getLogger(__name__)


def execute(run_id: int, engine: EngineProcess, stopping: threading.Event | None = None) -> None:
    """See a waiting run to its end, or give it back when ``stopping`` is set. Does nothing to any other run."""
    stopping = stopping or threading.Event()
    while not stopping.is_set() and (attempt := Attempt.claim(run_id)):
        answered = False
        try:
            engine.submit(*Run.objects.values_list("study", "options").get(pk=run_id))
            answered = _watch(attempt, engine, stopping)
        finally:
            if not answered:  # Otherwise its late answer would be taken for the next run's.
                engine.restart()


def _watch(attempt: Attempt, engine: EngineProcess, stopping: threading.Event) -> bool:
    """Follow the engine until the attempt is over. True if the engine gave its answer, and so is idle."""
    started = last_beat = time.monotonic()
    report: dict[str, Any] = {"progress": 0.0, "activity": "Starting the engine"}
    while not stopping.is_set():
        match engine.next_message(HEARTBEAT_SECONDS):
            case ("progress", content):
                report = content
            case ("succeeded", outcome):
                attempt.succeed(**outcome)
                return True
            case ("failed", details):
                if "traceback" in details:
                    logger.error("Run %s failed in the engine:\n%s", attempt.run_id, details["traceback"])
                attempt.fail(**details)
                return True
            case ("died", _):
                attempt.give_back("the engine stopped without an answer")
                return False
        if time.monotonic() - last_beat >= HEARTBEAT_SECONDS:
            last_beat = time.monotonic()
            if excess := _excess(last_beat - started, engine.megabytes):
                attempt.fail(f"The run {excess}. Lower its budget to get bounds, or split the model.")
                return False
            if not attempt.beat(**report):
                return False
    attempt.give_back("the server was stopped")
    return False


def _excess(seconds: float, megabytes: float) -> str | None:
    if seconds > settings.RUN_TIME_LIMIT:
        return f"took longer than this installation's limit of {settings.RUN_TIME_LIMIT:g} seconds"
    if megabytes > settings.RUN_MEMORY_LIMIT:
        return f"needed more memory than this installation's limit of {settings.RUN_MEMORY_LIMIT:g} MB"
    return None
