"""What other apps call to notify, and what people do with their notifications."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from django.conf import settings
from django.db.models import QuerySet
from django.utils import timezone

from riskapp.accounts.models import User
from riskapp.notifications.models import Notification, Preference
from riskapp.projects.models import Member, Project
from riskapp.projects.roles import Right, may, roles_with

MOST_LINES = 5


@dataclass(frozen=True, kw_only=True)
class Notice:
    member: Member
    kind: str
    title: str
    path: str  # Of the page that shows the thing.
    text: str = ""
    right: Right = Right.READ  # Needed to see the thing, and so to be told of it.


def notify(notices: Iterable[Notice], *, author: User | None) -> None:
    """Call it inside the write that is told of, so that both land or neither. Mail goes out later, by itself."""
    _send(
        Notification(
            user_id=notice.member.user_id,
            member=notice.member,
            right=notice.right.name,
            kind=notice.kind,
            title=notice.title,
            text=notice.text,
            path=notice.path,
        )
        for notice in notices
        if may(notice.member, notice.right) and not (author and author.pk == notice.member.user_id)
    )


def notify_people(people: Iterable[User], *, author: User, kind: str, title: str, text: str, path: str) -> None:
    """Likewise, of something that belongs to no project."""
    _send(Notification(user=user, kind=kind, title=title, text=text, path=path) for user in people if user != author)


def _send(notifications: Iterable[Notification]) -> None:
    now, rows = timezone.now(), list(notifications)
    for row in rows:
        row.at, row.mail_due = now, now if settings.MAIL_URL else None
    Notification.objects.bulk_create(rows)


def readers(project: Project) -> dict[str, Member]:
    """The members who can be told of the working copy, by their e-mail address."""
    members = project.members.filter(role__in=roles_with(Right.READ), user__is_active=True)
    return {member.user.email: member for member in members.select_related("user")}


def path_to_row(project: Project, collection: str, row: int, tab: str) -> str:
    """It names the row by id, and so outlasts a rename."""
    return f"/projects/{project.pk}/rows/{collection}/{row}?tab={tab}"


def first_lines(lines: Sequence[str]) -> str:
    """The text of one notice about many things."""
    rest = len(lines) - MOST_LINES
    return "\n".join([*lines[:MOST_LINES], *([f"and {rest:,} more"] if rest > 0 else [])])


def notifications_of(user: User) -> QuerySet[Notification]:
    return Notification.objects.readable().filter(user=user)


def mark_read(*, user: User, ids: Sequence[int] | None, up_to: int | None) -> None:
    unread = notifications_of(user).filter(read=False)
    if ids is not None:
        unread = unread.filter(pk__in=ids)
    if up_to is not None:
        unread = unread.filter(pk__lte=up_to)
    unread.update(read=True)


def wants_mail(user: User) -> bool:
    return not Preference.objects.filter(user=user, by_mail=False).exists()


def choose_mail(*, user: User, by_mail: bool) -> None:
    Preference.objects.update_or_create(user=user, defaults={"by_mail": by_mail})
