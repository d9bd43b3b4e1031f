from typing import Any, NoReturn, Self

from django.db import models
from django.db.models import Q

from riskapp.accounts.models import User
from riskapp.engine.problems import quoted
from riskapp.formats.libraries import Fragment
from riskapp.projects.models import Project, Tracked
from riskapp.projects.roles import readable_projects

_LONGEST_PART_OF_AN_ORIGIN = 230


class Visibility(models.TextChoices):
    PRIVATE = "private"
    SHARED = "shared"
    OPEN = "open"


class _Libraries(models.QuerySet["Library"]):
    def seen_by(self, user: User) -> Self:
        """Sharing with a project reaches those who read its working copy, and so not its experts or insurers."""
        projects = readable_projects(user)
        shared = Q(visibility=Visibility.SHARED) & (Q(people=user) | Q(projects__in=projects))
        seen = Library.objects.filter(Q(visibility=Visibility.OPEN) | Q(maintainers=user) | shared)
        return self.filter(pk__in=seen.values("pk"))


class Library(models.Model):
    name = models.CharField(max_length=200)
    description = models.TextField()
    visibility = models.CharField(max_length=20, choices=Visibility, default=Visibility.PRIVATE)
    built_in = models.CharField(max_length=200, null=True, unique=True)  # noqa: DJ001 (its file's name, if any)
    maintainers = models.ManyToManyField(User, related_name="+")
    people = models.ManyToManyField(User, related_name="+")
    projects = models.ManyToManyField(Project, related_name="+")
    revision = models.BigIntegerField(default=1)

    objects = _Libraries.as_manager()

    def __str__(self) -> str:
        return self.name

    def is_maintained_by(self, user: User) -> bool:
        return user in self.maintainers.all()


class Entry(models.Model):
    library = models.ForeignKey(Library, on_delete=models.CASCADE, related_name="entries")
    name = models.CharField(max_length=200)
    label = models.CharField(max_length=500)
    kind = models.CharField(max_length=40)
    description = models.TextField()
    tags = models.JSONField()
    retired = models.BooleanField(default=False)
    latest = models.IntegerField(default=0)  # The number of its newest version.
    words = models.TextField()  # What a search looks through, in lower case.
    revision = models.BigIntegerField(default=1)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["library", "name"], name="one_entry_of_a_name")]

    def __str__(self) -> str:
        return self.label or self.name


def _immutable() -> NoReturn:
    raise TypeError("A published version is immutable.")


class _Immutable(models.QuerySet["Version"]):
    def update(self, **kwargs: Any) -> NoReturn:
        _immutable()


class Version(models.Model):
    entry = models.ForeignKey(Entry, on_delete=models.CASCADE, related_name="versions")
    number = models.IntegerField()
    note = models.TextField()
    published_on = models.DateField(null=True)
    published_by = models.ForeignKey(User, on_delete=models.PROTECT, null=True, related_name="+")
    content = models.JSONField()

    objects = _Immutable.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["entry", "number"], name="one_version_of_a_number")]

    def __str__(self) -> str:
        parts = (str(each)[:_LONGEST_PART_OF_AN_ORIGIN] for each in (self.entry.library, self.entry))
        return f"{': '.join(parts)}, version {self.number}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            _immutable()
        super().save(*args, **kwargs)

    def fragment(self) -> Fragment:
        return Fragment.model_validate(self.content)


class Proposal(models.Model):
    """A version that waits for a maintainer. It says nothing of the project that it came from."""

    class State(models.TextChoices):
        OPEN = "open"
        ACCEPTED = "accepted"
        DECLINED = "declined"
        WITHDRAWN = "withdrawn"

    library = models.ForeignKey(Library, on_delete=models.CASCADE, related_name="proposals")
    entry = models.ForeignKey(Entry, on_delete=models.CASCADE, null=True, related_name="+")
    new_entry = models.JSONField(null=True)
    follows = models.IntegerField()  # The entry's newest version when it was proposed, or 0.
    note = models.TextField()
    content = models.JSONField()
    proposed_by = models.ForeignKey(User, on_delete=models.PROTECT, related_name="+")
    proposed_at = models.DateTimeField(auto_now_add=True)
    state = models.CharField(max_length=20, choices=State, default=State.OPEN)
    answer = models.TextField()
    decided_by = models.ForeignKey(User, on_delete=models.PROTECT, null=True, related_name="+")
    version = models.IntegerField(null=True)  # The number that it got.

    def __str__(self) -> str:
        return str(self.entry or self.new_entry["label"] or self.new_entry["name"])

    def fragment(self) -> Fragment:
        return Fragment.model_validate(self.content)


class Taking(Tracked):
    """A version that a project has taken, and the row that each of its items became."""

    project = models.ForeignKey(Project, on_delete=models.PROTECT, related_name="+")
    version = models.ForeignKey(Version, on_delete=models.PROTECT, related_name="+")
    # As they were then: a project may lose sight of the library.
    library_name = models.CharField(max_length=200)
    entry_label = models.CharField(max_length=500)
    links = models.JSONField()

    collection = "takings"

    def __str__(self) -> str:
        return self.entry_label

    def state(self) -> dict[str, Any]:
        return {"library": self.library_name, "label": self.entry_label, "version": self.version.number}

    def identify(self) -> tuple[str, str]:
        return self.entry_label, f"Library tree {quoted(self.entry_label)}"
