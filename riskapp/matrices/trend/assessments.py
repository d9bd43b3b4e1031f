"""A register as a count of its distinct assessments. Thousands of judged risks share a few hundred of them."""

import json
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from riskapp.engine.study.assessments import NumberLikelihood
from riskapp.engine.study.references import references
from riskapp.engine.study.risks import LIVE, Risk

_RATED = ("opportunity", "likelihood", "consequence", "likelihood_after", "consequence_after")
_PLACED = ("name", "sections", "chainage")
FIELDS = ("status", *_RATED, *_PLACED)


@dataclass(frozen=True, eq=False)
class Assessment:
    """All of a live risk that decides its level."""

    risk: Risk
    is_dependent: bool  # A run, a parameter or a section can move it.


@dataclass
class Census:
    """How many risks have each assessment. For a write: how many more, or fewer if negative."""

    dependent: Counter[Assessment] = field(default_factory=Counter)
    independent: Counter[Assessment] = field(default_factory=Counter)

    def add(self, assessment: Assessment | None, count: int) -> None:
        if assessment:
            counts = self.dependent if assessment.is_dependent else self.independent
            counts[assessment] += count
            if not counts[assessment]:
                del counts[assessment]

    def include(self, other: "Census", sign: int = 1) -> None:
        for assessment, count in (*other.dependent.items(), *other.independent.items()):
            self.add(assessment, sign * count)


class Assessments:
    """Gives one object for all the rows that are assessed alike."""

    def __init__(self) -> None:
        self._known: dict[str, Assessment] = {}

    def of(self, row: Mapping[str, Any] | None) -> Assessment | None:
        if row is None or row["status"] not in LIVE:
            return None
        rated = {name: row[name] for name in _RATED}
        alike = self._read(rated | {"name": "any"})
        return self._read(rated | {name: row[name] for name in _PLACED}) if alike.is_dependent else alike

    def _read(self, fields: dict[str, Any]) -> Assessment:
        key = json.dumps(fields)
        if key not in self._known:
            risk = Risk.model_validate(fields)
            # The history and the table may spell the same values differently.
            self._known[key] = self._known.setdefault(risk.model_dump_json(), Assessment(risk, _is_dependent(risk)))
        return self._known[key]


def _is_dependent(risk: Risk) -> bool:
    sides = [side for _, side in (*risk.likelihoods(), *risk.consequences())]
    per_metre = any(isinstance(side, NumberLikelihood) and side.unit == "per_metre" for side in sides)
    return per_metre or any(any(references(side)) for side in sides)
