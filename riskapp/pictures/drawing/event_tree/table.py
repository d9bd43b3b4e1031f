"""The table of outcomes beside an event tree (Šejnoha et al., appendix 2)."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from riskapp.engine.event_trees import Path
from riskapp.pictures.drawing.numbers import written

_KINDS = {
    "repair": "Repair",
    "technology_change": "Change of technology",
    "delay": "Cost of delay",
    "environmental_loss": "Environment",
    "property_loss": "Property",
    "intangible_loss": "Intangible",
    "people": "People",
}


@dataclass(frozen=True)
class Outcome:
    """The figures of one path. What is None does not exist yet, and is left blank."""

    probability: float | None = None
    delay_days: float | None = None
    damage_by_kind: Mapping[str, float] = field(default_factory=dict)
    damage: float | None = None
    injured: float | None = None
    deaths: float | None = None
    risk: float | None = None


class TableColumn(NamedTuple):
    heading: str
    cells: list[str]
    total: str = ""
    is_text: bool = False
    is_strong: bool = False


def table_of(paths: Sequence[Path], outcomes: Sequence[Outcome], currency: str) -> list[TableColumn]:
    """The columns that have something to say. Damage that no path has gets none."""
    names = [path.steps[-1].branch.sequence or "" if path.steps else "" for path in paths]
    columns = [TableColumn("Sequence", names, is_text=True)] if any(names) else []

    def add(heading: str, values: list[float | None], *, adds: bool = False) -> None:
        known = [value for value in values if value is not None]
        if any(known):
            cells = ["" if value is None else written(value) if value or adds else "–" for value in values]
            # Twelve digits drop the rounding errors that would keep shares from adding to 1.
            total = written(float(f"{math.fsum(known):.12g}")) if adds and len(known) == len(values) else ""
            columns.append(TableColumn(heading, cells, total, is_strong=adds))

    add("Probability", [outcome.probability for outcome in outcomes], adds=True)
    add("Delay, days", [outcome.delay_days for outcome in outcomes])
    for kind, heading in _KINDS.items():
        add(f"{heading}, {currency}", [outcome.damage_by_kind.get(kind) for outcome in outcomes])
    add(f"All damage, {currency}", [outcome.damage for outcome in outcomes])
    if any(outcome.injured or outcome.deaths for outcome in outcomes):
        for heading, people in (("Injured", [o.injured for o in outcomes]), ("Dead", [o.deaths for o in outcomes])):
            cells = ["" if count is None else written(count) if count else "–" for count in people]
            columns.append(TableColumn(heading, cells))
    add(f"Risk, {currency}", [outcome.risk for outcome in outcomes], adds=True)
    return columns
