"""What an export writes into a cell for a value of a flat risk."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import date
from typing import Any, get_args

from riskapp.engine.study.assessments import LikelihoodUnit
from riskapp.engine.study.fields import Phase
from riskapp.engine.study.risks import Response, Status
from riskapp.engine.study.scales import Scale
from riskapp.formats.export.columns import Column
from riskapp.formats.export.quantities import write_quantity
from riskapp.formats.export.snapshot import Snapshot
from riskapp.formats.grids.sheets import Cell, text_of

LONGEST_CELL = 32_767
CUT_SHORT = "… [cut short]"
# Excel counts a 29 February 1900, and has no days before that year.
_FIRST_DAY = date(1900, 3, 1)

_UNITS = tuple(unit for units in get_args(LikelihoodUnit) for unit in get_args(units))
CHOICES: dict[str, tuple[str, ...]] = {
    "status": get_args(Status),
    "response": get_args(Response),
    "phase": get_args(Phase),
    "likelihood.unit": _UNITS,
    "likelihood_after.unit": _UNITS,
}


def in_words(identifier: str) -> str:
    return identifier.replace("_", " ").capitalize()


def class_names(scale: Scale) -> list[str]:
    return [f"{number} - {name}" for number, name in enumerate(scale.classes, 1)]


def day_cell(day: date) -> Cell:
    return day if day >= _FIRST_DAY else day.isoformat()


def fitted(text: str) -> str:
    """Excel counts a cell's length in UTF-16, where some characters take two places."""
    if len(text) * 2 <= LONGEST_CELL or len(encoded := text.encode("utf-16-le")) <= 2 * LONGEST_CELL:
        return text
    return encoded[: 2 * (LONGEST_CELL - len(CUT_SHORT))].decode("utf-16-le", "ignore") + CUT_SHORT


class CellWriter:
    def __init__(self, snapshot: Snapshot) -> None:
        self._snapshot = snapshot
        self._extra_kinds = {column.name: column.kind for column in snapshot.study.extra_columns}

    def cell(self, column: Column, value: Any) -> Cell:
        if value is None:
            return ""
        cell = value if column.kind in {"label", "text", "name"} else self._written(column, value)
        return fitted(cell) if isinstance(cell, str) else cell

    def text(self, column: Column, value: Any) -> str:
        return text_of(self.cell(column, value))

    def _written(self, column: Column, value: Any) -> Cell:
        match column.kind:
            case "extra":
                return typed_cell(value, self._extra_kinds.get(column.title, "text"))
            case "class":
                # A risk from the history may have a class that the matrix has since lost.
                names = column.classes(self._snapshot.study.matrix).classes
                return f"{value} - {names[value - 1]}" if value <= len(names) else str(value)
            case "choice":
                return in_words(value)
            case "person":
                return self._snapshot.name_of(value)
            case "date":
                return day_cell(date.fromisoformat(value))
            case "list":
                return ("\n" if any(";" in name for name in value) else "; ").join(value)
            case "occurrences":
                return _occurrences(value)
        return "Yes" if column.kind == "flag" else write_quantity(value)


def typed_cell(text: str, kind: str) -> Cell:
    """A cell of an extra column is a real number or date only if that gives the same text back, unlike ``007``."""
    with suppress(ValueError):
        cell = float(text) if kind == "number" else day_cell(date.fromisoformat(text)) if kind == "date" else text
        if text_of(cell) == text and text not in {"nan", "inf", "-inf", "-0"}:
            return cell
    return text


def _occurrences(occurrences: Sequence[dict[str, Any]]) -> str:
    def told(occurrence: dict[str, Any]) -> str:
        cost, days = occurrence.get("cost"), occurrence.get("delay_days")
        figures = [f"cost {cost:.15g}" if cost is not None else "", f"{days:.15g} days" if days is not None else ""]
        return ", ".join(filter(None, [occurrence["on"], *figures, occurrence.get("notes")]))

    return "\n".join(map(told, occurrences))
