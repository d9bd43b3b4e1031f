"""Edits to a project's rows. A batch lands whole or not at all, and never leaves the study invalid."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from django.db import IntegrityError, transaction
from django.shortcuts import get_object_or_404

from riskapp.accounts.models import User
from riskapp.engine import Problem, StudyError, check
from riskapp.engine.problems import quoted
from riskapp.engine.study.alignment import Override
from riskapp.engine.study.items import Item, NamedItem
from riskapp.engine.study.parsing import parse_part
from riskapp.engine.study.references import references, renamed
from riskapp.projects.roles import Right
from riskapp.projects.writes import Write, writing
from riskapp.studies.bodies import Create, Edit, Update
from riskapp.studies.building import build_study
from riskapp.studies.rows import Row, row_models


def edit_rows(*, user: User, project_id: int, edits: Sequence[Edit]) -> list[Row | None]:
    """Apply the edits in order. Gives each one's row as it ends up, or None where it is gone."""
    with writing(Right.EDIT, user=user, project_id=project_id) as write:
        batch = _Batch(write)
        rows = [batch.apply(edit) for edit in edits]
        if write.changes:
            batch.require_valid()
        return [type(row)._default_manager.filter(pk=row.pk).first() for row in rows]


def require_valid(write: Write) -> None:
    """Refuse a write that leaves the study invalid. One that leaves it unfinished may land."""
    write.changed_study = True
    if faults := [problem for problem in check(build_study(write.project)) if problem.severity == "invalid"]:
        raise StudyError(faults)


class _Batch:
    def __init__(self, write: Write) -> None:
        self._write = write
        self._deleted: list[Item] = []

    def apply(self, edit: Edit) -> Row:
        model, project = row_models()[edit.collection], self._write.project
        if isinstance(edit, Create):
            item = parse_part(model.item_type, edit.values)
            row = model.holding(item, project)
            with _unique(item):
                self._write.create([row])
            return row
        row = get_object_or_404(model, project=project, pk=edit.id)
        if isinstance(edit, Update):
            self._update(row, edit.values, edit.revision)
        else:
            self._delete(row, edit.revision)
        return row

    def _update(self, row: Row, values: dict[str, Any], seen: int) -> None:
        old = row.item()
        new = parse_part(row.item_type, row.state() | values)
        self._save(row, new, seen)
        if isinstance(new, NamedItem) and new.key != old.key:
            for user in self._users_of(old):
                follower = renamed(user.item(), collection=old.collection, old=old.key, new=new.key)
                self._save(user, parse_part(user.item_type, follower.model_dump()), user.revision)

    def _save(self, row: Row, item: Item, seen: int) -> None:
        with _unique(item):
            self._write.update(row, item.model_dump(mode="json"), seen=seen)

    def _delete(self, row: Row, seen: int) -> None:
        """An override has no meaning without its section and its input, and goes with either."""
        self._write.delete(row, seen=seen)
        item = row.item()
        self._deleted.append(item)
        for override in self._users_of(item, [Override.collection], fields={"section", "input"}):
            self._write.delete(override, seen=override.revision)

    def _users_of(
        self, item: Item, collections: Sequence[str] | None = None, fields: set[str] | None = None
    ) -> Iterator[Row]:
        for collection in collections or row_models() if isinstance(item, NamedItem) else ():
            for row in row_models()[collection]._default_manager.filter(project=self._write.project).order_by("pk"):
                if any(
                    name == item.key and item.collection in targets and (fields is None or field in fields)
                    for field, targets, name in references(row.item())
                ):
                    yield row

    def require_valid(self) -> None:
        try:
            require_valid(self._write)
        except StudyError as error:
            raise StudyError(self._still_in_use() or error.problems) from None

    def _still_in_use(self) -> list[Problem]:
        """A reference that a deletion broke is told from the side of the deleted item."""
        for item in self._deleted:
            if users := [row.item() for row in self._users_of(item)]:
                others = f" and {len(users) - 1} more" if len(users) > 1 else ""
                return [
                    item.problem(f"cannot be deleted: it is used by {users[0].noun} {quoted(users[0].key)}{others}")
                ]
        return []


@contextmanager
def _unique(item: Item) -> Iterator[None]:
    try:
        with transaction.atomic():
            yield
    except IntegrityError:
        field = "name" if isinstance(item, NamedItem) else None
        raise StudyError([item.problem("exists already", field=field)]) from None
