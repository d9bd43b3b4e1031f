"""Runs on Celery workers."""

import logging
from functools import cache
from typing import Any

from celery import shared_task
from celery.signals import worker_process_init
from django.conf import settings
from kombu.exceptions import OperationalError

from riskapp.runs.engine_process import EngineProcess
from riskapp.runs.execution import execute
from riskapp.runs.sharing import assist

logger = logging.getLogger(__name__)


@cache
def _engine() -> EngineProcess:
    return EngineProcess()


@worker_process_init.connect  # type: ignore[untyped-decorator]
def _warm_engine(**kwargs: Any) -> None:
    _engine()


@shared_task(name="riskapp.run")  # type: ignore[untyped-decorator]
def run_task(run_id: int) -> None:
    execute(run_id, _engine(), call_workers=_call_workers)


@shared_task(name="riskapp.assist")  # type: ignore[untyped-decorator]
def assist_task(run_id: int) -> None:
    assist(run_id, _engine())


def _call_workers(run_id: int, workers: int) -> None:
    try:
        for _ in range(workers):
            assist_task.delay(run_id)
    except OperationalError as error:
        logger.warning("Run %s is simulated by one worker, because the broker does not answer: %s", run_id, error)


def send(run_id: int) -> None:
    """Tell the workers of a waiting run. The local runner needs no telling."""
    if settings.REDIS_URL:
        try:
            run_task.delay(run_id)
        except OperationalError as error:
            logger.warning("Run %s waits, because the broker does not answer: %s", run_id, error)
