"""Weighs each edit of a batch against what others have done since its author read the row."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

from django.db.models import QuerySet
from django.http import Http404
from pydantic import ValidationError
from pydantic_core import to_jsonable_python

from riskapp.api import errors
from riskapp.engine import StudyError
from riskapp.engine.problems import quoted
from riskapp.engine.study.items import Item
from riskapp.engine.study.parsing import parse_part
from riskapp.engine.study.references import references, renamed
from riskapp.projects.models import Change
from riskapp.projects.writes import Write
from riskapp.studies.bodies import Create, Delete, Edit, Update, fields_type
from riskapp.studies.draft import Draft
from riskapp.studies.mentions import grouped
from riskapp.studies.merging import Clash, Fields, merge
from riskapp.studies.rows import row_models
from riskapp.studies.storing import LARGEST_ID, Slot


class Referee:
    def __init__(self, write: Write, draft: Draft, edits: Sequence[Edit], rows: Sequence[Slot]) -> None:
        self._write, self._draft, self._edits, self._rows = write, draft, edits, rows
        self._successors: dict[tuple[tuple[str, ...], str], Item | None] = {}
        self.clashes: list[errors.Clash] = []

    def updated(self, index: int, edit: Update, slot: Slot, item: Item) -> Item:
        """The item after the edit. A clash that the edit does not settle is noted, and left as it is stored."""
        if edit.base is None:
            new = parse_part(type(item), item.model_dump(mode="json") | edit.values)
            stale = {name for name, value in new if value != getattr(item, name)}
            if stale and edit.prefer != "theirs":
                stale &= self._unseen_fields(edit, slot)
            clashes = [Clash((name,), getattr(item, name), value) for name, value in new if name in stale]
            return new if self._yours_wins(index, edit, slot, clashes) else item
        yours = _read_fields(item, edit.values)
        base = _read_base(item, edit.base, yours)
        if all(getattr(item, name) == value for name, value in base.items()):
            return parse_part(type(item), vars(item) | dict(yours))
        base, yours = self._under_present_names(item, base, yours)
        merged = merge(item, base=base, yours=yours)
        wins = self._yours_wins(index, edit, slot, merged.clashes)
        return parse_part(type(item), merged.mine if wins else merged.theirs)

    def may_delete(self, index: int, edit: Delete, slot: Slot, item: Item) -> bool:
        if edit.base is None:
            unseen = set(type(item).model_fields) if edit.prefer == "theirs" else self._unseen_fields(edit, slot)
        else:
            base = _read_base(item, edit.base, type(item).model_fields)
            if base == vars(item):
                return True
            base, _ = self._under_present_names(item, base, {})
            # The base may be from before or after the batch's own earlier edits.
            known = slot.stored is not None and dict(slot.stored) == base
            unseen = set() if known else {name for name, value in item if value != base[name]}
        clashes = [Clash((name,), value, None) for name, value in item if name in unseen]
        return self._yours_wins(index, edit, slot, clashes)

    def _yours_wins(self, index: int, edit: Update | Delete, slot: Slot, clashes: Sequence[Clash]) -> bool:
        if clashes and edit.prefer and edit.revision == slot.revision:
            return edit.prefer == "mine"
        for path, *values in clashes:
            theirs, yours = to_jsonable_python(values)
            self.clashes.append(
                errors.Clash(edit=index, field=".".join(path), theirs=theirs, yours=yours, revision=slot.revision)
            )
        return not clashes

    def _unseen_fields(self, edit: Update | Delete, slot: Slot) -> set[str]:
        """The fields that were written after the edit's revision. All of them if the row never had it."""
        if slot.stored is None or edit.revision == slot.revision:
            return set()
        if edit.revision > slot.revision:
            return set(type(slot.stored).model_fields)
        later = self._since_read.get((slot.collection, edit.id), ())
        return {name for change in later if change.revision > edit.revision for name in change.fields}

    @cached_property
    def _since_read(self) -> dict[tuple[str, int], set[Change]]:
        """What was done to the batch's rows since the earliest revision that an edit without a base has seen."""
        stale = [
            edit
            for edit, slot in zip(self._edits, self._rows, strict=True)
            if not isinstance(edit, Create) and edit.base is None and edit.revision < slot.revision
        ]
        history = self._write.project.changes.filter(revision__gt=min(edit.revision for edit in stale))
        ids = grouped((edit.collection, edit.id) for edit in stale).items()
        changes = (change for name, rows in ids for change in history.filter(collection=name, row__among=rows))
        return grouped(((change.collection, change.row), change) for change in changes)

    def _under_present_names(self, item: Item, base: Fields, yours: Fields) -> tuple[Fields, Fields]:
        """Follow the renames that have rewritten this row since, so that taking out an old name takes out the new."""
        seen, wanted = item.model_copy(update=base), item.model_copy(update=yours)
        present = {reference.name for reference in references(item)}
        gone = [reference for reference in references(seen) if reference.name not in present]
        known = {reference.name for reference in references(seen)} if gone else set()
        known |= {reference.name for reference in references(wanted) if reference.field.partition(".")[0] in yours}
        for _, collections, name in gone:
            successor = self._successor(collections, name)
            if successor and successor.key in present and successor.key not in known:
                seen, wanted = (
                    renamed(side, collection=successor.collection, old=name, new=successor.key)
                    for side in (seen, wanted)
                )
        return {name: getattr(seen, name) for name in base}, {name: getattr(wanted, name) for name in yours}

    def _successor(self, collections: tuple[str, ...], name: str) -> Item | None:
        """The item that was last stored under a name that nothing has now."""
        if any(self._draft.named(collection, name) for collection in collections):
            return None
        if (collections, name) not in self._successors:
            last = self._write.project.changes.filter(collection__in=collections, item=name).order_by("pk").last()
            found = self._draft.slots([(last.collection, last.row)])[0].item if last else None
            self._successors[collections, name] = found
        return self._successors[collections, name]

    def require_agreement(self) -> None:
        if not self.clashes:
            return
        first = self.clashes[0]
        slot, edit_field = self._rows[first.edit], first.field.partition(".")[0]
        history = self._history(slot).select_related("user").order_by("-pk")
        author = next((change.user.name for change in history.iterator(20) if edit_field in change.fields), None)
        cause = f"was changed by {author} since you read it" if author else "is not as you read it"
        title = item.title if (item := slot.stored or slot.item) else "The row"
        message = f"{title} {cause}. Nothing was saved."
        raise errors.ConflictError(message, current=slot.body(slot.stored), clashes=self.clashes)

    def is_deleted(self, slot: Slot) -> bool:
        return slot.item is None and (slot.stored is not None or (slot.collection, slot.id) in self._deleted)

    def missing(self, index: int, edit: Update | Delete, slot: Slot) -> Exception:
        """Why an edit finds no row."""
        if slot.stored:
            return StudyError([slot.stored.problem("cannot be changed: this batch has deleted it")])
        if not (self.is_deleted(slot) and isinstance(edit, Update)):
            return Http404()
        last = self._history(slot).select_related("user").latest("pk")
        title = f"{row_models()[slot.collection].item_type.noun.capitalize()} {quoted(last.item)}"
        clash = errors.Clash(edit=index, field="", theirs=None, yours=edit.values, revision=last.revision)
        message = f"{title} was deleted by {last.user.name}. Nothing was saved."
        return errors.ConflictError(message, code="deleted", clashes=[clash])

    @cached_property
    def _deleted(self) -> set[tuple[str, int]]:
        """Those of the batch's rows that are not stored, but once were."""
        absent = ((slot.collection, slot.id or 0) for slot in self._rows if slot.stored is None)
        ids = grouped((name, row) for name, row in absent if 0 < row <= LARGEST_ID).items()
        history = self._write.project.changes.values_list("collection", "row")
        return {row for name, rows in ids for row in history.filter(collection=name, row__among=rows)}

    def _history(self, slot: Slot) -> QuerySet[Change]:
        return self._write.project.changes.filter(collection=slot.collection, row=slot.id or 0)


def _read_fields(item: Item, values: dict[str, Any]) -> Fields:
    """Each value as the model stores it. The rules between fields apply only to the merged item."""
    try:
        fields = fields_type(type(item)).model_validate(values)
    except ValidationError:
        fields = parse_part(type(item), item.model_dump(mode="json") | values)  # Says the same, and names the item.
    return {name: getattr(fields, name) for name in values}


def _read_base(item: Item, base: dict[str, Any], names: Iterable[str]) -> Fields:
    """These fields of a base, which may be a whole row. One that is left out had its default."""
    try:
        given = _read_fields(item, {name: base[name] for name in base if name not in {"id", "revision"}})
    except StudyError as error:
        raise errors.invalid(f"The edit’s base cannot be read. {error}", field="base") from None
    fields = type(item).model_fields
    if lacking := [name for name in names if name not in given and fields[name].is_required()]:
        raise errors.invalid(f"{item.title}: the edit’s base lacks “{lacking[0]}”.", field="base")
    return {name: given[name] if name in given else fields[name].get_default() for name in names}
