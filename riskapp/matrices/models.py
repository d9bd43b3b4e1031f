from django.db import models

from riskapp.projects.models import Project


class AppliedMapping(models.Model):
    """Where a change of the matrix sent each class. A row that was deleted at the time follows it when restored."""

    project = models.ForeignKey(Project, on_delete=models.PROTECT, related_name="+")
    revision = models.BigIntegerField()
    mapping = models.JSONField()

    def __str__(self) -> str:
        return f"Mapping of revision {self.revision}"


class Trend(models.Model):
    """How far a project's points are derived. They can all be derived again."""

    project = models.OneToOneField(Project, on_delete=models.PROTECT, related_name="+")
    version = models.CharField(max_length=40)  # Of Tunnel Risk, because another may rate by other rules.
    revision = models.BigIntegerField(default=0)
    run = models.ForeignKey("runs.Run", on_delete=models.PROTECT, null=True, related_name="+")

    def __str__(self) -> str:
        return f"Trend to revision {self.revision}"


class Point(models.Model):
    """The counts after a write or a run that changed them. Each is a list by rank, where rank 0 is not placed."""

    trend = models.ForeignKey(Trend, on_delete=models.CASCADE, related_name="points")
    at = models.DateTimeField()
    revision = models.BigIntegerField()
    before = models.JSONField()
    after = models.JSONField()

    def __str__(self) -> str:
        return f"Point at {self.at}"
