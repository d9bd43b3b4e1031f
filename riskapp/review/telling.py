"""Notifications about a baseline."""

from django.db.models import QuerySet

from riskapp.accounts.models import User
from riskapp.notifications.services import Notice, notify
from riskapp.projects.models import Member
from riskapp.projects.roles import Right
from riskapp.review.models import Baseline


def tell(
    members: QuerySet[Member],
    baseline: Baseline,
    *,
    author: User,
    kind: str,
    title: str,
    text: str,
    tab: str = "",
    right: Right = Right.REVIEW,
) -> None:
    path = f"/projects/{baseline.project_id}/baselines/{baseline.pk}" + (f"?tab={tab}" if tab else "")
    notices = (
        Notice(member=member, kind=kind, title=title, text=text, path=path, right=right)
        for member in members.filter(user__is_active=True)
    )
    notify(notices, author=author)
