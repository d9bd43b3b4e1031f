from typing import Any, ClassVar, NoReturn, Self

from django.db import models
from django.utils import timezone

from riskapp.accounts.bodies import Person
from riskapp.accounts.models import User
from riskapp.engine.problems import quoted
from riskapp.engine.study.document import Settings


class Tracked(models.Model):
    """A row whose every write is checked against its revision and recorded as a Change."""

    revision = models.BigIntegerField(default=0)  # The project's revision in which the row was last written.

    collection: ClassVar[str]

    class Meta:
        abstract = True

    def state(self) -> dict[str, Any]:
        """What the history keeps of the row, as JSON data under the columns' names."""
        raise NotImplementedError

    def identify(self) -> tuple[str, str]:
        """The row's name in the history, and how a message names it."""
        raise NotImplementedError


class Project(Tracked):
    name = models.CharField(max_length=200)
    description = models.TextField()
    currency = models.CharField(max_length=3)
    phase = models.CharField(max_length=20)
    weighting = models.CharField(max_length=20)
    value_of_life = models.FloatField(null=True)
    value_of_injury = models.FloatField(null=True)
    mission_time = models.FloatField()
    insurance = models.JSONField(null=True)
    tail_percentile = models.FloatField()
    pml = models.CharField(max_length=20)
    criteria = models.JSONField()
    objective = models.JSONField()
    matrix = models.JSONField()
    rank_tables = models.JSONField()
    archived = models.BooleanField(default=False)

    latest_revision = models.BigIntegerField(default=0)  # Counts every write to anything in the project.
    study_revision = models.BigIntegerField(default=0)  # The last of them that changed the study.
    changed_at = models.DateTimeField(auto_now_add=True)

    collection = "project"

    def __str__(self) -> str:
        return self.name

    def settings(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in Settings.model_fields}

    def state(self) -> dict[str, Any]:
        return self.settings() | {"archived": self.archived}

    def identify(self) -> tuple[str, str]:
        return self.name, f"Project {quoted(self.name)}"


class Role(models.TextChoices):
    OWNER = "owner"
    EDITOR = "editor"
    REVIEWER = "reviewer"
    EXPERT = "expert"
    INSURER = "insurer"


class Member(Tracked):
    project = models.ForeignKey(Project, on_delete=models.PROTECT, related_name="members")
    user = models.ForeignKey(User, on_delete=models.PROTECT, related_name="memberships")
    role = models.CharField(max_length=20, choices=Role)

    collection = "members"

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "user"], name="one_role_in_a_project")]

    def __str__(self) -> str:
        return f"{self.user} as {self.role}"

    def state(self) -> dict[str, Any]:
        return {"user": Person.of(self.user).model_dump(), "role": self.role}

    def identify(self) -> tuple[str, str]:
        return self.user.email, f"Member {quoted(self.user.name)}"


class Invitation(Tracked):
    """A link by which one person becomes a member. Only the hash of its secret is stored."""

    project = models.ForeignKey(Project, on_delete=models.PROTECT, related_name="invitations")
    name = models.CharField(max_length=200)
    role = models.CharField(max_length=20, choices=Role)
    digest = models.CharField(max_length=64, unique=True)
    invited_by = models.ForeignKey(User, on_delete=models.PROTECT, related_name="+")
    expires_at = models.DateTimeField()
    accepted_by = models.ForeignKey(User, on_delete=models.PROTECT, related_name="+", null=True)
    revoked = models.BooleanField(default=False)

    collection = "invitations"

    @property
    def status(self) -> str:
        if self.accepted_by_id:
            return "accepted"
        return "revoked" if self.revoked else "expired" if self.expires_at <= timezone.now() else "pending"

    def state(self) -> dict[str, Any]:
        return {"name": self.name, "role": self.role, "status": self.status}

    def identify(self) -> tuple[str, str]:
        return self.name, f"The invitation of {quoted(self.name)}"


class Receipt(models.Model):
    """Proof that a request has landed, so that a second copy of it is answered and not applied."""

    project = models.ForeignKey(Project, on_delete=models.PROTECT, related_name="receipts", db_index=False)
    user = models.ForeignKey(User, on_delete=models.PROTECT, related_name="+")
    key = models.CharField(max_length=64)
    outcome = models.JSONField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "user", "key"], name="one_receipt_for_a_key")]

    def __str__(self) -> str:
        return self.key


def _append_only() -> NoReturn:
    raise TypeError("The history is append-only.")


class _Unchanging(models.QuerySet[Any]):
    def update(self, **kwargs: Any) -> NoReturn:
        _append_only()

    def delete(self) -> NoReturn:
        _append_only()


class AppendOnly(models.Model):
    """A row that is never changed or deleted."""

    objects: ClassVar[models.Manager[Self]] = _Unchanging.as_manager()

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            _append_only()
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> NoReturn:
        _append_only()


class Change(AppendOnly):
    """Who changed what, when, from what to what. The changes of one write share a revision."""

    class Action(models.TextChoices):
        CREATE = "create"
        UPDATE = "update"
        DELETE = "delete"

    project = models.ForeignKey(Project, on_delete=models.PROTECT, related_name="changes", db_index=False)
    revision = models.BigIntegerField()
    at = models.DateTimeField()
    user = models.ForeignKey(User, on_delete=models.PROTECT, related_name="+")
    action = models.CharField(max_length=10, choices=Action)
    collection = models.CharField(max_length=40)
    row = models.BigIntegerField()
    item = models.TextField()
    before = models.JSONField(null=True)
    after = models.JSONField(null=True)

    class Meta:
        indexes = [
            models.Index(fields=["project", "revision"]),
            models.Index(fields=["project", "collection", "row"]),
        ]

    def __str__(self) -> str:
        return f"{self.action} {self.collection} {self.item}"

    @property
    def is_more_than_words(self) -> bool:
        """For the project, or a row that others name: whether a number or a rule can turn on it."""
        return not {"name", "label", "description", "notes", "archived"}.issuperset(self.fields)

    @property
    def fields(self) -> list[str]:
        """The fields whose values differ."""
        before, after = self.before or {}, self.after or {}
        return sorted(name for name in before | after if before.get(name) != after.get(name))
