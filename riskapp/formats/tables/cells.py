"""Reading one cell as its column's plan says."""

import re
from typing import Any

from riskapp.engine.expressions import Expression
from riskapp.formats.grids.amounts import (
    CURRENCIES,
    DURATIONS,
    Amount,
    read_amount,
    read_stretch,
    times_ten_to,
    unit_in,
)
from riskapp.formats.grids.sheets import Cell, text_of
from riskapp.formats.registers.cells import UnreadableError
from riskapp.formats.tables.headings import name_and_unit
from riskapp.formats.tables.kind import Value
from riskapp.formats.tables.plan import Holds, TableColumnPlan

_WITH_UNIT = re.compile(r"(.*\d) ?((?:[^\W\d]|°)[^\s\d]{0,11}[23]?)")
_NO_VALUE = "It is not a number, a range, three points or a formula."


def read_cell(cell: Cell, holds: Holds, plan: TableColumnPlan, heading: str) -> Any:
    """Raises an UnreadableError, or an AmbiguousError for a number such as ``1,200``."""
    if holds == "name":
        return " ".join(text_of(cell).split())
    if holds == "text":
        return text_of(cell)
    if holds == "quantity":
        return _value(cell, plan, name_and_unit(heading)[1])
    metres = read_stretch(cell, plan.decimal_mark, plan.power_of_ten or 0)
    if holds == "length":
        if not metres or len(metres) > 1 or metres[0] <= 0:
            raise UnreadableError("It is not a length above 0.")
        return metres[0]
    if not metres:
        raise UnreadableError("It is not a chainage, such as 1400, 1.4 km or 1+400.")
    return metres


def _value(cell: Cell, plan: TableColumnPlan, unit: str) -> Value:
    power = plan.power_of_ten or 0
    if power:
        unit = unit_in(unit)[0].name or ""
    if isinstance(cell, str):
        formula = _formula(cell.removeprefix("="))
        if formula and (formula.names or re.search(r"^=|[*^]", cell)):
            return Value((str(formula),), unit)
        amount = _amount(cell, plan)
        if not amount and formula and not re.fullmatch(r"[^/()]+/[^/()]+/[^/()]+", cell):
            return Value((str(formula),), unit)
    else:
        amount = read_amount(cell, None)
    if not amount or None in amount.points:
        raise UnreadableError(_NO_VALUE)
    is_own = amount.is_scaled or (amount.unit and amount.unit != unit)
    points = tuple(times_ten_to(point or 0.0, 0 if is_own else power) for point in amount.points)
    unit = amount.unit or unit
    return Value(points, "" if unit == "%" and (is_own or power) else unit)


def _formula(text: str) -> Expression | None:
    try:
        return Expression(text.strip())
    except ValueError:
        return None


def _amount(text: str, plan: TableColumnPlan) -> Amount | None:
    """``25 m`` is metres here, and ``25M`` or ``£25m`` is millions."""
    match = _WITH_UNIT.fullmatch(text)
    is_known = unit_in(text)[0].name in {*CURRENCIES.values(), *DURATIONS.values()} and "/" not in text[-3:]
    if match and not is_known and match[2] not in {"k", "M", "bn"}:
        amount = read_amount(match[1], plan.decimal_mark)
        return amount._replace(unit=match[2]) if amount else None
    return read_amount(text, plan.decimal_mark)
