from django.db import models

from riskapp.projects.models import Project


class Mention(models.Model):
    """A row of the register uses a name. It is derived from the row, so that a name's users are found by an index."""

    project = models.ForeignKey(Project, on_delete=models.PROTECT, related_name="+", db_index=False)
    collection = models.CharField(max_length=40)
    row = models.BigIntegerField()
    target = models.CharField(max_length=40)  # The collection in which the name is looked up.
    name = models.CharField(max_length=200)

    class Meta:
        indexes = [models.Index(fields=["project", "target", "name"]), models.Index(fields=["collection", "row"])]

    def __str__(self) -> str:
        return f"{self.collection} {self.row} uses {self.target} {self.name}"
