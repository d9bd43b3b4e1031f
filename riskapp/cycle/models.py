from typing import Any

from django.db import models

from riskapp.engine.problems import quoted
from riskapp.engine.study import cycle
from riskapp.projects.models import Project, Tracked
from riskapp.studies.rows import NamedRow


class Action(NamedRow):
    risk = models.CharField(max_length=200)
    owner = models.CharField(max_length=500)
    due = models.DateField(null=True)
    status = models.CharField(max_length=20)
    notes = models.TextField()

    item_type = cycle.Action


class Trigger(NamedRow):
    risk = models.CharField(max_length=200, null=True)  # noqa: DJ001 (null is every risk)
    watches = models.CharField(max_length=40)
    threshold = models.FloatField()
    stage = models.CharField(max_length=10)

    item_type = cycle.Trigger


class Flag(Tracked):
    """A call for attention to a risk. It names its risk and its source by id, and so outlasts both as a record."""

    project = models.ForeignKey(Project, on_delete=models.PROTECT, related_name="+", db_index=False)
    risk_id = models.BigIntegerField()
    risk_name = models.CharField(max_length=200)  # When the flag was raised.
    source = models.CharField(max_length=40)
    source_id = models.BigIntegerField()

    title = models.CharField(max_length=500)
    message = models.TextField()
    value = models.FloatField()
    threshold = models.FloatField()
    raised = models.JSONField()
    cleared = models.JSONField(null=True)

    collection = "flags"

    class Meta:
        indexes = [models.Index(fields=["project", "risk_id"]), models.Index(fields=["project", "revision"])]
        constraints = [
            models.UniqueConstraint(
                fields=["risk_id", "source", "source_id"],
                condition=models.Q(cleared__isnull=True),
                name="one_raised_flag_for_a_risk_and_a_source",
            )
        ]

    def __str__(self) -> str:
        return f"The flag {quoted(self.title)} on risk {quoted(self.risk_name)}"

    def state(self) -> dict[str, Any]:
        columns = ("risk_id", "source", "source_id", "title", "message", "value", "threshold", "raised", "cleared")
        return {"risk": self.risk_name} | {name: getattr(self, name) for name in columns}

    def identify(self) -> tuple[str, str]:
        return self.risk_name, str(self)
