from typing import Any

from django.db import models

from riskapp.accounts.models import User
from riskapp.projects.models import Project, Tracked


class Run(Tracked):
    class Status(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        SUCCEEDED = "succeeded"
        FAILED = "failed"
        CANCELLED = "cancelled"

    project = models.ForeignKey(Project, on_delete=models.PROTECT, related_name="runs")
    number = models.PositiveIntegerField()
    created_by = models.ForeignKey(User, on_delete=models.PROTECT, related_name="+")
    created_at = models.DateTimeField()
    options = models.JSONField()
    study_revision = models.BigIntegerField()
    study_of = models.ForeignKey("self", on_delete=models.PROTECT, null=True, related_name="follow_ups")

    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED, db_index=True)
    cancel_requested = models.BooleanField(default=False)
    attempt = models.PositiveIntegerField(default=0)
    heartbeat_at = models.DateTimeField()  # While queued: when it was last sent. While running: the last sign of life.
    progress = models.FloatField(default=0)
    activity = models.TextField(default="")
    finished_at = models.DateTimeField(null=True)

    engine_version = models.CharField(max_length=40, default="")
    summary = models.JSONField(null=True)
    failure = models.TextField(default="")
    problems = models.JSONField(default=list)
    traceback = models.TextField(default="")  # For whoever keeps the installation. No route shows it.

    # Large, and so last in the row and left out of lists. The documents are text, which keeps them to the byte.
    magnitudes = models.JSONField(default=dict)  # Each risk's, before and after measures.
    study = models.TextField()
    result = models.TextField(default="")

    LARGE = ("magnitudes", "study", "result")
    collection = "runs"

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["project", "number"], condition=models.Q(study_of=None), name="one_run_for_each_number"
            )
        ]

    def __str__(self) -> str:
        return f"Run {self.number}" if self.study_of_id is None else f"Follow-up of run {self.number}"

    def state(self) -> dict[str, Any]:
        return {"options": self.options, "cancel_requested": self.cancel_requested}

    def identify(self) -> tuple[str, str]:
        return str(self.number), str(self)


class RunPart(models.Model):
    """A part of a simulation, while its run is being computed."""

    run = models.ForeignKey(Run, on_delete=models.CASCADE, related_name="+")
    number = models.PositiveIntegerField()
    # A worker that cuts the simulation differently, or is of another release, leaves the part alone.
    count = models.PositiveIntegerField()
    engine_version = models.CharField(max_length=40)
    taken = models.BooleanField(default=False)
    sums = models.TextField(default="")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["run", "number"], name="each_part_once")]

    def __str__(self) -> str:
        return f"Part {self.number + 1} of {self.count}"
