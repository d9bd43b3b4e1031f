from django.db import models

from riskapp.accounts.models import User
from riskapp.projects.models import Project


class Tab(models.Model):
    """Where one of a user's browser tabs last said that it was."""

    project = models.ForeignKey(Project, on_delete=models.CASCADE, related_name="+", db_index=False)
    user = models.ForeignKey(User, on_delete=models.CASCADE, related_name="+")
    key = models.CharField(max_length=64)
    place = models.CharField(max_length=500)
    item = models.CharField(max_length=500, null=True)  # noqa: DJ001 (null is no selection)
    seen_at = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "user", "key"], name="one_place_for_a_tab")]

    def __str__(self) -> str:
        return f"{self.user} at {self.place}"
