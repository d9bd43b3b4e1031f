"""Ties a version's items to a project's rows. A link holds the row's id, and so outlasts a rename and an undo."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from riskapp.engine.study.items import NamedItem
from riskapp.formats.libraries import COLLECTIONS
from riskapp.library.fragments.names import Key, key_in, key_of, keyed
from riskapp.library.fragments.placing import Relative
from riskapp.library.models import Taking
from riskapp.projects.models import Project
from riskapp.studies.storing import rows_of


class Place(NamedTuple):
    collection: str
    id: int
    name: str
    revision: int


class Linked(NamedTuple):
    place: Place
    shared: bool


class Places:
    """Where a project's rows are, of the kinds that a library can hold."""

    def __init__(self, project: Project) -> None:
        columns: list[Any] = ["id", "name", "revision"]
        rows = [Place(name, *row) for name in COLLECTIONS for row in rows_of(project, name).values_list(*columns)]
        self.by_key = {key_in(place.collection, place.name): place for place in rows}
        self._by_id = {(place.collection, place.id): place for place in rows}

    def of(self, taking: Taking) -> dict[Key, Linked]:
        """By the library's names. A row that was replaced by another of its name, as by a gate, passes on its link."""
        alive = {self._by_id.get((link["collection"], link["row"])) for link in taking.links}
        found = {}
        for link in taking.links:
            heir = self.by_key.get(key_in(link["collection"], link["called"]))
            if place := self._by_id.get((link["collection"], link["row"])) or (None if heir in alive else heir):
                found[key_in(link["collection"], link["name"])] = Linked(place, link["shared"])
        return found

    def links(self, items: Iterable[NamedItem], names: Mapping[Key, str], shared: set[Key]) -> list[dict[str, Any]]:
        """What a taking stores, once the items have their rows."""
        places = ((item, self.by_key.get(key_in(item.collection, names[key_of(item)]))) for item in items)
        return [
            {"name": item.name, "collection": place.collection, "row": place.id, "called": place.name}
            | {"shared": key_of(item) in shared}
            for item, place in places
            if place
        ]

    def relatives(self, takings: Iterable[Taking]) -> dict[Key, Relative]:
        """The first taking of a name stands for it."""
        found: dict[Key, Relative] = {}
        for taking in takings:
            items = keyed(taking.version.fragment().items())
            for key, (place, _) in self.of(taking).items():
                found.setdefault(key, Relative(place.name, items[key]))
        return found
