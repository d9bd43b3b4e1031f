"""Importing a table: all its changes land in one write, or none does."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from riskapp.accounts.models import User
from riskapp.api.errors import ConflictError
from riskapp.engine import Study, StudyError
from riskapp.engine.study.parsing import MAX_PROBLEMS
from riskapp.formats.tables import TableReading
from riskapp.formats.tables.ledger import Change
from riskapp.projects.models import Project
from riskapp.projects.roles import Right
from riskapp.projects.writes import writing
from riskapp.studies.bodies import Create, Delete, Edit, Update
from riskapp.studies.building import build_study
from riskapp.studies.editing import apply_edits
from riskapp.studies.rows import row_models
from riskapp.tables.bodies import ImportedTable


def import_table(
    *, user: User, project_id: int, read: Callable[[Study], TableReading], digest: str | None
) -> ImportedTable:
    """The table is read again under the project's lock, so that it is compared with what it changes."""
    with writing(Right.EDIT, user=user, project_id=project_id) as write:
        study = build_study(write.project)
        reading = read(study)
        if obstacles := reading.obstacles():
            raise StudyError(obstacles[:MAX_PROBLEMS])
        if digest not in {None, reading.preview.digest}:
            raise ConflictError("Nothing was imported: the project has changed since the preview. Look at it again.")
        apply_edits(write, list(_edits(reading.changes, study, write.project)))
    return ImportedTable(
        created=sum(change.old is None for change in reading.changes),
        updated=sum(bool(change.old and change.new) for change in reading.changes),
        deleted=sum(change.new is None for change in reading.changes),
        revision=write.project.latest_revision,
    )


def _edits(changes: Sequence[Change], study: Study, project: Project) -> Iterator[Edit]:
    stored: dict[int, dict[str, Any]] = {}
    for collection in {change.collection for change in changes if change.old}:
        # A study lists each collection in the order of its rows' ids.
        rows = row_models()[collection]._default_manager.filter(project=project).order_by("pk")
        for item, (pk, revision) in zip(getattr(study, collection), rows.values_list("pk", "revision"), strict=True):
            stored[id(item)] = {"id": pk, "revision": revision}
    for collection, old, new in changes:
        values = new.model_dump(mode="json") if new else {}
        if old is None:
            yield Create(action="create", collection=collection, values=values)
        elif new is None:
            yield Delete(action="delete", collection=collection, **stored[id(old)])
        else:
            changed = {name: value for name, value in values.items() if getattr(old, name) != getattr(new, name)}
            yield Update(action="update", collection=collection, values=changed, **stored[id(old)])
