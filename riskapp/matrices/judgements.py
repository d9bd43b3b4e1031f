"""The places in a row that hold a rank of the matrix: a risk's judged classes, and a trigger's level."""

from collections.abc import Mapping
from math import ceil
from typing import Any, NamedTuple

from riskapp.engine.study.scales import CONSEQUENCE_SCALES
from riskapp.matrices.mapping import ScaleName

# What is read of a row to find them.
FIELDS = {
    "risks": ("likelihood", "likelihood_after", "consequence", "consequence_after"),
    "triggers": ("watches", "threshold"),
}


class Place(NamedTuple):
    field: str
    scale: ScaleName

    @property
    def key(self) -> str:
        """Within one side of a risk."""
        return "value" if self.scale == "likelihood" else self.scale


Judgements = dict[Place, int]

_THRESHOLD = Place("threshold", "levels")
_OF_A_RISK = (
    *(Place(field, "likelihood") for field in ("likelihood", "likelihood_after")),
    *(Place(field, scale) for field in ("consequence", "consequence_after") for scale in CONSEQUENCE_SCALES),
)


def judgements_in(row: Mapping[str, Any] | None) -> Judgements:
    """``row`` is JSON data, which need not be valid."""
    if row is None:
        return {}
    if row.get("watches") == "level":
        threshold = row.get("threshold")
        return {_THRESHOLD: ceil(threshold)} if isinstance(threshold, int | float) and 0 < threshold < 1e9 else {}
    return {
        place: side[place.key]
        for place in _OF_A_RISK
        if isinstance(side := row.get(place.field), dict)
        and type(side.get(place.key)) is int
        and (place.scale != "likelihood" or side.get("kind") == "class")
    }


def rewritten(row: Mapping[str, Any], judgements: Judgements) -> dict[str, Any]:
    """The row's fields that hold these places, with the new ranks in them."""
    fields: dict[str, Any] = {}
    for place, rank in judgements.items():
        side = fields.get(place.field, row[place.field])
        fields[place.field] = rank if place == _THRESHOLD else side | {place.key: rank}
    return fields


def mapped(rank: int, ranks: tuple[int, ...], highest: int) -> int:
    """A threshold above every level stays above every level."""
    return ranks[rank - 1] if rank <= len(ranks) else max(rank, highest + 1)
