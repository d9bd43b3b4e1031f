"""What ``serve`` does beside answering requests: it sweeps, and with no broker it computes the runs itself."""

import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager

from django.conf import settings
from django.db import connection

from riskapp.runs.engine_process import EngineProcess
from riskapp.runs.execution import execute
from riskapp.runs.models import Run
from riskapp.runs.sweeper import sweep

_POLL_SECONDS = 0.1
_SWEEP_SECONDS = 5.0

logger = logging.getLogger(__name__)


@contextmanager
def running_in_background(*more: tuple[Callable[[], None], float]) -> Iterator[None]:
    """``more`` are further jobs, each with the seconds between its turns."""
    stopping = threading.Event()
    with ExitStack() as stack:
        jobs = [(sweep, _SWEEP_SECONDS), *more]
        if not settings.REDIS_URL:
            engine = stack.enter_context(closing(EngineProcess()))
            jobs.append((lambda: _run_next(engine, stopping), _POLL_SECONDS))
        for job, seconds in jobs:
            thread = threading.Thread(target=_repeat, args=[job, seconds, stopping], daemon=True)
            thread.start()
            stack.callback(thread.join, timeout=5)
        stack.callback(stopping.set)
        yield


def _run_next(engine: EngineProcess, stopping: threading.Event) -> None:
    waiting = Run.objects.filter(status=Run.Status.QUEUED).order_by("pk").values_list("pk", flat=True)
    if (run_id := waiting.first()) is not None:
        execute(run_id, engine, stopping)


def _repeat(job: Callable[[], None], seconds: float, stopping: threading.Event) -> None:
    while not stopping.wait(seconds):
        try:
            job()
        except Exception:
            # Most likely the database is away. The loop must outlive that, on a new connection.
            logger.exception("Background work failed, and will be tried again")
            connection.close()
            stopping.wait(_SWEEP_SECONDS)
    connection.close()
