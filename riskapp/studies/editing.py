"""Edits to a project's rows. A batch lands whole or not at all, and never leaves the study invalid."""

from collections.abc import Sequence
from typing import Any

from pydantic import TypeAdapter, ValidationError

from riskapp.accounts.models import User
from riskapp.api.errors import invalid
from riskapp.engine import Problem, Study, StudyError, check
from riskapp.engine.problems import quoted
from riskapp.engine.study.document import MODEL_COLLECTIONS
from riskapp.engine.study.fields import Name
from riskapp.engine.study.items import Item, NamedItem, changes_results
from riskapp.engine.study.parsing import parse_part
from riskapp.engine.study.references import renamed, without
from riskapp.projects.roles import Right
from riskapp.projects.writes import Write, writing
from riskapp.studies.bodies import ChangedRow, Create, Delete, Edit, Edited, Update
from riskapp.studies.conflicts import Referee
from riskapp.studies.draft import Draft
from riskapp.studies.restoring import up_to_date
from riskapp.studies.rows import row_models
from riskapp.studies.storing import Slot, rows_of, store

_NAME = TypeAdapter(Name)


def edit_rows(*, user: User, project_id: int, edits: Sequence[Edit], key: str | None = None) -> Edited:
    """Apply the edits in order, unless this user has landed a batch with this key already."""
    with writing(Right.EDIT, user=user, project_id=project_id) as write:
        draft = Draft(write)
        if key and (receipt := write.receipt(key)):
            rows, also = draft.slots(receipt["rows"]), draft.slots(receipt["also"])
        else:
            rows, also = _Batch(write, draft, edits).land()
            if key:
                write.keep_receipt(key, {"rows": _places(rows), "also": _places(also)})
    return Edited(
        rows=[slot.body(slot.item) for slot in rows],
        also=[ChangedRow(collection=slot.collection, id=slot.id or 0, row=slot.body(slot.item)) for slot in also],
        revision=write.project.latest_revision,
    )


def apply_edits(write: Write, edits: Sequence[Edit]) -> list[dict[str, Any] | None]:
    """Apply any number of edits as a part of this write, under the settings that it has left so far.

    Gives each edit's row as it is then, or None if it is deleted.
    """
    rows, _ = _Batch(write, Draft(write), edits).land()
    return [slot.body(slot.item) for slot in rows]


def put_items(write: Write, items: Sequence[Item]) -> list[dict[str, Any] | None]:
    """Store items of the model: each in the place of the row that has its key, or else as a new row."""
    stored = {
        (collection, row.item().key): row
        for collection in {item.collection for item in items}
        for row in rows_of(write.project, collection)
    }

    def edit(item: Item) -> Edit:
        fields = {"collection": item.collection, "values": item.model_dump(mode="json")}
        if row := stored.get((item.collection, item.key)):
            return Update(action="update", id=row.pk, revision=row.revision, **fields)
        return Create(action="create", **fields)

    return apply_edits(write, [edit(item) for item in items])


def replacement(slot: Slot, new: Item) -> Update:
    """The edit that makes this item of a row that was read in the same write."""
    changed = {name for name, value in new if value != getattr(slot.item, name)}
    values = new.model_dump(mode="json", include=changed)
    return Update(action="update", collection=slot.collection, id=slot.id or 0, revision=slot.revision, values=values)


def _places(slots: Sequence[Slot]) -> list[tuple[str, int | None]]:
    return [(slot.collection, slot.id) for slot in slots]


def require_valid(study: Study) -> list[Problem]:
    """Refuse a study that is invalid. One that is unfinished may be stored: this gives what it lacks."""
    problems = check(study)
    if faults := [problem for problem in problems if problem.severity == "invalid"]:
        raise StudyError(faults)
    return problems


def _name_in(edit: Edit) -> str | None:
    """The name that the edit gives, as it would be stored. One that cannot be read is refused in its turn."""
    name = None if isinstance(edit, Delete) else edit.values.get("name")
    try:
        return None if name is None else _NAME.validate_python(name)
    except ValidationError:
        return None


class _Batch:
    def __init__(self, write: Write, draft: Draft, edits: Sequence[Edit]) -> None:
        self._write, self._draft, self._edits = write, draft, up_to_date(write, edits)
        self._rows = draft.slots([(edit.collection, edit.id) for edit in edits])
        self._referee = Referee(write, draft, edits, self._rows)
        self._deleted: list[Item] = []
        self._new_names: set[str] = set()

    def land(self) -> tuple[list[Slot], list[Slot]]:
        """Gives each edit's row, and the other rows that changed with them."""
        self._read_ahead()
        for index, (edit, slot) in enumerate(zip(self._edits, self._rows, strict=True)):
            try:
                self._apply(index, edit, slot)
            except StudyError:
                if not self._referee.clashes:  # After a clash, the fault may come only from how that was passed over.
                    raise
        self._referee.require_agreement()
        changed, edited = self._draft.changed(), set(self._rows)
        if changed or self._draft.has_new_settings:
            self._require_valid()
            store(self._write, changed)
            self._write.changed_study |= any(changes_results(slot.stored, slot.item) for slot in changed)
        return self._rows, [slot for slot in changed if slot not in edited]

    def _read_ahead(self) -> None:
        """The rows that the edits will ask for, so that the queries do not grow with the batch."""
        taken, given_up = [], []
        for edit, slot in zip(self._edits, self._rows, strict=True):
            if name := _name_in(edit):
                taken.append((slot.collection, name))
            if slot.stored and (isinstance(edit, Delete) or name not in (None, slot.stored.key)):
                given_up.append((slot.collection, slot.stored.key))
        self._draft.read_named(taken)
        self._draft.read_users(given_up)

    def _apply(self, index: int, edit: Edit, slot: Slot) -> None:
        if isinstance(edit, Create):
            self._create(edit, slot)
        elif isinstance(edit, Update):
            self._update(index, edit, slot)
        else:
            self._delete(index, edit, slot)

    def _create(self, edit: Create, slot: Slot) -> None:
        item = parse_part(row_models()[edit.collection].item_type, edit.values)
        if edit.id is not None and not self._referee.is_deleted(slot):
            cause = f"cannot be restored: this project has no deleted {item.noun} with the id {edit.id}"
            raise invalid(f"{item.title} {cause}.", field="id")
        self._draft.put(slot, item)

    def _update(self, index: int, edit: Update, slot: Slot) -> None:
        old = slot.item
        if old is None:
            raise self._referee.missing(index, edit, slot)
        new = self._referee.updated(index, edit, slot, old)
        self._draft.put(slot, new)
        if isinstance(new, NamedItem) and new.key != old.key:
            self._follow(old, new)

    def _follow(self, old: Item, new: Item) -> None:
        """Rewrite the references to an item that has a new name."""
        if old.collection in MODEL_COLLECTIONS:
            holders = (self._draft.named(collection, old.key) for collection in MODEL_COLLECTIONS)
            if old.key in self._new_names and any(holders):
                cause = "shares its name with another item at this point of the batch: swap names through a third one"
                raise StudyError([old.problem(cause, field="name")])
            self._new_names.add(new.key)
        for slot, user in self._draft.users_of(old):
            follower = renamed(user, collection=old.collection, old=old.key, new=new.key)
            self._draft.put(slot, parse_part(type(user), follower.model_dump()))

    def _delete(self, index: int, edit: Delete, slot: Slot) -> None:
        """What has no meaning without the row, such as a section's values or a risk's actions, goes with it."""
        item = slot.item
        if item is None:
            if not self._referee.is_deleted(slot):
                raise self._referee.missing(index, edit, slot)
        elif self._referee.may_delete(index, edit, slot, item):
            self._draft.put(slot, None)
            self._deleted.append(item)
            for place, user in self._draft.users_of(item):
                if (left := without(user, collection=item.collection, name=item.key)) is not user:
                    self._draft.put(place, left)

    def _require_valid(self) -> None:
        try:
            require_valid(self._draft.study())
        except StudyError as error:
            raise StudyError(self._still_in_use() or error.problems) from None

    def _still_in_use(self) -> list[Problem]:
        """A reference that a deletion broke is told from the side of the deleted item."""
        for item in self._deleted:
            namespace = MODEL_COLLECTIONS if item.collection in MODEL_COLLECTIONS else [item.collection]
            replaced = any(self._draft.named(collection, item.key) for collection in namespace)
            if not replaced and (users := [user for _, user in self._draft.users_of(item)]):
                others = f" and {len(users) - 1} more" if len(users) > 1 else ""
                return [
                    item.problem(f"cannot be deleted: it is used by {users[0].noun} {quoted(users[0].key)}{others}")
                ]
        return []
