"""What decides a project's levels, as it stood at one revision, and moving on from there write by write."""

from collections import deque
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from itertools import groupby
from operator import itemgetter
from typing import Any

from riskapp.engine import Study
from riskapp.engine.study.items import Item
from riskapp.matrices.trend.assessments import FIELDS, Assessments, Census
from riskapp.projects.models import Project
from riskapp.register.models import Risk
from riskapp.studies.rows import row_models

_INPUTS = ("sections", "surface_strips", "parameters", "overrides", "measures")
_SETTINGS = ("matrix", "value_of_life", "value_of_injury", "mission_time")
FOLLOWED = ("project", "risks", *_INPUTS)

Fields = dict[str, Any]


@dataclass
class PastWrite:
    revision: int
    at: datetime
    risks: Census = field(default_factory=Census)
    inputs: list[tuple[str, int, Fields | None, Fields | None]] = field(default_factory=list)
    settings: list[tuple[Fields, Fields]] = field(default_factory=list)


class Timeline:
    """It starts from the present rows with the later changes taken back. The caller holds the project's lock."""

    def __init__(self, project: Project, revision: int) -> None:
        self._project, self._assessments = project, Assessments()
        self.ahead = deque(self._writes_since(revision))
        self._census = None if revision else Census()
        self._inputs: dict[str, dict[int, Item]] = {
            name: {row.pk: row.item() for row in row_models()[name]._default_manager.filter(project=project)}
            for name in _INPUTS
        }
        settings = _rated(project.settings())
        for write in reversed(self.ahead):
            settings = write.settings[0][0] if write.settings else settings
            for collection, row, before, _ in reversed(write.inputs):
                self._put(collection, row, before)
        self._settings = Study(**settings)

    def study(self) -> Study:
        """The settings and the inputs of this moment."""
        inputs = {name: tuple(rows.values()) for name, rows in self._inputs.items()}
        # An event's value, in a section or under a measure, reaches a risk only through a run.
        parameters = {parameter.key for parameter in inputs["parameters"]}
        inputs["overrides"] = tuple(each for each in inputs["overrides"] if dict(each)["input"] in parameters)
        inputs["measures"] = tuple(
            each.model_copy(update={"changes": tuple(one for one in dict(each)["changes"] if one.input in parameters)})
            for each in inputs["measures"]
        )
        return self._settings.model_copy(update=inputs)

    def census(self) -> Census:
        """The live risks of this moment. They are read late, because an edit of one needs none of the others."""
        if self._census is None:
            self._census = Census()
            for row in Risk.objects.filter(project=self._project).values(*FIELDS).iterator():
                self._census.add(self._assessments.of(row), 1)
            for write in self.ahead:
                self._census.include(write.risks, -1)
        return self._census

    def advance(self) -> None:
        write = self.ahead.popleft()
        if self._census is not None:
            self._census.include(write.risks)
        for collection, row, _, after in write.inputs:
            self._put(collection, row, after)
        if write.settings:
            self._settings = Study(**write.settings[-1][1])

    def _put(self, collection: str, row: int, values: Fields | None) -> None:
        if values is None:
            del self._inputs[collection][row]
        else:
            self._inputs[collection][row] = row_models()[collection].item_type.model_validate(values)

    def _writes_since(self, revision: int) -> Iterator[PastWrite]:
        changes = self._project.changes.filter(revision__gt=revision, collection__in=FOLLOWED).order_by(
            "revision", "pk"
        )
        columns = changes.values_list("revision", "at", "collection", "row", "before", "after")
        for (number, at), group in groupby(columns.iterator(), itemgetter(0, 1)):
            write = PastWrite(number, at)
            for *_, collection, row, before, after in group:
                if collection == "risks":
                    write.risks.add(self._assessments.of(before), -1)
                    write.risks.add(self._assessments.of(after), 1)
                elif collection in _INPUTS:
                    write.inputs.append((collection, row, before, after))
                elif before and after and _rated(before) != _rated(after):
                    write.settings.append((_rated(before), _rated(after)))
            yield write


def _rated(settings: Mapping[str, Any]) -> Fields:
    return {name: settings[name] for name in _SETTINGS}
