"""What people are told of a round. A notice may go out by mail, so it never holds an answer or a true value."""

from collections.abc import Sequence

from riskapp.accounts.models import User
from riskapp.estimates.models import Answer, Expert, Round
from riskapp.notifications.services import Notice, notify
from riskapp.projects.roles import Right


def tell_experts(round_: Round, seats: Sequence[Expert], author: User) -> None:
    """That their questions are waiting, or that the round is closed."""
    if round_.status == Round.Status.OPEN:
        title, text = f"{author.name} asks for your estimates: {round_.title}", round_.introduction
    else:
        title, text = f"{round_.identify()[1]} is closed", "You can now see what was said."
    members = round_.project.members.filter(user__in=[seat.user_id for seat in seats], user__is_active=True)
    path = f"/projects/{round_.project_id}/questions?round={round_.pk}"
    notify(
        (Notice(member=each, kind="round", title=title, text=text, path=path, right=Right.ANSWER) for each in members),
        author=author,
    )


def tell_if_complete(round_: Round, author: User) -> None:
    """Whoever opened the round hears when the last answer is in."""
    given = Answer.objects.filter(question__round=round_, question__settled=False, carried=False).count()
    if given < round_.questions.filter(settled=False).count() * round_.experts.count():
        return
    opening = round_.project.changes.filter(collection=Round.collection, row=round_.pk, after__status=Round.Status.OPEN)
    members = round_.project.members.filter(user=opening.earliest("pk").user, user__is_active=True)
    title, path = (
        f"All experts have finished: {round_.title}",
        f"/projects/{round_.project_id}/estimates/rounds/{round_.pk}",
    )
    notify((Notice(member=each, kind="round", title=title, path=path) for each in members), author=author)
