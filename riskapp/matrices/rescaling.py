"""What a new matrix does to the stored rows. The preview shows it, and the write applies it."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

from riskapp.engine.study.scales import Matrix
from riskapp.matrices.bodies import NewMatrix
from riskapp.matrices.judgements import FIELDS, Judgements, judgements_in, mapped
from riskapp.matrices.mapping import ScaleName, names_of, settle
from riskapp.matrices.past import EarlierClasses
from riskapp.projects.models import Project
from riskapp.studies.rows import row_models


@dataclass(frozen=True)
class Rewrite:
    collection: str
    row: dict[str, Any]
    ranks: Judgements  # Only those that change.


class Rescaling:
    def __init__(self, project: Project, change: NewMatrix) -> None:
        """The caller holds the project's lock."""
        self.old, self.new = Matrix.model_validate(project.matrix), change.matrix
        self.mapping = settle(self.old, self.new, change.mapping)
        self.rewrites: list[Rewrite] = []
        self.uses: Counter[tuple[ScaleName, int]] = Counter()  # Of each old class.
        self.restored: Counter[ScaleName] = Counter()
        earlier = EarlierClasses(project, self.new) if change.restore else None
        for collection, fields in FIELDS.items():
            rows = row_models()[collection]._default_manager.filter(project=project).order_by("pk")
            for row in rows.values("id", "revision", "name", *fields):
                self._add(collection, row, earlier)

    def _add(self, collection: str, row: dict[str, Any], earlier: EarlierClasses | None) -> None:
        ranks: Judgements = {}
        for place, rank in judgements_in(row).items():
            self.uses[place.scale, rank] += 1
            new = earlier.of(collection, row["id"], place, rank) if earlier else None
            if new is None:
                new = mapped(rank, self.mapping[place.scale][0], len(names_of(self.new, place.scale)))
            else:
                self.restored[place.scale] += 1
            if new != rank:
                ranks[place] = new
        if ranks:
            self.rewrites.append(Rewrite(collection, row, ranks))
