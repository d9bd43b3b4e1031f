"""A project's rows in memory while a batch edits them. They are read once, and written once if the study is valid.

The alignment and the model are read whole. Of the register, a row is read when the batch touches it, refers to it or
can affect it. All the other rows were valid and still are, so the part that was read is valid just if the whole is.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

from django.db.models import QuerySet

from riskapp.engine import Study, StudyError
from riskapp.engine.checks.links import MOST_NAMES_TO_SEARCH
from riskapp.engine.study.alignment import Override
from riskapp.engine.study.document import MAX_ITEMS
from riskapp.engine.study.fault_trees import Parameter
from riskapp.engine.study.items import Item, NamedItem
from riskapp.engine.study.parsing import parse_part
from riskapp.projects.writes import Write
from riskapp.studies.mentions import REGISTER, Named, following_from, grouped, names_used, users
from riskapp.studies.rows import Row, row_models
from riskapp.studies.storing import LARGEST_ID, Slot, read_slots, rows_of

_MOST = {"face_models": 1}


class Draft:
    def __init__(self, write: Write) -> None:
        self._project = write.project
        self._slots: dict[str, dict[int, Slot]] = {collection: {} for collection in row_models()}
        self._new: dict[Slot, int] = {}
        self._touched: dict[Slot, None] = {}
        self._named: dict[Named, Slot] = {}
        self._whole: set[str] = set()
        self._names_read: set[Named] = set()
        self._users_read: set[Named] = set()
        self.has_new_settings = any(
            change.collection == "project" and change.is_more_than_words for change in write.changes
        )
        for collection in row_models():
            if self.has_new_settings or collection not in REGISTER:
                self._read_whole(collection)

    def slots(self, places: Sequence[tuple[str, int | None]]) -> list[Slot]:
        """The slot of each id, which is empty if there is no such row. With no id, an empty one for a new row."""
        self._read_ids(grouped((collection, row) for collection, row in places if row and 0 < row <= LARGEST_ID))
        return [self._slot(collection, row) for collection, row in places]

    def _slot(self, collection: str, row: int | None) -> Slot:
        if row is not None:
            return self._slots[collection].setdefault(row, Slot(collection, row))
        slot = Slot(collection)
        self._new[slot] = len(self._new)
        return slot

    def named(self, collection: str, name: str) -> Slot | None:
        if collection not in self._whole and (collection, name) not in self._names_read:
            self.read_named([(collection, name)])
        return self._named.get((collection, name))

    def put(self, slot: Slot, item: Item | None) -> None:
        """A name is refused at once if it is taken, because references could not tell its two holders apart."""
        if isinstance(item, NamedItem) and self.named(slot.collection, item.key) not in (None, slot):
            raise StudyError([item.problem("exists already", field="name")])
        if isinstance(slot.item, NamedItem):
            del self._named[slot.collection, slot.item.key]
        slot.item, self._touched[slot] = item, None
        self._enter(slot)

    def _enter(self, slot: Slot) -> None:
        if isinstance(slot.item, NamedItem):
            self._named[slot.collection, slot.item.key] = slot
            self._names_read.add((slot.collection, slot.item.key))
        if "_mentions" in vars(self):
            for name in names_used(slot.item):
                self._mentions[name].add(slot)

    def users_of(self, item: Item) -> list[tuple[Slot, Item]]:
        """The rows that refer to the item, in the study's order."""
        name = item.collection, item.key
        self.read_users([name])
        found = sorted(self._mentions.get(name, ()), key=self._place)
        return [(slot, slot.item) for slot in found if slot.item and name in names_used(slot.item)]

    @cached_property
    def _mentions(self) -> dict[Named, set[Slot]]:
        """The rows that use each name, or did earlier in the batch."""
        return defaultdict(set, grouped((name, slot) for slot in self._all() for name in names_used(slot.item)))

    def _all(self) -> list[Slot]:
        return [*(slots[row] for slots in self._slots.values() for row in sorted(slots)), *self._new]

    def _place(self, slot: Slot) -> tuple[int, int]:
        collections = list(self._slots)
        return (collections.index(slot.collection), slot.id) if slot.id else (len(collections), self._new.get(slot, 0))

    def changed(self) -> list[Slot]:
        return [slot for slot in self._touched if slot.item != slot.stored]

    def study(self) -> Study:
        """All that the changes can have made invalid, with all that it refers to."""
        changed = self.changed()
        self.read_users(following_from(_inputs_with_new_values(changed), self._as_read()))
        for collection, added in grouped((slot.collection, slot) for slot in changed if not slot.stored).items():
            if collection not in self._whole and self._rows(collection).count() + len(added) > _MOST.get(
                collection, MAX_ITEMS
            ):
                self._read_whole(collection)
        self._read_what_is_used()
        return self._as_read()

    def _as_read(self) -> Study:
        items: dict[str, list[Item]] = defaultdict(list)
        for slot in self._all():
            if slot.item:
                items[slot.collection].append(slot.item)
        return parse_part(Study, self._project.settings() | items)

    def _read_what_is_used(self) -> None:
        pending = [slot for slot in self._all() if slot.collection in REGISTER or slot in self._touched]
        while pending and not self._whole.issuperset(REGISTER):
            uses = {(slot.collection, name) for slot in pending for name in names_used(slot.item)}
            # Rows that refer to their own kind form chains of any length, and perhaps loops.
            chained = {collection for collection, (target, _) in uses if collection == target}
            pending = [slot for collection in chained for slot in self._read_whole(collection)]
            wanted = {name for _, name in uses if name[0] not in self._whole}
            pending += self.read_named(wanted)
            for collection in {target for target, _ in wanted - self._named.keys()}:
                # The refusal offers the nearest name, if there are few enough to search.
                pending += self._read(self._rows(collection)[: MOST_NAMES_TO_SEARCH + 1])

    def read_named(self, names: Iterable[Named]) -> list[Slot]:
        """Read at once the rows that ``named`` would read one by one."""
        wanted = {name for name in names if name[0] not in self._whole} - self._names_read
        self._names_read |= wanted
        found = (self._rows(collection).filter(name__among=own) for collection, own in grouped(wanted).items())
        return [slot for rows in found for slot in self._read(rows.order_by())]

    def read_users(self, names: Iterable[Named]) -> None:
        """Read at once the rows that ``users_of`` would read one by one."""
        if (wanted := set(names) - self._users_read) and not self._whole.issuperset(REGISTER):
            self._users_read |= wanted
            self._read_ids(users(self._project, wanted))

    def _read_ids(self, ids: dict[str, set[int]]) -> None:
        for collection in ids.keys() - self._whole:
            self._read(self._rows(collection).filter(pk__among=ids[collection] - self._slots[collection].keys()))

    def _read_whole(self, collection: str) -> list[Slot]:
        slots = [] if collection in self._whole else self._read(self._rows(collection))
        self._whole.add(collection)
        return slots

    def _rows(self, collection: str) -> QuerySet[Any]:
        return rows_of(self._project, collection)

    def _read(self, rows: QuerySet[Row]) -> list[Slot]:
        """Gives those that had not been read before."""
        known = self._slots[rows.model.collection]
        slots = [slot for slot in read_slots(rows) if slot.id not in known]
        for slot in slots:
            known[slot.id or 0] = slot
            self._enter(slot)
        return slots


def _inputs_with_new_values(changed: Iterable[Slot]) -> set[str]:
    names = set()
    for slot in changed:
        old, new = slot.stored, slot.item
        if isinstance(new, Parameter) and not (isinstance(old, Parameter) and old.value == new.value):
            names.add(new.name)
        names |= {item.input for item in (old, new) if isinstance(item, Override)}
    return names
