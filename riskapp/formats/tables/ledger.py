"""The changes that a table makes to a study, and which row makes each."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, Generic, NamedTuple, TypeVar

from riskapp.engine import Study, StudyError
from riskapp.engine.problems import quoted
from riskapp.engine.study.items import Item, NamedItem
from riskapp.engine.study.parsing import parse_part
from riskapp.formats.tables.plan import TableValue

T = TypeVar("T", bound=Item)
N = TypeVar("N", bound=NamedItem)


class Change(NamedTuple):
    """``old`` is the study's own object. None is an item that does not exist."""

    collection: str
    old: Item | None
    new: Item | None


class Names(Generic[N]):
    """Finds an item by its name or else, if only one fits, by its name or label in any letter case."""

    def __init__(self, items: Iterable[N], *, shortest: int = 1) -> None:
        """A name under ``shortest`` must be exact, since ``E`` and ``e`` are two quantities."""
        self._exact: dict[str, N] = {}
        self._loose: dict[str, dict[str, N]] = defaultdict(dict)
        self._shortest = shortest
        for item in items:
            self.add(item)

    def add(self, item: N) -> None:
        self._exact[item.name] = item
        for text in (item.name, item.label):
            self._loose[_loosely(text)][item.name] = item

    def find(self, text: str) -> N | None:
        if found := self._exact.get(unicodedata.normalize("NFC", text)):
            return found
        fitting = self._loose.get(_loosely(text), {}) if len(text) >= self._shortest else {}
        return next(iter(fitting.values())) if len(fitting) == 1 else None


def _loosely(text: str) -> str:
    return re.sub(r"[\s_]+", " ", unicodedata.normalize("NFC", text).casefold())


class Ledger:
    """A kind's function writes here, inside ``with ledger.row(number)``. A StudyError there refuses that row."""

    def __init__(self, study: Study) -> None:
        self.study = study
        self.changes: list[Change] = []
        self.made: list[str] = []
        self.values: dict[int, list[TableValue]] = defaultdict(list)
        self.messages: dict[int, list[str]] = defaultdict(list)
        self.refused: set[int] = set()
        self.new_rows: set[int] = set()
        self.skipped: dict[int, str] = {}
        self.rows_by_item: dict[tuple[str | None, str | None], int] = {}
        self._names: dict[str, Names[Any]] = {}
        self._row = 0

    @contextmanager
    def row(self, number: int) -> Iterator[None]:
        self._row = number
        try:
            yield
        except StudyError as error:
            self.refuse(number, *(problem.message for problem in error.problems))

    def refuse(self, number: int, *messages: str) -> None:
        self.refused.add(number)
        self.messages[number] += messages

    def note(self, message: str) -> None:
        self.messages[self._row].append(message)

    def skip(self, message: str) -> None:
        self.skipped[self._row] = message

    def put(self, item_type: type[T], old: T | None, values: Mapping[str, Any], shown: Mapping[str, str]) -> T:
        """Make an item, or change these of its fields. ``shown`` gives the preview's heading for each field it shows.

        The first item that a row puts is the row's own, and says whether the row is new.
        """
        new = parse_part(item_type, {**(dict(old) if old else {}), **values})
        if (first := self.rows_by_item.get((new.collection, new.key))) is not None:
            raise StudyError([new.problem(f"is in row {first} already")])
        self.rows_by_item[new.collection, new.key] = self._row
        if old is None and not self.values[self._row]:
            self.new_rows.add(self._row)
        if new != old:
            self.changes.append(Change(new.collection, old, new))
        now = new.model_dump(mode="json")
        before = now if new == old else old.model_dump(mode="json") if old else {}
        for name, heading in shown.items():
            is_changed = now[name] != before.get(name)
            if name in values or now[name]:
                self.values[self._row].append(
                    TableValue(heading=heading, value=now[name], was=before.get(name), is_changed=is_changed)
                )
        return new

    def show(self, heading: str, value: object, *, was: object = ...) -> None:
        """Something that is no field of the row's item. It is unchanged unless ``was`` says otherwise."""
        was = value if was is ... else was
        self.values[self._row].append(TableValue(heading=heading, value=value, was=was, is_changed=was != value))

    def make(self, item_type: type[T], values: Mapping[str, Any], remark: str = "") -> T:
        """Make an item that a row refers to."""
        new = parse_part(item_type, values)
        self.changes.append(Change(new.collection, None, new))
        self.made.append(new.title + remark)
        return new

    def named(self, item_type: type[N], text: str) -> N:
        """The item of this name or label, which is made if there is none."""
        if item_type.collection not in self._names:
            self._names[item_type.collection] = Names(getattr(self.study, item_type.collection))
        names = self._names[item_type.collection]
        found: N | None = names.find(text)
        if found is None:
            names.add(found := self.make(item_type, {"name": text}))
        return found

    def delete(self, item: Item) -> None:
        self.changes.append(Change(item.collection, item, None))

    def changed_study(self) -> Study:
        collections = {}
        replaced = {id(change.old): change.new for change in self.changes if change.old}
        for name in {change.collection for change in self.changes}:
            kept = [replaced.get(id(item), item) for item in getattr(self.study, name)]
            added = [change.new for change in self.changes if change.collection == name and not change.old]
            collections[name] = [item for item in kept + added if item]
        changed = parse_part(Study, collections)
        return self.study.model_copy(update={name: getattr(changed, name) for name in collections})


def missing(noun: str, name: str) -> StudyError:
    return StudyError.because(f"The project has no {noun} {quoted(name)}.")
