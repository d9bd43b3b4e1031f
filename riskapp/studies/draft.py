"""A project's rows in memory while a batch edits them. They are read once, and written once if the study is valid."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from riskapp.engine import Study, StudyError
from riskapp.engine.study.items import Item, NamedItem
from riskapp.engine.study.parsing import parse_part
from riskapp.engine.study.references import references
from riskapp.projects.writes import Write
from riskapp.studies.building import stored_values
from riskapp.studies.rows import Row, row_models


@dataclass(eq=False, slots=True)
class Slot:
    """One row: what the database holds, and what the batch has made of it. None is a row that does not exist."""

    collection: str
    id: int | None = None
    revision: int = 0
    stored: Item | None = None
    item: Item | None = None

    def body(self, item: Item | None) -> dict[str, Any] | None:
        return {"id": self.id, "revision": self.revision, **item.model_dump(mode="json")} if item else None


class Draft:
    def __init__(self, write: Write) -> None:
        self._write = write
        self._slots: dict[str, dict[int, Slot]] = {}
        self._new: list[Slot] = []
        self._touched: dict[Slot, None] = {}
        values = stored_values(write.project, "id", "revision")
        marks = {name: [(row.pop("id"), row.pop("revision")) for row in rows] for name, rows in values.items()}
        self._stored = parse_part(Study, write.project.settings() | values)
        for name, rows in marks.items():
            pairs = zip(rows, getattr(self._stored, name), strict=True)
            self._slots[name] = {pk: Slot(name, pk, revision, item, item) for (pk, revision), item in pairs}
        self._named = {(slot.collection, item.key): slot for slot, item in self._items() if isinstance(item, NamedItem)}

    def slot(self, collection: str, row: int | None) -> Slot:
        """The slot of this id, which is empty if there is no such row. With no id, an empty one for a new row."""
        if row is None:
            self._new.append(Slot(collection))
            return self._new[-1]
        return self._slots[collection].setdefault(row, Slot(collection, row))

    def named(self, collection: str, name: str) -> Slot | None:
        return self._named.get((collection, name))

    def put(self, slot: Slot, item: Item | None) -> None:
        """A name is refused at once if it is taken, because references could not tell its two holders apart."""
        if isinstance(item, NamedItem) and self._named.get((slot.collection, item.key), slot) is not slot:
            raise StudyError([item.problem("exists already", field="name")])
        if isinstance(slot.item, NamedItem):
            del self._named[slot.collection, slot.item.key]
        if isinstance(item, NamedItem):
            self._named[slot.collection, item.key] = slot
        slot.item, self._touched[slot] = item, None
        if item and "_mentions" in vars(self):
            for reference in references(item):
                self._mentions[reference.name][slot] = None

    def users_of(self, item: Item) -> list[tuple[Slot, Item]]:
        """The rows that refer to the item."""
        return [
            (slot, slot.item)
            for slot in self._mentions.get(item.key, ())
            if slot.item
            and any(name == item.key and item.collection in targets for _, targets, name in references(slot.item))
        ]

    @cached_property
    def _mentions(self) -> dict[str, dict[Slot, None]]:
        """The rows that use each name, or did earlier in the batch."""
        mentions: dict[str, dict[Slot, None]] = defaultdict(dict)
        for slot, item in self._items():
            for reference in references(item):
                mentions[reference.name][slot] = None
        return mentions

    def _items(self) -> list[tuple[Slot, Item]]:
        """Each collection in the order of its ids, which is the study's."""
        known = [slots[row] for slots in self._slots.values() for row in sorted(slots)]
        return [(slot, slot.item) for slot in known + self._new if slot.item]

    def changed(self) -> list[Slot]:
        return [slot for slot in self._touched if slot.item != slot.stored]

    def study(self) -> Study:
        """A collection that is as it was stored is not validated a second time."""
        collections: dict[str, list[Item]] = {slot.collection: [] for slot in self._touched}
        for slot, item in self._items():
            if slot.collection in collections:
                collections[slot.collection].append(item)
        edited = parse_part(Study, collections)
        return self._stored.model_copy(update={name: getattr(edited, name) for name in collections})

    def save(self) -> None:
        """Write each changed row once, however many edits it took, and give the slots their ids and revisions."""
        changed, write = self.changed(), self._write
        for collection in row_models():
            slots = [slot for slot in changed if slot.collection == collection]
            old = {slot: self._row(slot, slot.stored) for slot in slots if slot.stored}
            new = {slot: self._row(slot, slot.item) for slot in slots if slot.item}
            write.delete_all([row for slot, row in old.items() if slot not in new])
            write.replace_all([(row, new[slot]) for slot, row in old.items() if slot in new])
            write.create([row for slot, row in new.items() if slot not in old])
            for slot, row in new.items():
                slot.id, slot.revision = row.pk, row.revision

    def _row(self, slot: Slot, item: Item) -> Row:
        row = row_models()[slot.collection].holding(item, self._write.project)
        row.pk = slot.id
        return row
