from typing import Any

from django.db import models

from riskapp.accounts.models import User
from riskapp.comments import bodies
from riskapp.engine.problems import quoted
from riskapp.projects.models import Project, Tracked


class Thread(Tracked):
    """It names its row by id and holds no foreign key, so it outlasts a rename, and a deletion that is undone."""

    project = models.ForeignKey(Project, on_delete=models.PROTECT, related_name="+", db_index=False)
    row_collection = models.CharField(max_length=40)
    row = models.BigIntegerField()
    part = models.CharField(max_length=500, null=True)  # noqa: DJ001 (null is the whole row)
    resolved_by = models.ForeignKey(User, on_delete=models.PROTECT, related_name="+", null=True)

    collection = "threads"

    class Meta:
        indexes = [models.Index(fields=["project", "row_collection", "row"])]

    def __str__(self) -> str:
        return f"Thread on {self.row_collection} {self.row}"

    def body(self) -> bodies.Thread:
        comments = [
            bodies.Comment(
                id=comment.pk, author=comment.author.name, at=comment.at, text=comment.text, mentions=comment.mentions
            )
            for comment in self.comments.all()
        ]
        return bodies.Thread(
            id=self.pk,
            revision=self.revision,
            collection=self.row_collection,
            row=self.row,
            part=self.part,
            resolved=self.resolved_by is not None,
            resolved_by=self.resolved_by.name if self.resolved_by else None,
            comments=comments,
        )

    def state(self) -> dict[str, Any]:
        return self.body().model_dump(mode="json", exclude={"id", "revision"})

    def identify(self) -> tuple[str, str]:
        # The history knows the row's last name even when the row is deleted.
        name = self.project.changes.filter(collection=self.row_collection, row=self.row).latest("pk").item
        return name, f"The thread on {quoted(name)}"


class _WithAuthors(models.Manager["Comment"]):
    def get_queryset(self) -> models.QuerySet["Comment"]:
        return super().get_queryset().select_related("author").order_by("pk")


class Comment(models.Model):
    thread = models.ForeignKey(Thread, on_delete=models.PROTECT, related_name="comments")
    author = models.ForeignKey(User, on_delete=models.PROTECT, related_name="+")
    at = models.DateTimeField()
    text = models.TextField()
    mentions = models.JSONField(default=list)

    objects = _WithAuthors()

    def __str__(self) -> str:
        return self.text
