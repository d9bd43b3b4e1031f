"""Nothing here is ever changed or deleted."""

from typing import Any

from django.db import models

from riskapp.accounts.models import User
from riskapp.engine.problems import quoted
from riskapp.projects.models import AppendOnly, Project, Tracked
from riskapp.runs.models import Run


class Record(AppendOnly, Tracked):
    project = models.ForeignKey(Project, on_delete=models.PROTECT, related_name="+")
    by = models.ForeignKey(User, on_delete=models.PROTECT, related_name="+")
    at = models.DateTimeField()

    class Meta:
        abstract = True


class Baseline(Record):
    """Its study and its result are those of its run, which never changes once it has succeeded."""

    number = models.PositiveIntegerField()
    name = models.CharField(max_length=200)
    note = models.TextField()
    run = models.ForeignKey(Run, on_delete=models.PROTECT, related_name="+")
    digest = models.JSONField(null=True)
    inputs = models.JSONField()
    missing_scripts = models.JSONField()
    manifest = models.TextField()

    authorship = models.TextField()
    report = models.BinaryField()

    LARGE = ("authorship", "report")
    collection = "baselines"

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["project", "number"], name="one_baseline_for_each_number"),
            models.UniqueConstraint(fields=["project", "name"], name="one_baseline_for_each_name"),
        ]

    def __str__(self) -> str:
        return f"Baseline {self.number}"

    def state(self) -> dict[str, Any]:
        return {"number": self.number, "name": self.name, "note": self.note}

    def identify(self) -> tuple[str, str]:
        return self.name, f"Baseline {quoted(self.name)}"


class Question(Record):
    baseline = models.ForeignKey(Baseline, on_delete=models.PROTECT, related_name="+")
    about_collection = models.CharField(max_length=40, null=True)  # noqa: DJ001 (null is the whole baseline)
    about_name = models.TextField(null=True)  # noqa: DJ001
    text = models.TextField()

    collection = "review_questions"

    def __str__(self) -> str:
        return self.text

    def state(self) -> dict[str, Any]:
        return {"baseline": self.baseline.name, "about": self.about_name, "text": self.text}

    def identify(self) -> tuple[str, str]:
        name = self.about_name or self.baseline.name
        return name, f"The question on {quoted(name)}"


class Reply(Record):
    question = models.ForeignKey(Question, on_delete=models.PROTECT, related_name="replies")
    text = models.TextField()

    collection = "review_replies"

    def __str__(self) -> str:
        return self.text

    def state(self) -> dict[str, Any]:
        return {"question": self.question.text, "text": self.text}

    def identify(self) -> tuple[str, str]:
        return self.question.identify()


class Decision(Record):
    """A later one by the same person stands in its place, and it stays on record."""

    baseline = models.ForeignKey(Baseline, on_delete=models.PROTECT, related_name="decisions")
    outcome = models.CharField(max_length=30)
    conditions = models.JSONField()
    note = models.TextField()

    collection = "decisions"

    def __str__(self) -> str:
        return self.outcome

    def state(self) -> dict[str, Any]:
        return {"outcome": self.outcome, "conditions": self.conditions, "note": self.note}

    def identify(self) -> tuple[str, str]:
        return self.baseline.name, f"The decision on {quoted(self.baseline.name)}"
