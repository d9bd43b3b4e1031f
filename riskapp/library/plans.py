"""What taking or upgrading would do to a project. The preview and the write come from the same plan."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from riskapp.api.errors import ConflictError
from riskapp.engine import Problem, Study, check
from riskapp.engine.study.document import ITEM_TYPES
from riskapp.engine.study.items import Item, NamedItem
from riskapp.engine.study.references import without
from riskapp.formats.libraries import Fragment
from riskapp.library.fragments.names import Key, key_of
from riskapp.library.links import Places
from riskapp.projects.models import Project
from riskapp.projects.writes import Write
from riskapp.studies.bodies import Create, Delete, Edit, Update
from riskapp.studies.editing import apply_edits
from riskapp.studies.storing import rows_of


def require_unchanged(project: Project, previewed: int | None) -> None:
    if previewed is not None and previewed != project.study_revision:
        raise ConflictError("The project has changed since the preview. Nothing was saved: look at it again.")


@dataclass(frozen=True)
class Plan:
    study: Study
    changes: Mapping[Key, NamedItem | None]  # None is an item that goes.

    def _present(self) -> dict[Key, Item]:
        return {key: item for item in self.study.items() if (key := key_of(item)) in self.changes}

    def _going(self) -> list[Item]:
        """An item that becomes one of another kind goes too, and the other takes its name."""
        return [item for key, item in self._present().items() if type(self.changes[key]) is not type(item)]

    def after(self) -> Study:
        going = self._going()
        items: dict[str, list[Item]] = {item_type.collection: [] for item_type in ITEM_TYPES}
        for item in ({key_of(item): item for item in self.study.items()} | dict(self.changes)).values():
            for gone in going:
                item = item and without(item, collection=gone.collection, name=gone.key)
            if item:
                items[item.collection].append(item)
        return self.study.model_copy(update={name: tuple(own) for name, own in items.items()})

    def problems(self, fragment: Fragment) -> list[Problem]:
        """Those that the project does not have yet."""
        known = set(check(self.study))
        found = [problem for problem in check(self.after()) if problem not in known]
        if fragment.event_tree and fragment.currency != self.study.currency:
            currencies = f"The library's amounts are in {fragment.currency} and the project's in {self.study.currency}"
            found.append(Problem(severity="warning", message=f"{currencies}. They are not converted: adjust them."))
        return found

    def apply(self, write: Write, places: Places) -> None:
        present, going = self._present(), self._going()

        def seen(item: Item) -> dict[str, int]:
            place = places.by_key.get(key_of(item))
            if place:
                return {"id": place.id, "revision": place.revision}
            rows: Any = rows_of(write.project, item.collection)
            return dict(rows.values("id", "revision").get(name=item.key))

        edits: list[Edit] = [Delete(action="delete", collection=item.collection, **seen(item)) for item in going]
        for key, item in self.changes.items():
            if item and type(present.get(key)) is type(item):
                values = item.model_dump(mode="json")
                edits.append(Update(action="update", collection=item.collection, values=values, **seen(item)))
            elif item:
                edits.append(Create(action="create", collection=item.collection, values=item.model_dump(mode="json")))
        apply_edits(write, edits)
