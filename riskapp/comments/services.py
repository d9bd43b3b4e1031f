from django.shortcuts import get_object_or_404

from riskapp.accounts.models import User
from riskapp.api.errors import invalid
from riskapp.comments.models import Thread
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
        thread.comments.create(author=user, at=write.at, text=text)
        write.record(Change.Action.CREATE, thread, after=thread.state())
    return thread


def add_comment(*, user: User, project_id: int, thread_id: int, text: str) -> Thread:
    with writing(Right.COMMENT, user=user, project_id=project_id) as write:
        thread = _thread(write, thread_id)
        if thread.comments.count() >= MAX_COMMENTS:
            raise invalid(f"This thread has reached the limit of {MAX_COMMENTS} comments. Start another.")
        with write.amending(thread):
            thread.comments.create(author=user, at=write.at, text=text)
    return thread


def resolve_thread(*, user: User, project_id: int, thread_id: int, resolved: bool) -> Thread:
    """Resolve a thread or open it again. Of two people who resolve it, the first is named."""
    with writing(Right.COMMENT, user=user, project_id=project_id) as write:
        thread = _thread(write, thread_id)
        if resolved != (thread.resolved_by is not None):
            with write.amending(thread):
                thread.resolved_by = user if resolved else None
    return thread


def _thread(write: Write, thread_id: int) -> Thread:
    return get_object_or_404(Thread, project=write.project, pk=thread_id)
