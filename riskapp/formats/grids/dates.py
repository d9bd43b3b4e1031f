"""Dates in any spelling. The column settles whether the day or the month comes first."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, datetime, timedelta
from typing import Literal

from riskapp.formats.grids.amounts import AmbiguousError
from riskapp.formats.grids.sheets import Cell
from riskapp.formats.grids.words import NOTATION, fold

DateOrder = Literal["dmy", "mdy", "ymd"]

_TIME = re.compile(r"[T ,]+\d{1,2}:\d\d.*")
_SERIAL_ZERO = date(1899, 12, 30)
# A number in a column of dates is a spreadsheet's count of days only if it falls between 1982 and 2119.
_SERIALS = range(30_000, 80_000)
_LONGEST = 60


def date_order_of(cells: Iterable[Cell]) -> DateOrder | None:
    """The only order in which all of a column's dates can be read. Dates that spell out their order do not count."""
    possible = [set(found) for found in map(date_readings, cells) if found and None not in found]
    orders = set.intersection(*possible) if possible else set()
    return orders.pop() if len(orders) == 1 else None


def read_date(cell: Cell, order: DateOrder | None) -> date | None:
    found = date_readings(cell)
    if order in found:
        return found[order]
    if len(set(found.values())) > 1:
        raise AmbiguousError
    return next(iter(found.values()), None)


def date_readings(cell: Cell) -> dict[DateOrder | None, date]:
    """Each day that a cell can mean, by the order of its parts, or under None if that is plain."""
    if isinstance(cell, date):
        return {None: cell.date() if isinstance(cell, datetime) else cell}
    text = cell if isinstance(cell, str) else f"{cell:.0f}" if cell % 1 == 0 else f"{cell // 1:.0f}"
    if len(text) > _LONGEST:
        return {}
    words = fold(_TIME.sub("", text)).split()
    numbers = [word for word in words if word.isdecimal()]
    if len(words) == len(numbers) == 1:
        if int(numbers[0]) in _SERIALS:
            return {None: _SERIAL_ZERO + timedelta(int(numbers[0]))}
        numbers = [text[:4], text[4:6], text[6:]] if len(text) == 8 and text.isdecimal() else []
    if len(numbers) == 2 and (month := _month(words)):
        day, year = reversed(numbers) if len(numbers[0]) == 4 else numbers
        return _valid({None: (year, month, day)})
    if len(numbers) != 3:
        return {}
    first, second, third = numbers
    if len(first) == 4:
        return _valid({None: (first, second, third)})
    orders: dict[DateOrder | None, tuple[str, str, str]] = {
        "dmy": (third, second, first),
        "mdy": (third, first, second),
    }
    if len(first) == len(third) == 2 and "-" in text:
        orders["ymd"] = (first, second, third)
    return _valid(orders)


def _month(words: list[str]) -> str | None:
    """The last word that names one month, since a weekday before it may look like one."""
    for word in reversed(words):
        months = {month for name, month in NOTATION["months"].items() if len(word) > 2 and name.startswith(word)}
        if word in NOTATION["months"] or len(months) == 1:
            return NOTATION["months"].get(word) or months.pop()
    return None


def _valid(orders: dict[DateOrder | None, tuple[str, str, str]]) -> dict[DateOrder | None, date]:
    found = {}
    for order, (year, month, day) in orders.items():
        if len(year) in {2, 4}:
            century = 0 if len(year) == 4 else 2000 if int(year) < 70 else 1900
            with suppress(ValueError, OverflowError):
                found[order] = date(century + int(year), int(month), int(day))
    return found
