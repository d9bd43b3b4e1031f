from django.shortcuts import get_object_or_404

from riskapp.accounts.bodies import Person
from riskapp.accounts.models import User
from riskapp.api.errors import invalid
from riskapp.comments.mentions import find_mentions, with_names
from riskapp.comments.models import Thread
from riskapp.engine.problems import quoted
from riskapp.notifications.services import Notice, notify, path_to_row, readers
from riskapp.projects.models import Change
from riskapp.projects.roles import Right
from riskapp.projects.writes import Write, writing
from riskapp.studies.rows import row_models

MAX_COMMENTS = 200  # The history keeps the whole thread with each of them.


def open_thread(*, user: User, project_id: int, collection: str, row: int, part: str | None, text: str) -> Thread:
    with writing(Right.COMMENT, user=user, project_id=project_id) as write:
        model = row_models()[collection]
        if not model._default_manager.filter(project=write.project, pk=row).exists():
            cause = f"This project has no {model.item_type.noun} with the id {row}. It may have been deleted."
            raise invalid(cause, field="row")
        thread = Thread.objects.create(
            project=write.project, revision=write.revision, row_collection=collection, row=row, part=part or None
        )
        _say(write, thread, text)
        write.record(Change.Action.CREATE, thread, after=thread.state())
    return thread


def add_comment(*, user: User, project_id: int, thread_id: int, text: str) -> Thread:
    with writing(Right.COMMENT, user=user, project_id=project_id) as write:
        thread = _thread(write, thread_id)
        if thread.comments.count() >= MAX_COMMENTS:
            raise invalid(f"This thread has reached the limit of {MAX_COMMENTS} comments. Start another.")
        with write.amending(thread):
            _say(write, thread, text)
    return thread


def resolve_thread(*, user: User, project_id: int, thread_id: int, resolved: bool) -> Thread:
    """Resolve a thread or open it again. Of two people who resolve it, the first is named."""
    with writing(Right.COMMENT, user=user, project_id=project_id) as write:
        thread = _thread(write, thread_id)
        if resolved != (thread.resolved_by is not None):
            with write.amending(thread):
                thread.resolved_by = user if resolved else None
    return thread


def _say(write: Write, thread: Thread, text: str) -> None:
    members = readers(write.project) if "@" in text else {}
    mentions = find_mentions(text, [Person.of(member.user) for member in members.values()])
    stored = [mention.model_dump() for mention in mentions]
    thread.comments.create(author=write.user, at=write.at, text=text, mentions=stored)
    if mentions:
        noun = row_models()[thread.row_collection].item_type.noun
        title = f"{write.user.name} mentioned you on {noun} {quoted(thread.identify()[0])}"
        path = path_to_row(write.project, thread.row_collection, thread.row, "comments")
        notices = (
            Notice(member=members[address], kind="mention", title=title, text=with_names(text, mentions), path=path)
            for address in {mention.user.email for mention in mentions}
        )
        notify(notices, author=write.user)


def _thread(write: Write, thread_id: int) -> Thread:
    return get_object_or_404(Thread, project=write.project, pk=thread_id)
