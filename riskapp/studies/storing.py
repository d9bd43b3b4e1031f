"""Rows to items and back, in a few statements however many there are."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.db.models import QuerySet

from riskapp.engine.study.items import Item
from riskapp.engine.study.parsing import parse_part
from riskapp.projects.bulk import read_all, write_all
from riskapp.projects.models import Change, Project
from riskapp.projects.writes import Write
from riskapp.studies.mentions import keep_mentions
from riskapp.studies.rows import Row, row_models

LARGEST_ID = 2**63 - 1


@dataclass(eq=False, slots=True)
class Slot:
    """One row: what the database holds, and what a batch has made of it. None is a row that does not exist."""

    collection: str
    id: int | None = None
    revision: int = 0
    stored: Item | None = None
    item: Item | None = None

    def body(self, item: Item | None) -> dict[str, Any] | None:
        return {"id": self.id, "revision": self.revision, **item.model_dump(mode="json")} if item else None


def rows_of(project: Project, collection: str) -> QuerySet[Row]:
    """In the order in which they were made, which is the study's."""
    return row_models()[collection]._default_manager.filter(project=project).order_by("pk")


def read_slots(rows: QuerySet[Row]) -> list[Slot]:
    item_type, slots = rows.model.item_type, []
    for values in read_all(rows, ["id", "revision", *item_type.model_fields]):
        row, revision = values.pop("id"), values.pop("revision")
        item = parse_part(item_type, values)
        slots.append(Slot(item_type.collection, row, revision, item, item))
    return slots


def store(write: Write, slots: Sequence[Slot]) -> None:
    """Write what these slots hold, with its history, and give them their ids and revisions."""
    for collection in row_models():
        if own := [slot for slot in slots if slot.collection == collection]:
            _store(write, collection, own)


def _store(write: Write, collection: str, slots: list[Slot]) -> None:
    rows = rows_of(write.project, collection)
    after = {slot: slot.item.model_dump(mode="json") for slot in slots if slot.item}
    # Uniqueness is checked row by row, so a row that hands its name to another makes way first.
    takers = {slot.item.key: slot for slot in slots if slot.item}
    leaving = [
        slot.id for slot in slots if slot.stored and (not slot.item or takers.get(slot.stored.key, slot) != slot)
    ]
    if leaving:
        rows.filter(pk__among=leaving).delete()

    names, marks = ["project", "revision", *rows.model.item_type.model_fields], (write.project.pk, write.revision)
    known, new = [slot for slot in after if slot.id], [slot for slot in after if not slot.id]
    write_all(rows.model, ["id", *names], ((slot.id, *marks, *after[slot].values()) for slot in known))
    write_all(rows.model, names, ((*marks, *after[slot].values()) for slot in new))
    # Ids only rise, and the write holds the project's lock, so the project's last ones are those just given.
    for slot, row in zip(reversed(new), rows.reverse().values_list("pk", flat=True)[: len(new)], strict=True):
        slot.id = row

    for slot in sorted(slots, key=lambda slot: (slot.item is not None, slot.stored is None)):
        before = slot.stored.model_dump(mode="json") if slot.stored else None
        action = Change.Action.DELETE if not slot.item else Change.Action.UPDATE if before else Change.Action.CREATE
        if item := slot.item or slot.stored:
            write.note(action, collection, slot.id or 0, item.key, before=before, after=after.get(slot))
        slot.revision = write.revision
    keep_mentions(write.project, collection, {slot.id or 0: (slot.stored, slot.item) for slot in slots})
