"""The one path by which anything in a project is written."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from operator import attrgetter
from typing import Any

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from riskapp.accounts.models import User
from riskapp.api.errors import ConflictError
from riskapp.projects.bulk import write_all
from riskapp.projects.models import Change, Project, Tracked
from riskapp.projects.roles import Right, member_with

_CHANGE_COLUMNS = [field.attname for field in Change._meta.fields if not field.primary_key]


class Write:
    """One revision of a project in the making. Each method writes a row and its Change together."""

    def __init__(self, project: Project, user: User) -> None:
        self.project, self.user, self.revision = project, user, project.latest_revision
        self.at = timezone.now()
        self.changed_study = False
        self.changes: list[Change] = []
        self.has_receipt = False

    def create(self, rows: Sequence[Tracked]) -> None:
        """Insert rows of one model."""
        for row in rows:
            row.revision = self.revision
        if rows:
            type(rows[0])._default_manager.bulk_create(rows, batch_size=500)
        for row in rows:
            self.record(Change.Action.CREATE, row, after=row.state())

    def update(self, row: Tracked, values: Mapping[str, Any], *, seen: int) -> None:
        """Set the columns of a row that the caller saw at revision ``seen``.

        If others have written the row since, the edits merge as long as they are to different fields.
        """
        before = row.state()
        values = {name: value for name, value in values.items() if before[name] != value}
        if not values:
            return
        if seen < row.revision and not any(values.keys() & change.fields for change in self._changes_since(row, seen)):
            seen = row.revision
        if not type(row)._default_manager.filter(pk=row.pk, revision=seen).update(**values, revision=self.revision):
            raise self._conflict(row, seen)
        for name, value in {**values, "revision": self.revision}.items():
            setattr(row, name, value)
        self.record(Change.Action.UPDATE, row, before=before, after=row.state())

    def delete(self, row: Tracked, *, seen: int) -> None:
        """Delete a row, unless it holds an edit that the caller has not seen."""
        deleted, _ = type(row)._default_manager.filter(pk=row.pk, revision=seen).delete()
        if not deleted:
            raise self._conflict(row, seen)
        self.record(Change.Action.DELETE, row, before=row.state())

    @contextmanager
    def amending(self, row: Tracked) -> Iterator[None]:
        """Save and record what the block does to a row that was read in this write, and to what the row holds."""
        before = row.state()
        yield
        row.revision = self.revision
        row.save()
        self.record(Change.Action.UPDATE, row, before=before, after=row.state())

    def delete_all(self, rows: Sequence[Tracked]) -> None:
        """Delete rows of one model that were read in this write."""
        if rows:
            type(rows[0])._default_manager.filter(pk__among=[row.pk for row in rows]).delete()
        for row in rows:
            self.record(Change.Action.DELETE, row, before=row.state())

    def receipt(self, key: str) -> Any:
        """What was kept when this user's request with this key landed, or None."""
        receipt = self.project.receipts.filter(user=self.user, key=key).first()
        return receipt and receipt.outcome

    def keep_receipt(self, key: str, outcome: Any) -> None:
        self.project.receipts.create(user=self.user, key=key, outcome=outcome)
        self.has_receipt = True

    def record(self, action: str, row: Tracked, *, before: Any = None, after: Any = None) -> None:
        self.note(action, row.collection, row.pk, row.identify()[0], before=before, after=after)

    def note(self, action: str, collection: str, row: int, item: str, *, before: Any, after: Any) -> None:
        """Add to the history what the caller has written."""
        self.changes.append(
            Change(
                project=self.project,
                revision=self.revision,
                at=self.at,
                user=self.user,
                action=action,
                collection=collection,
                row=row,
                item=item,
                before=before,
                after=after,
            )
        )

    def _changes_since(self, row: Tracked, seen: int) -> list[Change]:
        changes = self.project.changes.filter(collection=row.collection, row=row.pk, revision__gt=seen)
        return list(changes.select_related("user").order_by("pk"))

    def _conflict(self, row: Tracked, seen: int) -> ConflictError:
        title, changes = row.identify()[1], self._changes_since(row, seen)
        cause = f"was changed by {changes[-1].user.name} since you read it" if changes else f"has no revision {seen}"
        current = {"id": row.pk, "revision": row.revision, **row.state()}
        return ConflictError(f"{title} {cause}. Nothing was saved.", current=current)


_followers: list[Callable[[Write], None]] = []


def on_write(follower: Callable[[Write], None]) -> None:
    """Call this with each write that has changes, before it commits. It may add to the write, or refuse it by raising.

    Register it in an app's ``ready``. Each is called once, in the order of registration.
    """
    if follower not in _followers:
        _followers.append(follower)


@contextmanager
def writing(right: Right | None, *, user: User, project_id: int) -> Iterator[Write]:
    """Check the role, and commit what is written together with its history, or nothing at all.

    Taking the next revision locks the project's row until the end. So a project's writes happen one at a time, each
    can check the whole project as it stands, and revisions become visible in order: a poller misses none.

    The right is None only for the outcome of what the user began earlier, such as a run, which needs no role now.
    """
    with transaction.atomic():
        project = Project.objects.filter(pk=project_id)
        project.update(latest_revision=F("latest_revision") + 1)
        write = Write(member_with(right, user=user, project_id=project_id).project if right else project.get(), user)
        yield write
        if not write.changes:
            write.project.latest_revision -= 1
            if write.has_receipt:  # A request that changed nothing now might change something if it came again.
                write.project.save(update_fields=["latest_revision"])
            else:
                transaction.set_rollback(True)
            return
        for follower in _followers:
            follower(write)
        write_all(Change, _CHANGE_COLUMNS, map(attrgetter(*_CHANGE_COLUMNS), write.changes))
        write.project.changed_at = write.at
        if write.changed_study:
            write.project.study_revision = write.revision
        write.project.save(update_fields=["changed_at", "study_revision"])
