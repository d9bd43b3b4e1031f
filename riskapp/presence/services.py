"""These writes bypass the project's write path on purpose: they take no revision and do not wait for its lock."""

from datetime import timedelta

from django.utils import timezone

from riskapp.accounts.models import User
from riskapp.presence.models import Tab
from riskapp.projects.models import Project

PRESENT_FOR = timedelta(seconds=10)
FRESH_FOR = timedelta(seconds=3)
MAX_TABS = 20


def announce(*, user: User, project: Project, tab: str, place: str, item: str | None) -> list[Tab]:
    """Note where a tab is, and give the project's other tabs. One that has not moved is written only now and then."""
    now = timezone.now()
    recent = Tab.objects.filter(project=project, seen_at__gt=now - PRESENT_FOR).select_related("user").order_by("pk")
    tabs = {(each.user_id, each.key): each for each in recent}
    own = tabs.pop((user.pk, tab), None)
    if own is None or (own.place, own.item) != (place, item) or now - own.seen_at >= FRESH_FOR:
        Tab.objects.bulk_create(
            [Tab(project=project, user=user, key=tab, place=place, item=item, seen_at=now)],
            update_conflicts=True,
            unique_fields=["project", "user", "key"],
            update_fields=["place", "item", "seen_at"],
        )
    if own is None:
        _forget_oldest(user)
    return list(tabs.values())


def _forget_oldest(user: User) -> None:
    """A tab that is closed may never say so."""
    if surplus := list(Tab.objects.filter(user=user).order_by("-seen_at").values_list("pk", flat=True)[MAX_TABS:]):
        Tab.objects.filter(pk__in=surplus).delete()


def leave(*, user: User, project: Project, tab: str) -> None:
    Tab.objects.filter(project=project, user=user, key=tab).delete()
