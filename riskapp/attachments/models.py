from typing import Any

from django.db import models

from riskapp.accounts.models import User
from riskapp.attachments import bodies
from riskapp.engine.problems import quoted
from riskapp.projects.models import Project, Tracked


class Attachment(Tracked):
    """It names its row by id and holds no foreign key, so it outlasts a rename, and a deletion that is undone."""

    project = models.ForeignKey(Project, on_delete=models.PROTECT, related_name="+", db_index=False)
    row_collection = models.CharField(max_length=40)
    row = models.BigIntegerField()
    item = models.TextField()
    name = models.CharField(max_length=255)
    size = models.BigIntegerField()
    sha256 = models.CharField(max_length=64)
    added_by = models.ForeignKey(User, on_delete=models.PROTECT, related_name="+")
    added_at = models.DateTimeField()

    collection = "attachments"

    class Meta:
        indexes = [models.Index(fields=["project", "row_collection", "row"])]

    def __str__(self) -> str:
        return self.name

    def body(self) -> bodies.Attachment:
        plain = {
            name: getattr(self, name) for name in bodies.Attachment.model_fields.keys() - {"collection", "added_by"}
        }
        return bodies.Attachment(**plain, collection=self.row_collection, added_by=self.added_by.name)

    def state(self) -> dict[str, Any]:
        return self.body().model_dump(mode="json", exclude={"id", "revision"})

    def identify(self) -> tuple[str, str]:
        return self.name, f"The file {quoted(self.name)}"


class Content(models.Model):
    """In the database, so that a backup or a second server needs nothing else. A list never reads this table."""

    attachment = models.OneToOneField(Attachment, on_delete=models.CASCADE, primary_key=True, related_name="+")
    data = models.BinaryField()

    def __str__(self) -> str:
        return f"The content of attachment {self.pk}"
