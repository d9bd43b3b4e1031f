from typing import Any

from django.db import models

from riskapp.accounts.models import User
from riskapp.engine.problems import figure
from riskapp.engine.study import face
from riskapp.projects.models import AppendOnly, Project, Tracked
from riskapp.studies.rows import NamedRow, Sourced


class FaceModel(NamedRow, Sourced):
    groups = models.JSONField()
    factors = models.JSONField()
    steps = models.JSONField()
    indicator_weights = models.JSONField()
    scale = models.FloatField()
    levels = models.JSONField()
    trigger_score = models.FloatField(null=True)
    trigger_state = models.IntegerField(null=True)
    risk = models.CharField(max_length=200, null=True)  # noqa: DJ001 (null is no row)
    planned = models.JSONField()
    comparisons = models.JSONField()
    dependence = models.FloatField()
    notes = models.TextField()

    item_type = face.FaceModel


class KeptModel(AppendOnly):
    """The model as it was when assessments were made with it."""

    project = models.ForeignKey(Project, on_delete=models.PROTECT, related_name="+")
    number = models.PositiveIntegerField()
    content = models.JSONField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "number"], name="one_kept_model_for_each_number")]

    def __str__(self) -> str:
        return f"Face model, version {self.number}"

    def item(self) -> face.FaceModel:
        return face.FaceModel.model_validate(self.content)


class Assessment(Tracked):
    """What was observed never changes. It names its tube by id, and so follows a rename."""

    project = models.ForeignKey(Project, on_delete=models.PROTECT, related_name="+")
    number = models.PositiveIntegerField()
    model = models.ForeignKey(KeptModel, on_delete=models.PROTECT, related_name="+")
    by = models.ForeignKey(User, on_delete=models.PROTECT, related_name="+")
    at = models.DateTimeField()
    tube_id = models.BigIntegerField(null=True)
    tube_name = models.CharField(max_length=200, null=True)  # noqa: DJ001 (as it was then, if there was a tube)
    chainage = models.FloatField()
    observed = models.JSONField()
    rectification = models.TextField()
    note = models.TextField()
    summary = models.JSONField()

    is_open = models.BooleanField(default=False)  # It raised an alarm, and that stands.
    cleared_by = models.ForeignKey("self", on_delete=models.PROTECT, null=True, related_name="+")
    withdrawn = models.TextField(default="")  # Why.

    collection = "face_assessments"
    noun = "assessment"

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "number"], name="one_assessment_for_each_number")]

    def __str__(self) -> str:
        return f"Assessment {self.number} at {figure(self.chainage)} m"

    def state(self) -> dict[str, Any]:
        told = {name: getattr(self, name) for name in ("chainage", "rectification", "note", "withdrawn")}
        return told | {"tube": self.tube_name, "level": self.summary["level"], "alarm_open": self.is_open}

    def identify(self) -> tuple[str, str]:
        return str(self.number), str(self)
