"""The matrices that a project has had, and the classes that its rows had under them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import pairwise

from riskapp.engine.study.scales import Matrix
from riskapp.matrices.judgements import FIELDS, Judgements, Place, judgements_in
from riskapp.matrices.mapping import SCALE_NAMES, ScaleName, meaning_of, names_of
from riskapp.projects.models import Project


@dataclass(frozen=True)
class Era:
    """A matrix, and the write from which it held."""

    matrix: Matrix
    revision: int
    at: datetime
    by: str


def eras_of(project: Project) -> list[Era]:
    """From the first to the present one."""
    eras: list[Era] = []
    changes = project.changes.filter(collection=project.collection, row=project.pk).order_by("pk")
    for stored, revision, at, by in changes.values_list("after__matrix", "revision", "at", "user__name"):
        matrix = Matrix.model_validate(stored)
        if not eras or matrix != eras[-1].matrix:
            eras.append(Era(matrix, revision, at, by))
    return eras


class EarlierClasses:
    """For each scale to which a new matrix goes back, what the rows had on it."""

    def __init__(self, project: Project, new: Matrix) -> None:
        eras = eras_of(project)
        self._turns = {scale: turns for scale in SCALE_NAMES if (turns := _turns_since(eras, new, scale))}
        self._pasts: dict[tuple[str, int], list[tuple[int, Judgements]]] = defaultdict(list)
        if self._turns:
            first = min(turns[-1] for turns in self._turns.values())
            changes = project.changes.filter(collection__in=FIELDS, revision__gte=first).order_by("pk")
            for collection, row, revision, before in changes.values_list(
                "collection", "row", "revision", "before"
            ).iterator():
                self._pasts[collection, row].append((revision, judgements_in(before)))

    def of(self, collection: str, row: int, place: Place, rank: int) -> int | None:
        """The earlier rank of a place that has ``rank`` now. None if it has been judged anew since."""
        if place.scale not in self._turns:
            return None
        past = list(self._pasts.get((collection, row), ()))
        followed: int | None = rank
        for turn in self._turns[place.scale]:
            held = followed
            while past and past[-1][0] > turn:
                held = past.pop()[1].get(place)
            if held != followed:
                return None
            while past and past[-1][0] == turn:
                followed = past.pop()[1].get(place)
        return followed


def _turns_since(eras: Sequence[Era], new: Matrix, scale: ScaleName) -> list[int]:
    """The revisions that have changed a scale since it last was as in ``new``, newest first. Empty if it never was."""
    for likeness in (meaning_of, names_of):
        alike = [index for index, era in enumerate(eras) if likeness(era.matrix, scale) == likeness(new, scale)]
        if alike:
            steps = pairwise(eras[alike[-1] :])
            turns = [b.revision for a, b in steps if meaning_of(a.matrix, scale) != meaning_of(b.matrix, scale)]
            return turns[::-1]
    return []
