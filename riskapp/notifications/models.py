from typing import Self

from django.db import models

from riskapp.accounts.models import User
from riskapp.projects.models import Member
from riskapp.projects.roles import Right, roles_with


class _Notifications(models.QuerySet["Notification"]):
    def readable(self) -> Self:
        """Those whose member still has the right that they need."""
        allowed = models.Q(member=None)
        for right in Right:
            allowed |= models.Q(right=right.name, member__role__in=roles_with(right))
        return self.filter(allowed)


class Notification(models.Model):
    """One about a project hangs on a membership, and so goes with it."""

    user = models.ForeignKey(User, on_delete=models.CASCADE, related_name="+")
    member = models.ForeignKey(Member, on_delete=models.CASCADE, null=True, related_name="+")
    right = models.CharField(max_length=40)
    kind = models.CharField(max_length=40)
    title = models.TextField()
    text = models.TextField()
    path = models.TextField()
    at = models.DateTimeField()
    read = models.BooleanField(default=False)

    mail_due = models.DateTimeField(null=True, db_index=True)  # Null once there is nothing to send.
    mail_attempts = models.PositiveIntegerField(default=0)

    objects = _Notifications.as_manager()

    def __str__(self) -> str:
        return self.title


class Preference(models.Model):
    user = models.OneToOneField(User, on_delete=models.CASCADE, related_name="notification_preference")
    by_mail = models.BooleanField(default=True)

    def __str__(self) -> str:
        return f"How {self.user} is notified"
