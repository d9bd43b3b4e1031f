"""Finds runs that were lost on the way: to a dead worker, or with their message."""

from datetime import timedelta

from django.utils import timezone

from riskapp.runs.attempts import Attempt
from riskapp.runs.models import Run, RunPart
from riskapp.runs.tasks import send

SILENCE = timedelta(seconds=30)


def sweep() -> None:
    """Sending a run that is only waiting its turn does no harm, since just one delivery can claim it."""
    silent = Run.objects.filter(heartbeat_at__lt=timezone.now() - SILENCE).order_by("pk")
    for run_id, number in list(silent.filter(status=Run.Status.RUNNING).values_list("pk", "attempt")):
        if Attempt(run_id, number).give_back("its worker stopped answering"):
            send(run_id)
    waiting = silent.filter(status=Run.Status.QUEUED)
    for run_id in list(waiting.values_list("pk", flat=True)):
        if waiting.filter(pk=run_id).update(heartbeat_at=timezone.now()):
            send(run_id)
    spent = RunPart.objects.filter(run__finished_at__isnull=False)
    if spent.exists():  # On SQLite even an empty delete waits for any other write.
        spent.delete()
