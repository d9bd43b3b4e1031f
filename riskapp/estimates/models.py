"""Answers and true values are in no study and no Change. ``sealing`` says who may read them."""

from typing import Any

from django.db import models

from riskapp.accounts.models import User
from riskapp.engine.experts.questions import Query
from riskapp.engine.problems import figure, quoted
from riskapp.projects.models import Invitation, Project, Tracked


class Round(Tracked):
    class Status(models.TextChoices):
        DRAFT = "draft"
        OPEN = "open"
        CLOSED = "closed"

    project = models.ForeignKey(Project, on_delete=models.PROTECT, related_name="rounds")
    previous = models.OneToOneField("self", on_delete=models.PROTECT, related_name="following", null=True)
    number = models.IntegerField(default=1)
    name = models.CharField(max_length=200)
    introduction = models.TextField()
    status = models.CharField(max_length=10, choices=Status, default=Status.DRAFT)
    levels = models.JSONField()
    weighting = models.JSONField()

    collection = "rounds"

    @property
    def title(self) -> str:
        return f"{self.name}, round {self.number}"

    def state(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in ("name", "introduction", "status", "weighting")} | {
            "questions": {question.text: question.terms() for question in self.questions.all()},
            "experts": list(self.experts.values_list("name", flat=True)),
        }

    def identify(self) -> tuple[str, str]:
        return self.title, f"Round {self.number} of {quoted(self.name)}"


class Question(models.Model):
    round = models.ForeignKey(Round, on_delete=models.CASCADE, related_name="questions")
    revision = models.BigIntegerField()
    previous = models.OneToOneField("self", on_delete=models.PROTECT, related_name="+", null=True)
    # A row's id, which outlasts a renaming and an undone deletion.
    parameter = models.BigIntegerField(null=True)
    text = models.TextField()
    unit = models.CharField(max_length=500)
    scale = models.CharField(max_length=10)
    minimum = models.FloatField(null=True)
    maximum = models.FloatField(null=True)
    true_value = models.FloatField(null=True)
    settled = models.BooleanField(default=False)  # An earlier round has told its true value, so it is not asked again.

    class Meta:
        ordering = ["pk"]

    def query(self) -> Query:
        return Query.model_validate(self, from_attributes=True)

    def terms(self) -> str:
        """For the history: all that shapes the pool, but not the true value."""
        ends = (("above", self.minimum), ("below", self.maximum))
        limits = [f"{side} {figure(limit)}" for side, limit in ends if limit is not None]
        return ", ".join(filter(None, [self.unit, f"{self.scale} scale", *limits]))


class Expert(models.Model):
    """A seat in a round. It has no user while its link is unused, or if its answers came from a file."""

    round = models.ForeignKey(Round, on_delete=models.CASCADE, related_name="experts")
    name = models.CharField(max_length=200)
    user = models.ForeignKey(User, on_delete=models.PROTECT, related_name="+", null=True)
    invitation = models.ForeignKey(Invitation, on_delete=models.PROTECT, related_name="+", null=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["round", "name"], name="one_expert_of_a_name"),
            models.UniqueConstraint(fields=["round", "user"], name="one_seat_for_a_user"),
        ]


class Answer(models.Model):
    question = models.ForeignKey(Question, on_delete=models.CASCADE, related_name="answers", db_index=False)
    expert = models.ForeignKey(Expert, on_delete=models.CASCADE, related_name="answers")
    revision = models.IntegerField(default=1)
    values = models.JSONField(null=True)  # Null if they skipped the question.
    reason = models.TextField()
    carried = models.BooleanField(default=False)  # From the round before, and neither confirmed nor changed since.

    class Meta:
        constraints = [models.UniqueConstraint(fields=["question", "expert"], name="one_answer_to_a_question")]


class Adoption(models.Model):
    """Leads from a parameter back to the question whose pool it was given."""

    question = models.ForeignKey(Question, on_delete=models.PROTECT, related_name="adoptions")
    parameter = models.BigIntegerField(db_index=True)
    value = models.JSONField()
    user = models.ForeignKey(User, on_delete=models.PROTECT, related_name="+")
    at = models.DateTimeField()
