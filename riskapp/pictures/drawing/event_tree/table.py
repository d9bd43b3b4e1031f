"""The table of outcomes beside an event tree (Šejnoha et al., appendix 2)."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from riskapp.engine.event_trees import Path
from riskapp.engine.live.figures import OutcomeFigures
from riskapp.pictures.drawing.numbers import NEARLY_ONE, ROUNDING, written

_KINDS = {
    "repair": "Repair",
    "technology_change": "Change of technology",
    "delay": "Cost of delay",
    "environmental_loss": "Environment",
    "property_loss": "Property",
    "intangible_loss": "Intangible",
    "people": "People",
}


class TableColumn(NamedTuple):
    heading: str
    cells: list[str]
    total: str = ""
    is_text: bool = False
    is_strong: bool = False


def table_of(paths: Sequence[Path], outcomes: Sequence[OutcomeFigures], currency: str) -> list[TableColumn]:
    """The columns that have something to say. Damage that no path has gets none."""
    names = [path.steps[-1].branch.sequence or "" if path.steps else "" for path in paths]
    columns = [TableColumn("Sequence", names, is_text=True)] if any(names) else []

    def add(heading: str, values: Sequence[float | None], *, adds: bool = False, always: bool = False) -> None:
        known = [value for value in values if value is not None]
        if any(known) or (known and always):
            cells = ["" if value is None else written(value) if value or adds else "–" for value in values]
            total = _total(known) if adds and len(known) == len(values) else ""
            columns.append(TableColumn(heading, cells, total, is_strong=adds))

    add("Probability", [outcome.probability for outcome in outcomes], adds=True, always=True)
    if any(outcome.probability and outcome.probability < ROUNDING for outcome in outcomes):
        probability = columns[-1]
        probability.cells[:] = [NEARLY_ONE if cell == "1" else cell for cell in probability.cells]
    add("Delay, days", [outcome.delay_days for outcome in outcomes])
    for kind, heading in _KINDS.items():
        add(f"{heading}, {currency}", [outcome.damage_by_kind.get(kind) for outcome in outcomes])
    add(f"All damage, {currency}", [outcome.mean_damage for outcome in outcomes])
    harms_people = any(outcome.injured or outcome.deaths for outcome in outcomes)
    add("Injured", [outcome.injured for outcome in outcomes], always=harms_people)
    add("Dead", [outcome.deaths for outcome in outcomes], always=harms_people)
    costs = any(outcome.mean_damage for outcome in outcomes)
    add(f"Risk, {currency}", [outcome.expected_loss for outcome in outcomes], adds=True, always=costs)
    return columns


def _total(values: Sequence[float]) -> str:
    """Fourteen digits drop the rounding errors that would keep the paths from adding to 1."""
    return written(float(f"{math.fsum(values):.14g}"))
